import { Base } from "../builder/base.js";
import type { Definition, Field, Untyped } from "../builder/definition.js";
import { stored } from "../builder/state.js";
import { adoptParent } from "../legacy/parents.js";
import { inParts } from "./parts.js";

/** One subclass's view of its parent's builder. */
export interface Parent extends Definition {
  readonly takesArguments: boolean;
  /** The parent's `$fill`. */
  fill: (this: Base, self: Untyped) => void;
}

/**
 * Takes the `$builder` that a class inherits, which it has only when an ancestor has `@Builder`.
 */
export function parentOf(inherited: (() => Definition) | undefined): Parent {
  const definition: Definition = inherited?.() ?? {
    name: "",
    build: "",
    fields: [],
    others: [],
    Plain: Base,
    Builder: Base,
  };
  const { Plain, enforce } = adoptParent(inParts(definition), definition.enforce);
  return {
    ...definition,
    Plain,
    enforce,
    takesArguments: definition.constructs !== undefined,
    fill: Plain.prototype.$fill,
  };
}

/**
 * The parent's `$fill` assigns its required fields without testing that they are set. Where a
 * subclass has given such a field a default, that would overwrite it with `undefined`. So this puts
 * the default back.
 */
export function protectDefaults(parent: Parent, relaxed: readonly Field[]): void {
  const { fill } = parent;
  parent.fill = function (self) {
    const keys = relaxed
      .filter((field) => stored(this, field) === undefined)
      .map((field) => field.property ?? field.name);
    const values = keys.map((key) => self[key]);
    fill.call(this, self);
    keys.forEach((key, index) => Reflect.set(self, key, values[index]));
  };
}
