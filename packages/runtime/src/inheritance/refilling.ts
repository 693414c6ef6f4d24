import { valueOf } from "../builder/collections.js";
import { writeProperty } from "../builder/reading.js";
import { isSet } from "../builder/state.js";
import type { Parent } from "./parent.js";

/**
 * A class without `@Builder` between two that have it may give an inherited field another default.
 * Its initializer then replaces what the setter gave, so this assigns those fields once more.
 */
export function refill(parent: Parent, names: readonly string[]): void {
  const { fill } = parent;
  parent.fill = function (self) {
    fill.call(this, self);
    for (const field of this.$definition.fields) {
      if (names.includes(field.name) && isSet(this, field)) {
        writeProperty(self, field, valueOf(this, field));
      }
    }
  };
}
