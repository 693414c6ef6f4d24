import { BuilderError, type BuildResult } from "../error.js";
import type { Construction } from "./construction.js";
import type { BuilderClass, Definition, Description, Field, Untyped } from "./definition.js";
import { addDefaults } from "./defaults.js";
import { givenValues, resolved, summary, valueGiven } from "./showing.js";
import { fail, missingFields, requiredIssue, store, stored } from "./state.js";

/**
 * What every generated builder extends. The helpers work from the field table, so a class adds no
 * code for them.
 */
export class Base {
  declare readonly $definition: Definition;

  $set(values: Untyped): this {
    if (values === undefined) return this;
    if (Object(values) !== values) return fail(this.$definition.name, "$set takes an object");
    const updates = this.$definition.fields.flatMap((field): [Field, unknown][] => {
      // A getter of the object's class counts as a value. A member of `Object.prototype` does not.
      const has = (key: string): boolean =>
        key in {} ? Object.hasOwn(values, key) : key in values;
      const name =
        field.property === `_${field.name}` && !has(field.name) ? field.property : field.name;
      if (!has(name)) return [];
      const value = values[name];
      return value === undefined && field.required && !field.undefinable
        ? []
        : [[field, this.$accept(field, value)]];
    });
    for (const [field, value] of updates) this.$put(field, value);
    return this;
  }

  $clone(): this {
    const copy = Object.assign(new (this.constructor as BuilderClass)(), this);
    for (const field of this.$definition.fields) {
      const items = field.collection && stored(this, field);
      if (items) store(copy, field, items.slice());
    }
    return copy;
  }

  $apply(preset: (builder: this) => unknown): unknown {
    const result = preset(this);
    return result === undefined ? this : result;
  }

  $if(condition: unknown, preset: (builder: this) => unknown): this {
    const result = condition ? preset(this) : this;
    // The builder from `toBuilder()` is of another class, but it shares the field table.
    const isAlike = (result as Base | undefined)?.$definition?.fields === this.$definition.fields;
    return isAlike || result instanceof this.constructor ? (result as this) : this;
  }

  $get(name: string): unknown {
    return valueGiven(this, name);
  }

  $update(name: string, update: (value: unknown) => unknown): this {
    return this.$set({ [name]: update(valueGiven(this, name)) });
  }

  $values(): object {
    return givenValues(this, resolved);
  }

  $defaults(make: (n: number) => unknown): this {
    // A persistent builder's `$set` gives a new builder.
    return addDefaults(this.$set({}), make);
  }

  $buildMany(count: number, preset?: (builder: this, index: number) => unknown): unknown[] {
    if (count !== count >>> 0) {
      return fail(this.$definition.name, "$buildMany takes a whole number");
    }
    return Array.from({ length: count }, (_, index) => {
      const builder: Untyped = this.$clone().$if(preset, (clone) => preset!(clone, index));
      return builder[this.$definition.build]();
    });
  }

  /** Names the fields that are set, without their values, which may be secrets. */
  toString(): string {
    return summary(this, `{ ${Object.keys(givenValues(this)).join(", ")} }`.replace("  ", ""));
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: object,
    inspect: Untyped,
  ): string {
    return summary(this, inspect(givenValues(this), { ...options, depth }));
  }

  $unchecked(): this {
    return this;
  }

  $tryBuild(): BuildResult<unknown> {
    try {
      return { ok: true, value: (this as Untyped)[this.$definition.build]() };
    } catch (error) {
      if (error instanceof BuilderError) return { ok: false, error };
      throw error;
    }
  }

  /** A field's value in the form that the builder keeps. */
  $accept(field: Field, value: unknown): unknown {
    return field.collection ? this.$definition.collections!.accept(this, field, value) : value;
  }

  $put(field: Field, value: unknown): void {
    store(this, field, value);
  }

  /**
   * Throws for the required fields that are not set. Generated code calls this when its own quick
   * test finds one. It may return all the same, because a subclass can make an inherited field
   * optional, which only the field table shows.
   */
  $check(): void {
    const missing = missingFields(this);
    if (missing.length > 0) {
      throw new BuilderError(this.$definition.name, missing.map(requiredIssue), { missing });
    }
  }

  /**
   * Constructs the instance. Each class of a hierarchy checks its own fields, makes their values
   * available to its initializers, and then calls its parent's `$make`.
   */
  $make(Class: Untyped, _construction?: Construction): Untyped {
    return this.$new(Class);
  }

  /** The nearest class with a constructor of its own supplies the arguments. */
  $new(Class: Untyped): Untyped {
    return new Class();
  }

  /** Assigns the fields that the initializers and the constructor did not take. */
  $fill(_self: Untyped): void {}
}

export function makeDefinition(Plain: BuilderClass, description: Description): Untyped {
  const definition = { ...description, Plain, Builder: Plain };
  Object.defineProperty(Plain.prototype, "$definition", { value: definition });
  if (description.enforce) definition.Builder = description.enforce(definition);
  return definition;
}
