import type { Located } from "../../model/annotations.js";
import { methodsOf } from "../../model/field.js";
import { keysOf, type Target } from "../../model/target.js";
import { capitalize } from "../../names.js";
import { type Code, code, quote, union } from "../../text/code.js";

/** The rules that the class itself adds to its builder's type. */
export function ruleTypes(target: Target, bw: string): Code[] {
  const { options, fields } = target;
  const keys = (names: readonly Located[]): Code => union(keysOf(target, names).map(quote));
  return [
    options.staged && `${bw}.Staged`,
    options.setOnce && `${bw}.SetOnce`,
    fields.some((field) => field.collection && field.required) && `${bw}.NeedsItems`,
    ...options.groups.map((group) => code`${bw}.${capitalize(group.kind)}<${keys(group.fields)}>`),
    ...fields.map(
      ({ key, annotations: { after } }) =>
        after.length > 0 && code`${bw}.After<${quote(key)}, ${keys(after)}>`,
    ),
  ].filter(Boolean);
}

/**
 * The helpers that a setter of the same name replaces. An interface cannot replace a member that it
 * inherits, so such a builder's type is computed.
 */
const YIELDING_HELPERS = ["$get", "$update", "$values", "$defaults", "$buildMany"];

/**
 * Whether the builder's type is computed from its model. Otherwise it is a plain interface, which
 * is cheaper to check.
 */
export function isChain(target: Target): boolean {
  if (target.parent || target.ownMethods.length > 0) return true;
  const hidesHelper = target.fields
    .flatMap(methodsOf)
    .some(({ name }) => YIELDING_HELPERS.includes(name));
  return hidesHelper || ruleTypes(target, "").length > 0;
}
