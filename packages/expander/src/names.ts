import pluralize from "pluralize";
import type { Member } from "./api.js";

// Words that are common in programs and that the library gets wrong.
const PLURAL_WITH_S = `cache niche uri api sku cpu gpu emoji lease release license licence phase
  purchase valve move drive archive directive axe use cookie calorie selfie
  rookie brownie hoodie smoothie tie pie zombie shoe toe curve nerve reserve
  five objective primitive alternative abuse cause clause pause house
  warehouse case base size prize`.split(/\s+/);
pluralize.addSingularRule(new RegExp(`^(${PLURAL_WITH_S.join("|")})s$`, "i"), "$1");
pluralize.addSingularRule(/^(bonus|status|campus|virus|bus|alias|canvas)(es)?$/i, "$1");
for (const word of ["data", "metadata", "media"]) pluralize.addUncountableRule(word);

export function isIdentifier(name: string): boolean {
  return (
    /^[a-z$_][\w$]*$/i.test(name) || /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u.test(name)
  );
}

const KEYWORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum
  eval export extends false finally for function if implements import in instanceof interface
  let new null package private protected public return static super switch this throw true try
  typeof undefined var void while with yield`.split(/\s+/),
);

export function isVariableName(name: string): boolean {
  return isIdentifier(name) && !KEYWORDS.has(name);
}

/** A field's name without leading `#` and `_`, unless nothing usable would be left. */
export function publicName(name: string): string {
  const bare = name.replace(/^[#_]+/, "");
  return bare === "" || (/^\d/.test(bare) && bare !== name) ? name.replace(/^#/, "") : bare;
}

export function capitalize(name: string): string {
  return name.replace(/^./u, (first) => first.toUpperCase());
}

/** Makes the last word singular: `phoneNumbers`, `user_ids`, `allowedURLs`. */
export function singularOf(name: string): string | undefined {
  if (/[A-Z]{2}s$/.test(name)) return name.slice(0, -1);
  const word = /(?:[A-Z]?[a-z]+|[A-Z]+)$/.exec(name)?.[0];
  const singular = word && word.length > 1 && pluralize.singular(word);
  return singular && singular !== word ? name.slice(0, -word.length) + singular : undefined;
}

/**
 * The name of a builder method, from its field's. Absent when a singular is wanted and there is
 * none.
 */
export function memberName(
  fieldName: string,
  { prefix, singular }: NonNullable<Member["derived"]>,
): string | undefined {
  const base = singular ? singularOf(publicName(fieldName)) : publicName(fieldName);
  return base !== undefined && prefix !== "" ? prefix + capitalize(base) : base;
}
