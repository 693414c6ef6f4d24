// Unions of classes and lists of subtypes, among which only a tag can choose for sure.
import type * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import {
  type ClassType,
  isOpen,
  type JsonType,
  type Literal,
  pathsOf,
  typesWithin,
} from "../../model/json.js";
import type { Target } from "../../model/target.js";
import { hasJson } from "../../read/json/lineage.js";
import { factOf } from "../../read/json/fields.js";
import { allMembers } from "../../read/json/members.js";
import { membersOf } from "../../read/json/shapes.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Warn } from "../warnings/warn.js";

type Tags = ReadonlyMap<string, readonly Literal[]>;

/** The values that each key may have, where they are literals. Nothing if they cannot be seen. */
function tagsOf(node: ts.ClassDeclaration, model: FileModel): Tags | undefined {
  const target = model.targetOf(node);
  const hasCompiledParent = model.ancestry
    .of(node)
    .ancestors.some((one) => one.isCompiled && one.hasBuilder);
  if (!target || target.options.json?.subtypes || hasCompiledParent) return undefined;
  const tags = new Map<string, readonly Literal[]>();
  for (const member of allMembers(target, model).filter(isOpen)) {
    const facts = member.field ? membersOf(factOf(member, model)) : [];
    const values = facts.flatMap((fact) => (fact.kind === "literal" ? [fact.value] : []));
    if (values.length < facts.length) continue;
    tags.set(JSON.stringify(pathsOf(member)[0]), member.field ? values : [member.tag!]);
  }
  return tags;
}

function areToldApart(first: Tags | undefined, second: Tags | undefined): boolean {
  if (!first || !second) return true;
  return [...first].some(([key, values]) =>
    second.get(key)?.every((value) => !values.includes(value)),
  );
}

function untaggedPair(type: JsonType, model: FileModel): ClassType[] | undefined {
  const classes = type.kind === "union" ? type.members.filter((one) => one.kind === "class") : [];
  // Type arguments may tell two classes apart.
  if (classes.length < 2 || classes.some(({ value }) => value.node.typeParameters)) {
    return undefined;
  }
  const tags = classes.map((one) => tagsOf(one.value.node, model));
  for (const [index, first] of classes.entries()) {
    const second = classes.find(
      (_, other) => other > index && !areToldApart(tags[index], tags[other]),
    );
    if (second) return [first, second];
  }
  return undefined;
}

export function warnOfUntaggedUnions({ json }: Target, model: FileModel, warn: Warn): void {
  for (const { member, type } of json!.entries) {
    const pair = (type ? typesWithin(type) : [])
      .map((part) => untaggedPair(part, model))
      .find(Boolean);
    if (!pair) continue;
    const [first = "", second = ""] = pair.map(({ value }) => nameOf(value.node.name));
    warn("jsonUntagged", member.span, {
      field: member.name,
      first,
      second,
      example: first.toLowerCase(),
    });
  }
}

export function checkSubtypes({ json, name: parent, owner }: Target, model: FileModel): void {
  const listed = json!.subtypes.filter(({ node }) => node !== owner);
  const tags = listed.map(({ node }) => (node.typeParameters ? undefined : tagsOf(node, model)));
  listed.forEach(({ node, span }, index) => {
    const name = nameOf(node.name) ?? "a class";
    const twin = listed.find(
      (_, other) => other < index && !areToldApart(tags[index], tags[other]),
    );
    if (!hasJson(node, model)) {
      model.report("jsonSubtype", span, { parent, name, reason: "it has no json option" });
    } else if (twin) {
      const reason = `no tag tells it from ${nameOf(twin.node.name)}`;
      model.report("jsonSubtype", span, { parent, name, reason });
    }
  });
}
