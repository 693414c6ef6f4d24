// What `toJSON` writes.
import * as ts from "typescript";
import { isStandIn, WRITER_SUMMARY } from "../../model/added-members.js";
import { startsEmpty } from "../../model/field.js";
import {
  isOpen,
  type JsonMember,
  type JsonModel,
  type JsonType,
  typesWithin,
  type Written,
} from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import type { Target } from "../../model/target.js";
import { membersNamed } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { computedMembers } from "../members/inherited.js";
import { lineOf } from "./lineage.js";
import { converterInput, factOf } from "./fields.js";
import { resultOfFunction } from "./functions.js";
import { allMembers, helperOf } from "./members.js";
import { admitsUndefined, UNKNOWN } from "./shapes.js";
import type { Translator } from "./types.js";

/** Where the `toJSON` of a class's instances comes from, if they have one. */
export function writerOf(
  node: ts.ClassDeclaration,
  lookups: Lookups,
): "generated" | "own" | undefined {
  for (const owner of lineOf(node, lookups)) {
    const declared = membersNamed(owner, "toJSON").filter((member) => !isStandIn(member));
    if (declared.some((member) => docOf(member) === WRITER_SUMMARY)) return "generated";
    if (declared.length > 0) return "own";
    if (lookups.targetOf(owner)?.options.json?.write) return "generated";
  }
  return undefined;
}

/** `write` is inherited: the parent's `toJSON` would leave the subclass's fields out. */
function getsWriter({ owner, options }: Target, lookups: Lookups): boolean {
  if (options.json!.isWriteAskedFor) return true;
  const writer = writerOf(owner, lookups);
  if (writer || helperOf(owner, lookups) !== "mixin") return writer === "generated";
  return computedMembers(owner, lookups)
    .flatMap(({ node }) => ts.findAncestor(node, ts.isClassDeclaration) ?? [])
    .some((behind) => writerOf(behind, lookups) === "generated");
}

export function unseenKeysOf({ owner }: Target, lookups: Lookups): JsonModel["unseenKeys"] {
  const { ancestors } = lookups.ancestry.of(owner);
  const compiled = ancestors.find(({ hasBuilder, isCompiled }) => hasBuilder && isCompiled);
  if (!compiled) return helperOf(owner, lookups) === "mixin" ? "unknown" : undefined;
  const isTold = compiled === ancestors[0] && writerOf(compiled.node, lookups) === "generated";
  return isTold ? "ofParent" : "unknown";
}

function collectionOf(item: JsonType, { field }: JsonMember): JsonType {
  const kind = field!.collection?.kind;
  if (kind === "array" || kind === "set") return { kind: "array", item };
  return kind ? { kind: "map", index: { keys: undefined, item } } : item;
}

function written(member: JsonMember, translator: Translator): Omit<Written, "holdsPlainClass"> {
  const { field, write, tag } = member;
  if (!field) return { member, type: { kind: "literals", values: [tag!] }, isOptional: false };
  const fact = factOf(member, translator.lookups);
  const isOptional =
    (field.optional && !field.requiredBy && !startsEmpty(field)) || admitsUndefined(fact);
  const own = translator.translate(fact);
  if (!write) return { member, type: own, isOptional };

  const result = resultOfFunction(write, translator.lookups);
  const item = result ? translator.translate(result) : converterInput(member, translator);
  const type = collectionOf(item ?? UNKNOWN, member);
  const isNullable = own.kind === "nullable" || field.admits.null;
  return { member, type: isNullable ? { kind: "nullable", item: type } : type, isOptional };
}

export function readWritten(target: Target, translator: Translator): Written[] | undefined {
  if (!getsWriter(target, translator.lookups)) return undefined;
  const isPlainClass = (type: JsonType): boolean =>
    type.kind === "class" && !writerOf(type.value.node, translator.lookups);
  return allMembers(target, translator.lookups)
    .filter((member) => isOpen(member) && member.write !== false)
    .map((member) => written(member, translator))
    .map((one) => ({ ...one, holdsPlainClass: typesWithin(one.type).some(isPlainClass) }));
}
