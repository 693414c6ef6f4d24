import * as ts from "typescript";
import type { Declared } from "../../model/field.js";
import type { Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { hasModifier, nameOf, spanOf } from "../../syntax/nodes.js";
import { type Assignments, readAssignments } from "../constructor/assignments.js";
import { declareOptions } from "../constructor/options-object.js";
import { declareParameters } from "../constructor/parameters.js";
import type { ReadContext } from "../context.js";
import { ANNOTATIONS } from "../decorators/annotations.js";
import { declareProperty, whyNotAField } from "./properties.js";

/** Joins each parameter with the property that holds it: one field, passed to the constructor. */
function withParameters(
  signature: Signature,
  properties: readonly Declared[],
  assignments: Assignments,
  context: ReadContext,
): Declared[] {
  const { members } = signature.node.parent as ts.ClassDeclaration;
  const readable = members.filter(
    (member) =>
      (ts.isPropertyDeclaration(member) || ts.isGetAccessor(member)) &&
      !hasModifier(member, ts.SyntaxKind.StaticKeyword),
  );
  const parameters = declareParameters(signature, context).map((parameter): Declared => {
    if (parameter.property) return parameter;
    const isNamesake = (name: string | undefined): boolean =>
      name !== undefined && publicName(name) === publicName(parameter.name);
    const stored = assignments.storedIn.get(parameter.name);
    const holder =
      properties.find(({ name }) => isNamesake(name)) ??
      properties.find(({ name }) => name === stored && assignments.always.has(name));
    const property =
      holder?.name ?? readable.map(({ name }) => nameOf(name)).find(isNamesake) ?? stored;
    return {
      ...parameter,
      property,
      nodes: [...parameter.nodes, ...(holder?.nodes ?? [])],
      doc: parameter.doc ?? holder?.doc,
    };
  });
  const held = new Set(parameters.flatMap(({ nodes }) => nodes));
  const rest = properties.filter(
    ({ name, assigned }) => !held.has(assigned!) && !assignments.always.has(name),
  );
  return [...rest, ...parameters].sort((a, b) => a.span.start - b.span.start);
}

function reportNonFields(
  owner: ts.ClassDeclaration,
  fields: readonly Declared[],
  { take, report }: ReadContext,
): void {
  const fieldNodes = new Set(fields.flatMap(({ nodes }) => nodes));
  for (const member of owner.members) {
    if (fieldNodes.has(member) || !member.name) continue;
    const isIgnored = take(member, ({ kind }) => kind === "Ignore").length > 0;
    const name = nameOf(member.name);
    for (const { span } of take(member, ({ kind }) => ANNOTATIONS.has(kind))) {
      report("notAField", span, {
        name: name ?? "[...]",
        reason: whyNotAField(member) ?? "the constructor always assigns it",
      });
    }
    const isRequired =
      ts.isPropertyDeclaration(member) &&
      member.exclamationToken &&
      !hasModifier(member, ts.SyntaxKind.StaticKeyword);
    if (isRequired && !isIgnored && ts.isComputedPropertyName(member.name) && name === undefined) {
      report("unnamedField", spanOf(member.name), { what: "property" });
    }
  }
}

/** The fields that a class declares, and the names of the other members that it gives a value. */
export function declareClassFields(
  owner: ts.ClassDeclaration,
  signature: Signature | undefined,
  context: ReadContext,
): { declared: Declared[]; valued: string[] } {
  const properties = owner.members
    .filter((member): member is ts.PropertyDeclaration => !whyNotAField(member))
    .map(declareProperty);
  const assignments = readAssignments(signature?.node.body);
  let declared = properties;
  if (signature) {
    declared = (signature.takes === "options" ? declareOptions : withParameters)(
      signature,
      properties,
      assignments,
      context,
    );
  }
  reportNonFields(owner, declared, context);
  const initialized = owner.members.filter(
    (member) =>
      ts.isPropertyDeclaration(member) &&
      member.initializer &&
      !hasModifier(member, ts.SyntaxKind.StaticKeyword),
  );
  const valued = [...initialized.flatMap(({ name }) => nameOf(name) ?? []), ...assignments.always];
  return { declared, valued };
}
