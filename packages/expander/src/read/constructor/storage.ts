// Joins what a constructor or factory is given with the property where it ends up.
import * as ts from "typescript";
import type { Declared } from "../../model/field.js";
import {
  dependsOn,
  type Flow,
  type Input,
  isSpread,
  leavesUndefined,
  storageOf,
  writesTo,
} from "../../model/flow.js";
import { inputOf, type Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { instanceMembers, membersNamed, parameterProperties } from "../../syntax/classes.js";
import { isSuperCall, referencesIn } from "../../syntax/expressions.js";
import { contains, nameOf, textOf } from "../../syntax/nodes.js";
import type { Lookups } from "../../model/lookups.js";
import type { ReadContext } from "../context.js";
import { shownBy } from "../members/accessors.js";
import { admitted } from "../types/shapes.js";
import { declareParameters } from "./parameters.js";

/** A property, getter or parameter property of the class with the field's name. */
function namesakeOf(name: string, owner: ts.ClassDeclaration): string | undefined {
  const members = instanceMembers(owner).filter(
    (member) => ts.isPropertyDeclaration(member) || ts.isGetAccessor(member),
  );
  const names = [...parameterProperties(owner), ...members].flatMap(
    (member) => nameOf(member.name) ?? [],
  );
  return (
    names.find((other) => other === name) ??
    names.find((other) => publicName(other) === publicName(name))
  );
}

/** Where a copy reads the input back. */
function propertyFor(
  { name }: Declared,
  input: Input,
  { node, flow, options }: Signature,
): string | undefined {
  const stored = storageOf(flow, input, name);
  // A parent that has a builder knows best how to read its own field of this name.
  const isInheritedField =
    stored?.route === "parent" && publicName(stored.property) === publicName(name);
  if (stored && !isInheritedField) return stored.property;
  const owner = node.parent as ts.ClassDeclaration;
  const namesake = namesakeOf(name, owner);
  const isGetter = membersNamed(owner, namesake ?? "").some(ts.isGetAccessor);
  // A getter of that name may show something else than the options object holds.
  const isHeld = input.key !== undefined && options?.holder !== undefined;
  if (isHeld && (isGetter || !options.holder!.isGuess)) return undefined;
  if (namesake !== undefined) return shownBy(owner, namesake) ?? namesake;
  return input.key !== undefined && isSpread(flow, input.parameter!) ? input.key : undefined;
}

/** Whether a property's type promises a value that only the constructor can give it. */
function needsValue(node: ts.PropertyDeclaration, lookups: Lookups): boolean {
  if (!node.type || node.questionToken || node.initializer) return false;
  return !admitted(node.type, lookups).undefined;
}

/**
 * Completes a parameter or a key with what the flow shows. `fillsAlone` says which properties
 * have no setter of their own; beside a factory, none has.
 */
export function withStorage(
  field: Declared,
  signature: Signature,
  fillsAlone: (node: ts.PropertyDeclaration) => boolean,
  lookups: Lookups,
): Declared {
  const { node, flow } = signature;
  const input = inputOf(field, signature);
  const property = propertyFor(field, input, signature);
  // A spread key comes to a backing property through its set accessor.
  const keyFor = (name: string): string =>
    name === property && writesTo(flow, name).length === 0 ? (input.key ?? name) : name;
  const dependsOnCall = (member: ts.PropertyDeclaration): boolean =>
    ts.isMethodDeclaration(node) ||
    fillsAlone(member) ||
    isAlwaysWritten(flow, nameOf(member.name) ?? "");
  const mayBeLeftOut = field.optional && !field.hasDefault && !field.parameter?.rest;
  const isNeeded =
    mayBeLeftOut &&
    instanceMembers(node.parent as ts.ClassDeclaration)
      .filter(ts.isPropertyDeclaration)
      .filter(dependsOnCall)
      .filter((member) => leavesUndefined(flow, input, keyFor(nameOf(member.name) ?? "")))
      .some((member) => needsValue(member, lookups));
  const hasFallback =
    field.hasFallback === true ||
    writesTo(flow, property ?? "").some(
      (write) => write.passage !== "stored" || !dependsOn(write, input),
    );
  const stored = { ...field, property, hasFallback };
  return isNeeded ? { ...stored, optional: false, requiredBy: undefined } : stored;
}

/**
 * Whether the constructor takes a parameter, and drops it although a property is named after it.
 */
function isDropped(parameter: Declared, holder: Declared, signature: Signature): boolean {
  const { flow } = signature;
  const input = inputOf(parameter, signature);
  if (flow.writes.some((write) => write.route !== "parent" && dependsOn(write, input))) {
    return false;
  }
  const spelling = ({ types: [type] }: Declared): string | undefined => {
    if (type?.kind === "keyword") return type.text;
    return type?.kind === "written" ? textOf(type.node) : undefined;
  };
  return spelling(parameter) !== undefined && spelling(parameter) === spelling(holder);
}

/** Whether code that is not followed could store the parameter. */
function mayBeStoredElsewhere({ name }: Declared, { node }: Signature): boolean {
  const isArgument = (inner: ts.Node): boolean => {
    if (!ts.isCallExpression(inner)) return false;
    const getsInstance =
      isSuperCall(inner) || contains(inner, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
    return getsInstance && referencesIn(inner).has(name);
  };
  return contains(node.body!, isArgument);
}

function isAlwaysWritten(flow: Flow, property: string): boolean {
  return writesTo(flow, property).some(({ route, isGuarded }) => route !== "update" && !isGuarded);
}

/** Joins each parameter with the property that holds it: one field, passed to the constructor. */
export function joinParameters(
  signature: Signature,
  properties: readonly Declared[],
  context: ReadContext,
): { parameters: Declared[]; rest: Declared[] } {
  const { flow, node } = signature;
  const held = new Set<Declared>();
  const parameters = declareParameters(signature, context).map((parameter): Declared => {
    const stored = storageOf(flow, inputOf(parameter, signature), parameter.name)?.property;
    const isProperty = ts.isParameterPropertyDeclaration(parameter.nodes[0]!, node);
    const namesake = properties.find(({ name }) => publicName(name) === publicName(parameter.name));
    const storage = properties.find(({ name }) => name === stored && flow.always.has(name));
    const holder = isProperty ? undefined : (namesake ?? storage);
    const fillsAlone = (member: ts.PropertyDeclaration): boolean =>
      member === holder?.assigned || flow.always.has(nameOf(member.name) ?? "");
    const field = withStorage(parameter, signature, fillsAlone, context);
    if (!holder) return field;

    held.add(holder);
    const nodes = new Set([...parameter.nodes, ...holder.nodes, ...(storage?.nodes ?? [])]);
    const joined = { ...field, nodes: [...nodes], doc: parameter.doc ?? holder.doc };
    if (!isDropped(parameter, holder, signature)) return joined;
    const timing = mayBeStoredElsewhere(parameter, signature) ? "ifUndefined" : "last";
    return { ...joined, property: holder.name, timing };
  });
  return { parameters, rest: properties.filter((property) => !held.has(property)) };
}
