import type { Member } from "@buildwright/expander";

/*
 * tsserver says where a new name goes but is never told the name, so it cannot capitalise it or make it
 * singular. A rename therefore leaves a draft such as `withtitle`, which a quick fix then spells properly.
 */

export type Derivation = NonNullable<Member["derived"]>;

/** Keeps the draft of an adder apart from the setter of the whole collection. */
export const draftSuffix = ({ singular }: Derivation): string => (singular ? "Item" : "");

/** The leading `#` and `_` of a field's name, which setters leave out. */
export const sigilOf = (fieldName: string): string => /^[#_]*(?=[^#_\d])|^#?/.exec(fieldName)![0];

export function draftName(fieldName: string, derivation: Derivation): string {
  return derivation.prefix + fieldName.slice(sigilOf(fieldName).length) + draftSuffix(derivation);
}
