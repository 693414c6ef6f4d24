import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Definition, Untyped } from "../builder/definition.js";
import { isGiven } from "../builder/state.js";

/**
 * The inherited part of a subclass's options object. The subclass adds its own fields. With
 * `parent`, those of classes further down are left out, as an object that is kept must not hold
 * them.
 */
export function inheritedOptions(
  builder: Base,
  own: readonly string[],
  parent?: Definition,
): Untyped {
  const entries: [string, unknown][] = [];
  for (const field of builder.$definition.fields) {
    if (own.includes(field.name) || field.retired) continue;
    if (parent && !parent.fields.some(({ name }) => name === field.name)) continue;
    if (field.required && !isGiven(builder, field)) builder.$check();
    const value = valueOf(builder, field);
    if (value !== undefined && (field.passed || field.accessor || !field.read)) {
      entries.push([field.option ?? field.accessor ?? field.property ?? field.name, value]);
    }
  }
  return Object.fromEntries(entries);
}
