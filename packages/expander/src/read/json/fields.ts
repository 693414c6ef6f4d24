// Finds the type by which one member is read.
import type { TypeFact } from "../../facts/index.js";
import type { Field } from "../../model/field.js";
import {
  type JsonEntry,
  type JsonMember,
  type JsonType,
  obstacleIn,
  partsOf,
} from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { inheritedMember } from "../members/inherited.js";
import { inputOf, judgesAnything, parametersOfFunction } from "./functions.js";
import { isCheckedFirst } from "./judged.js";
import { admitsUndefined } from "./shapes.js";
import type { Translator } from "./types.js";

/** The translator for a class, or the one for its fields that a check judges. */
export type Translators = (isJudged: boolean) => Translator;

type Reading = Omit<JsonEntry, "member" | "merged">;

export const NOT_READ: Reading = {
  type: undefined,
  obstacle: undefined,
  input: undefined,
  isUndefinable: false,
  isDemanded: false,
  isCheckedFirst: false,
};

export function factOf({ field, declaredBy }: JsonMember, { types }: Lookups): TypeFact {
  return field!.fact ?? types.ofField(field!, declaredBy.owner);
}

/** What JSON can give the converter, if anything. */
export function converterInput(
  { convert }: JsonMember,
  translator: Translator,
): JsonType | undefined {
  return (
    convert && inputOf(parametersOfFunction([convert], translator.lookups), translator, "alone")
  );
}

/** Whether some JSON has the type, as it has `string | URL` and `{ run?: () => void }`. */
function isInhabited(type: JsonType, seen = new Map<JsonType, boolean>()): boolean {
  if (type.kind === "opaque") return false;
  if (!seen.has(type)) {
    seen.set(type, true);
    const optional =
      type.kind === "object" ? type.properties.filter((one) => one.presence !== "required") : [];
    const parts = partsOf(type).filter((part) => !optional.some((one) => one.type === part));
    const holds = (part: JsonType): boolean => isInhabited(part, seen);
    seen.set(type, type.kind === "union" ? parts.some(holds) : parts.every(holds));
  }
  return seen.get(type)!;
}

/** A check never replaces the type's. It only settles what to do with the parts that are not JSON. */
function checkedType(field: Field, fact: TypeFact, translators: Translators): JsonType | undefined {
  const { checks } = field.annotations;
  if (checks.length === 0) return undefined;
  const { lookups } = translators(false);
  const type = translators(checks.some((check) => judgesAnything(check, lookups))).translate(fact);
  return obstacleIn(type)?.mistake !== "jsonUnseen" && isInhabited(type) ? type : undefined;
}

/** Whether the type demands a field of which the builder cannot tell if it has a default. */
function isDemanded({ field, declaredBy }: JsonMember, lookups: Lookups): boolean {
  const { requiredBy, option, name } = field!;
  if (!requiredBy) return false;
  const key =
    option === undefined
      ? inheritedMember(name, declaredBy.owner, lookups)
      : declaredBy.signature?.options?.keys.get(option);
  return key?.isOptional === false;
}

export function readMember(
  member: JsonMember,
  merged: JsonMember,
  translators: Translators,
): Reading {
  const { field, tag } = member;
  if (!field) return { ...NOT_READ, type: { kind: "literals", values: [tag!] } };
  const translator = translators(false);
  const fact = factOf(member, translator.lookups);
  const type = translator.translate(fact);
  const input = converterInput(merged, translator);
  const read = {
    type,
    obstacle: undefined,
    input: member.convert && input,
    isUndefinable: admitsUndefined(fact),
    isDemanded: isDemanded(member, translator.lookups),
    isCheckedFirst: !input && isCheckedFirst(field, type, translator.lookups),
  };
  const obstacle = obstacleIn(input ?? type);
  if (!obstacle) return read;
  const checked = input ? undefined : checkedType(field, fact, translators);
  return checked ? { ...read, type: checked } : { ...NOT_READ, obstacle };
}
