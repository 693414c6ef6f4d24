// When, during construction, each field gets its value. A field is assigned just before the first user code that could
// see it, or else after the constructor. Where `useDefineForClassFields` is off, a property without an initializer is
// never given one, since that would change what `new` makes.
import * as ts from "typescript";
import type { ExpandOptions } from "../../api.js";
import { isStatic } from "../../check/members.js";
import type { Field, Target } from "../../model.js";
import { isAssignment, propertyOfThis } from "../../read/assignments.js";
import { isConstant } from "../../read/properties.js";
import { primitiveType } from "../../read/type-sources.js";
import {
  contains,
  hasModifier,
  isBroken,
  isFunction,
  modifiersOf,
  nameOf,
  unwrap,
} from "../../syntax.js";
import type { Site } from "../site.js";
import { sharesDefault } from "./values.js";

/** A point in the user's class that calls back into the running builder. */
export interface Step {
  readonly name: string;
  readonly place: ts.PropertyDeclaration | { readonly offset: number };
  /** The fields to assign there. */
  readonly assigns: readonly Field[];
  /** The field whose initializer this is. */
  readonly field: Field | undefined;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** The fields to assign after the last step. */
  readonly trailing: readonly Field[];
}

/** Whether nobody can tell that the expression was evaluated. */
function isInert(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.every(
      (part) =>
        ts.isPropertyAssignment(part) &&
        !ts.isComputedPropertyName(part.name) &&
        isInert(part.initializer),
    );
  return (
    primitiveType(node) !== undefined ||
    isFunction(node) ||
    node.kind === ts.SyntaxKind.NullKeyword ||
    (ts.isIdentifier(node) && nameOf(node) === "undefined")
  );
}

function hasOtherDecorators(node: ts.Node, { model }: Site): boolean {
  return modifiersOf(node).some(
    (modifier) => ts.isDecorator(modifier) && !model.decorators.has(modifier),
  );
}

/** Whether code of the user's or of a library runs when the property is written. */
function isObserved(node: ts.PropertyDeclaration, site: Site): boolean {
  return hasModifier(node, ts.SyntaxKind.AccessorKeyword) || hasOtherDecorators(node, site);
}

/** Where the constructor's own statements start, and those statements. */
function ownCode({
  signature,
  parent,
}: Target): { offset: number; statements: readonly ts.Statement[] } | undefined {
  const body = signature?.node.body;
  if (!body) return undefined;
  const { statements } = body;
  const isSuperCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
  const index = parent ? statements.findIndex((statement) => contains(statement, isSuperCall)) : -1;
  if (parent && index < 0) return undefined;
  return {
    offset: statements[index]?.end ?? statements.pos,
    statements: statements.slice(index + 1),
  };
}

function storesVariable(statement: ts.Statement, site: Site): boolean {
  if (
    !ts.isExpressionStatement(statement) ||
    !isAssignment(statement.expression) ||
    !ts.isIdentifier(statement.expression.right)
  )
    return false;
  const name = propertyOfThis(statement.expression.left);
  return site.target.owner.members.some(
    (member) =>
      ts.isPropertyDeclaration(member) &&
      name !== undefined &&
      nameOf(member.name) === name &&
      !isObserved(member, site),
  );
}

/** Where fields are not defined up front, an instance's keys come in the order of assignment, so every initializer is a step. */
export function planOf(site: Site, { defineFields, standardDecorators }: ExpandOptions): Plan {
  const { target } = site;
  if (target.method || isBroken(target.owner)) return { steps: [], trailing: [] };
  const fields = new Map(target.fields.map((field) => [field.assigned as ts.Node, field]));
  const steps: Step[] = [];
  let waiting: Field[] = [];
  const isBehind = (): boolean =>
    waiting.length > 0 || (target.parent !== undefined && steps.length === 0);
  const addStep = (place: Step["place"], field?: Field): void => {
    steps.push({ name: `step${steps.length + 1}`, place, assigns: waiting, field });
    waiting = [];
  };

  for (const node of target.owner.members
    .filter(ts.isPropertyDeclaration)
    .filter((member) => !isStatic(member))) {
    const [field, { initializer }] = [fields.get(node), node];
    const canStep =
      initializer &&
      !isConstant(node) &&
      !isFunction(unwrap(initializer)) &&
      !ts.isClassExpression(unwrap(initializer));
    const isSeen = canStep && (!isInert(initializer) || isObserved(node, site));
    // A standard decorator gives the property an initializer in any case, and may work on its value.
    const isIntercepted =
      standardDecorators &&
      field &&
      !initializer &&
      field.option === undefined &&
      hasOtherDecorators(node, site);
    const isStep =
      isIntercepted || (canStep && (isSeen ? field || isBehind() : !defineFields && isBehind()));
    if (isStep) addStep(node, field);
    if (field && (!isStep || sharesDefault(field))) waiting.push(field);
  }
  const own = ownCode(target);
  // A class decorator may wrap the constructor in code that reads or freezes the instance.
  const mayBeWrapped = hasOtherDecorators(target.owner, site);
  if (
    own &&
    isBehind() &&
    (mayBeWrapped ||
      own.statements.some((statement) => !defineFields || !storesVariable(statement, site)))
  ) {
    addStep({ offset: own.offset });
  } else if (
    mayBeWrapped &&
    defineFields &&
    waiting.length > 0 &&
    !sharesDefault(waiting.at(-1)!)
  ) {
    const last = waiting.pop()!;
    addStep(last.assigned!, last);
  }
  return { steps, trailing: waiting };
}
