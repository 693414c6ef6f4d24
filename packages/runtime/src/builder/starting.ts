import type { Base } from "./base.js";
import type { Definition, Untyped } from "./definition.js";
import { setterOf } from "./methods.js";
import { fail, stored } from "./state.js";

/** Starts a builder with the arguments of `builder(...)`. Rules of order do not apply to them. */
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

/**
 * Gives a private method a type that a declaration file can spell out. Otherwise the file would say
 * `typeof Class.method`, and a private method has no type there.
 */
export function exposed<List extends unknown[], Result>(
  method: (...args: List) => Result,
): (...args: List) => Result {
  return method;
}
