// Which members of a class are fields.
import * as ts from "typescript";
import type { Located } from "../../model/annotations.js";
import type { Declared } from "../../model/field.js";
import type { Use } from "../../model/file.js";
import { isSameInput, writesTo } from "../../model/flow.js";
import type { Options } from "../../model/options.js";
import { passesInherited, type Signature } from "../../model/target.js";
import {
  instanceMembers,
  isConstant,
  isStatic,
  membersNamed,
  parentOf,
} from "../../syntax/classes.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";
import { declareOptions } from "../constructor/options-object.js";
import { joinParameters } from "../constructor/storage.js";
import { retireSuperseded } from "../constructor/superseded.js";
import type { ReadContext } from "../context.js";
import { ANNOTATIONS } from "../decorators/annotations.js";
import { readIncluded } from "./included.js";
import { declareProperty, isOnlyDeclared, isOrdinary, whyNotAField } from "./properties.js";

function withConstructor(
  signature: Signature,
  properties: readonly Declared[],
  keys: readonly Located[],
  { staged }: Options,
  context: ReadContext,
): Declared[] {
  const { options, flow } = signature;
  const { parameters, rest } = joinParameters(signature, properties, context);
  const noted = rest.map((field) => {
    const { name, property = name } = field;
    const mayBeFilled = writesTo(flow, property).some(
      ({ inputs, passage }) => passage === "defaulted" || !isSameInput(inputs[0], { property }),
    );
    return mayBeFilled ? { ...field, hasFallback: true } : field;
  });
  if (options) {
    const fields = declareOptions(signature, noted, keys, context, staged);
    return retireSuperseded([...fields, ...parameters], signature);
  }
  const undecided = noted.filter(
    ({ name, property = name }) => !flow.always.has(property) && !flow.always.has(name),
  );
  const fields = [...undecided, ...parameters].sort((a, b) => a.span.start - b.span.start);
  return retireSuperseded(fields, signature);
}

/** The fields that a class declares or includes. */
export function declareClassFields(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
  options: Options,
  context: ReadContext,
): Declared[] {
  const included = readIncluded(owner, signature, options, context);
  const replaced = new Set(included.properties.map(({ accessor }) => accessor?.backing));
  const ordinary = owner.members.filter(isOrdinary).filter((node) => !replaced.has(node));
  const properties = [...included.properties, ...ordinary.map(declareProperty)];
  properties.sort((a, b) => a.span.start - b.span.start);
  return signature
    ? withConstructor(signature, properties, included.keys, options, context)
    : properties;
}

/** The members whose value the class gives itself, by an initializer or in its constructor. */
export function valuedMembers(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
): string[] {
  const initialized = instanceMembers(owner)
    .filter(ts.isPropertyDeclaration)
    .filter(({ initializer }) => initializer);
  const valued = [
    ...initialized.flatMap(({ name }) => nameOf(name) ?? []),
    ...(signature?.flow.always ?? []),
  ];
  // An inherited field that is passed to this constructor may well be assigned by it.
  if (!signature || !passesInherited(signature)) return valued;
  return valued.filter((name) => membersNamed(owner, name).length > 0);
}

/**
 * Reports the annotations on members that are no field. Gives those that are ignored on purpose.
 */
export function checkNonFields(
  owner: ts.ClassDeclaration,
  fields: readonly Declared[],
  { take, report }: ReadContext,
): Set<ts.Node> {
  const fieldNodes = new Set(fields.flatMap(({ nodes }) => nodes));
  const ignored = new Set<ts.Node>();
  for (const member of owner.members) {
    if (fieldNodes.has(member) || !member.name) continue;
    if (take(member, ({ kind }) => kind === "Ignore").length > 0) ignored.add(member);
    const name = nameOf(member.name);
    const mayNarrow = isOnlyDeclared(member) && parentOf(owner) !== undefined;
    const isTag = ts.isPropertyDeclaration(member) && isConstant(member);
    const isForJson = (kind: string): boolean =>
      (kind === "Key" || kind === "Write") && (mayNarrow || isTag);
    const isMisplaced = ({ kind }: Use): boolean => ANNOTATIONS.has(kind) && !isForJson(kind);
    for (const { span } of take(member, isMisplaced)) {
      const reason = whyNotAField(member) ?? "the constructor always assigns it";
      report("notAField", span, { name: name ?? "[...]", reason });
    }
    const isRequired =
      ts.isPropertyDeclaration(member) && member.exclamationToken && !isStatic(member);
    const isUnnamed = ts.isComputedPropertyName(member.name) && name === undefined;
    if (isRequired && isUnnamed && !ignored.has(member)) {
      report("unnamedField", spanOf(member.name), { what: "property" });
    }
  }
  return ignored;
}
