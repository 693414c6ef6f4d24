// Fields whose stored value is not what the constructor was given, as a password's hash is not.
import * as ts from "typescript";
import { isPassed } from "../../model/field.js";
import {
  dependsOn,
  isSpread,
  type Origin,
  passesOn,
  transforms,
  writesTo,
} from "../../model/flow.js";
import { testsAround } from "../../syntax/bodies.js";
import {
  accessOf,
  isAssignment,
  isDeferred,
  isReference,
  operatorOf,
} from "../../syntax/expressions.js";
import { contains, nameOf, walk } from "../../syntax/nodes.js";
import { originOf } from "../flow/origins.js";
import { readFlow } from "../flow/tracer.js";
import { shownBy } from "../members/accessors.js";
import type { Change, Changes } from "./changes.js";
import type { Family, LiveField } from "./family.js";
import { Sources } from "./sources.js";

/** As in `this.props = { ...props, password: hash(props.password) }`. */
function isKeyTransformed(live: LiveField, family: Family, changes: Changes): boolean {
  const { input, property, heldKey, target } = live;
  const whole: Origin = { passage: "stored", inputs: [{ parameter: input.parameter! }] };
  const environment = {
    variables: new Map([[nameOf(target.signature!.options!.node.name) ?? "", whole]]),
    properties: new Map([[property, whole]]),
  };
  const assigned = changes
    .of(property)
    .filter(({ key, depth, node }) => key === heldKey && depth === 1 && isAssignment(node))
    .filter(({ isDuringConstruction }) => isDuringConstruction)
    .map(({ value }) => originOf(value!, environment));
  const written = writesTo(family.flow, property).flatMap(
    ({ members }) => members?.get(heldKey!) ?? [],
  );
  return [...written, ...assigned].some(
    (value) => dependsOn(value, input) && !passesOn(value, input),
  );
}

/** Whether a spread key runs a set accessor that transforms it. */
function isTransformedBySetter({ field, input, property }: LiveField, family: Family): boolean {
  const setter = family.codeNamed(field.option ?? "").find(ts.isSetAccessor);
  if (!setter || field.property === undefined || !isSpread(family.flow, input.parameter!)) {
    return false;
  }
  return transforms(readFlow(setter, family.lookups), { parameter: 0 }, property);
}

/** Whether a compiled parent gets something that is computed from the field, and not the field. */
function isTransformedForParent({ field, input }: LiveField, { flow }: Family): boolean {
  const forwarded = flow.forwarded.filter((origin) => dependsOn(origin, input));
  const isWrapped = (origin: Origin): boolean =>
    [...(origin.members?.values() ?? [origin])].some((part) => passesOn(part, input));
  return field.property === undefined && forwarded.length > 0 && !forwarded.some(isWrapped);
}

/** As `tags.push("new")` on a parameter. A condition may be what keeps it from happening twice. */
function isAppendedOnEntry({ node, member }: Change): boolean {
  const method = ts.isCallExpression(node) && accessOf(node.expression)?.name;
  const isAppending = method === "push" || method === "unshift";
  return isAppending && ts.isConstructorDeclaration(member) && isPlainStatement(node, member);
}

const isPlainStatement = ({ parent }: ts.Node, { body }: ts.ConstructorDeclaration): boolean =>
  parent.parent === body;

/** Whether giving the stored value to the constructor again would transform it a second time. */
export function isTransformed(live: LiveField, family: Family, changes: Changes): boolean {
  const { field, input, property, heldKey, target } = live;
  const { flow } = family;
  if (heldKey !== undefined) return isKeyTransformed(live, family, changes);
  // A copy passes by the set accessor of a backing property, and a getter may undo what it did.
  const { accessor } = field;
  if (accessor && (accessor.backing || shownBy(target.owner, accessor.name) === undefined)) {
    return false;
  }
  const isReworked = writesTo(flow, property).some(
    (write) => write.passage === "transformed" && dependsOn(write, { property }),
  );
  return (
    isReworked ||
    changes.of(property).some(isAppendedOnEntry) ||
    (isPassed(field) && transforms(flow, input, property)) ||
    isTransformedBySetter(live, family) ||
    isTransformedForParent(live, family)
  );
}

/** A test such as `!password` or `password.length < 8`, which a hash passes as well. */
function isLenient(test: ts.Node): boolean {
  const isStrict = (node: ts.Node): boolean =>
    (ts.isCallExpression(node) && node.arguments.length > 0) ||
    (ts.isBinaryExpression(node) &&
      /^(>=?|[!=]==?)$/.test(operatorOf(node)) &&
      ts.isNumericLiteral(node.right) &&
      node.right.text !== "0");
  return !contains(test, isStrict);
}

/** Whether the constructor throws for some values of the field, which its stored form may be among. */
export function isCheckedOnEntry({ input }: LiveField, family: Family): boolean {
  const tests: ts.Node[] = [];
  const body = family.entry?.body;
  if (!body) return false;
  walk(body, (node) => {
    if (ts.isThrowStatement(node)) tests.push(...testsAround(node));
    return !isDeferred(node);
  });
  return tests
    .filter((test) => !isLenient(test) && contains(test, isReference))
    .some((test) => dependsOn(new Sources(family, [test]), input));
}
