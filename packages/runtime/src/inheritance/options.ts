import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Definition, Untyped } from "../builder/definition.js";
import { isGiven } from "../builder/state.js";

/**
 * The inherited part of the options object for a subclass's constructor. `own` names the fields
 * that the subclass adds itself. With `parent`, only that class's fields are included: a
 * constructor that keeps the object must not find the fields of further subclasses in it.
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
