import type { Base } from "./base.js";
import type { Definition, Field, Untyped } from "./definition.js";
import { setterOf } from "./methods.js";
import { fail, refuse, store, stored } from "./state.js";

export function canRead(self: Untyped, field: Field): boolean {
  return !field.unstored || field.obtain !== undefined || (field.property ?? field.name) in self;
}

export function readField(self: Untyped, field: Field): unknown {
  const read = field.obtain ?? field.read;
  return read ? read(self) : self[field.property ?? field.name];
}

/** Uses the builder of the instance's own class, so that a subclass's fields survive a call through the parent's type. */
export function toBuilder(self: Untyped, Declaring: Untyped): Untyped {
  const { Builder, fields }: Definition = (self.constructor?.$builder ?? Declaring.$builder)();
  const builder = new Builder();
  for (const field of fields) {
    if (!canRead(self, field)) {
      refuse(
        builder,
        field.name,
        "is not stored in a property that toBuilder() can read; give it @Builder.ObtainVia",
      );
    }
    const value = readField(self, field);
    store(builder, field, value === null ? value : builder.$accept(field, value));
  }
  builder.$loaded?.();
  return builder;
}

/** Applies the arguments of `builder(...)`, to which no rule of order applies. */
export function start(
  { Builder, Plain, fields, name }: Definition,
  values: readonly (readonly [string, Untyped])[],
): Untyped {
  const builder: Base = new Builder();
  for (const [key, value] of values) {
    const field = fields.find((candidate) => candidate.name === key);
    if (!field) return fail(name, `start names ${key}, which is not a field`);
    Plain.prototype[setterOf(field)].apply(
      builder,
      field.rest && !field.collection ? (value ?? []) : [value],
    );
    builder.$put(field, stored(builder, field));
  }
  return builder;
}

export function abstract(builder: Base): never {
  return fail(builder.$definition.name, "it is abstract; put @Builder on the concrete subclass");
}

/** Types the argument of `@Builder.ObtainVia`. */
export function reader<Self, Value>(read: (self: Self) => Value): (self: Self) => Value {
  return read;
}

/** Types the argument of `@Builder.Convert`. */
export function converter<Value>(
  convert: (...args: Untyped[]) => Value,
): (...args: Untyped[]) => Value {
  return convert;
}
