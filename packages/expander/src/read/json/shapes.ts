// Small things that the readers of JSON types share.
import type { KeywordName, TypeFact } from "../../facts/index.js";
import type { JsonType, Obstacle } from "../../model/json.js";

const LONGEST_QUOTE = 60;

export const UNKNOWN: JsonType = { kind: "unknown" };

export const opaque = (obstacle: Obstacle): JsonType => ({ kind: "opaque", obstacle });

export function cannotHold({ text }: TypeFact): JsonType {
  const line = text.replace(/\s+/g, " ");
  const quoted = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}...` : line;
  return opaque({ mistake: "jsonType", reason: `JSON cannot hold the type ${quoted}` });
}

/** The type itself, or the members of a union. */
export function membersOf(fact: TypeFact): readonly TypeFact[] {
  return fact.kind === "union" ? fact.members : [fact];
}

export function isKeyword(fact: TypeFact, ...names: KeywordName[]): boolean {
  return fact.kind === "keyword" && names.includes(fact.name);
}

/** The text of a JSDoc comment, up to its first tag. */
export function descriptionIn(doc: string | undefined): string | undefined {
  return doc?.split(/^\s*@\w/m)[0]!.trim() || undefined;
}

export function admitsUndefined(fact: TypeFact): boolean {
  return membersOf(fact).some((member) => isKeyword(member, "undefined"));
}
