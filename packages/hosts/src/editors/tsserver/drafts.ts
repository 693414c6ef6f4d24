// tsserver says where a new name goes but is never told the name, so it cannot capitalise it or
// make it singular. A rename leaves a draft such as `withtitle`, which a quick fix then spells.
import { type Derivation, sigilOf } from "../shared/spelling.js";

/** Keeps the draft of an adder apart from the setter of the whole collection. */
export const draftSuffix = ({ singular }: Derivation): string => (singular ? "Item" : "");

export function draftName(fieldName: string, derivation: Derivation): string {
  return derivation.prefix + fieldName.slice(sigilOf(fieldName).length) + draftSuffix(derivation);
}
