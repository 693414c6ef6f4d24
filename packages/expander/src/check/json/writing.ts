// What keeps `toJSON` from writing what `fromJSON` reads.
import type * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import { transforms } from "../../model/flow.js";
import { isOpen, type JsonMember, type JsonType, partsOf, type Written } from "../../model/json.js";
import { inputOf, isReadable, type Target } from "../../model/target.js";
import { parametersOfFunction, takesOne } from "../../read/json/functions.js";
import { allMembers, inheritedMembers } from "../../read/json/members.js";
import { writerOf } from "../../read/json/writing.js";
import { declaredMembers } from "../../read/members/inherited.js";
import { nameOf } from "../../syntax/nodes.js";

/** A converter that needs several values is not used for JSON. */
function lacksWayBack({ convert, write }: JsonMember, model: FileModel): boolean {
  if (!convert || write !== undefined) return false;
  const overloads = parametersOfFunction([convert], model);
  return overloads.length === 0 || overloads.some(takesOne);
}

/** Why an instance does not show the value that the field was given, to complete "because ...". */
function whyNotHeld(
  { field, declaredBy, write, name }: JsonMember,
  model: FileModel,
): string | undefined {
  const { signature, owner } = declaredBy;
  if (!field || !signature || field.annotations.obtainVia) return undefined;
  if (isReadable(field, declaredBy)) {
    const isChanged = transforms(signature.flow, inputOf(field, signature), field.property ?? "");
    return isChanged && !write ? "the constructor changes its value" : undefined;
  }
  const inherited = [...inheritedMembers(declaredBy, model), ...declaredMembers(owner, model)];
  const mayBeInherited =
    model.ancestry.of(owner).beyond ?? inherited.some((one) => one.name === name);
  return mayBeInherited ? undefined : "no property holds it";
}

/** Why a nested class cannot be written. One without `toJSON` is written field by field. */
function whyNotWritten(type: JsonType, model: FileModel): string | undefined {
  if (type.kind !== "class" && type.kind !== "handWritten") return undefined;
  const node: ts.ClassDeclaration = type.value.node;
  const name = nameOf(node.name) ?? "its class";
  if (writerOf(node, model)) return undefined;
  if (type.kind === "handWritten") return `${name} has a fromJSON of its own, but no toJSON`;
  const target = model.targetOf(node);
  const members = target ? allMembers(target, model).filter(isOpen) : [];
  const stuck = members.find(
    (member) =>
      lacksWayBack(member, model) || (member.write !== false && whyNotHeld(member, model)),
  );
  return stuck && `${name} needs write: true and a way back for "${stuck.name}"`;
}

/** The types whose values are written. What a hand-written `fromJSON` takes is not among them. */
function writtenTypes(root: JsonType): JsonType[] {
  const found = new Set([root]);
  for (const type of found) {
    if (type.kind !== "handWritten") for (const part of partsOf(type)) found.add(part);
  }
  return [...found];
}

function checkWritten({ member, type }: Written, target: Target, model: FileModel): void {
  const isOwn = member.declaredBy.owner === target.owner;
  // A parent that writes has been told itself.
  if (!isOwn && writerOf(member.declaredBy.owner, model) === "generated") return;
  const span = isOwn ? member.span : target.span;
  const field = member.field?.name ?? member.name;
  if (lacksWayBack(member, model)) return model.report("jsonWayBack", span, { field });
  const nested = writtenTypes(type).map((part) => whyNotWritten(part, model));
  const reason = whyNotHeld(member, model) ?? nested.find(Boolean);
  if (reason) model.report("jsonUnwritable", span, { field, reason });
}

export function checkWriting(target: Target, model: FileModel): void {
  for (const written of target.json!.written ?? []) checkWritten(written, target, model);
}
