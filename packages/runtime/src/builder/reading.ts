// Reads and writes a field on an instance, wherever the class keeps it.
import type { Field, Untyped } from "./definition.js";

type Property = Pick<Field, "name" | "property" | "read" | "write">;

export function readProperty(self: Untyped, { read, property, name }: Property): unknown {
  return read ? read(self) : self[property ?? name];
}

/** Says whether the instance took the value. */
export function writeProperty(
  self: Untyped,
  { read, write, property, name }: Property,
  value: unknown,
): boolean {
  if (!read) return Reflect.set(self, property ?? name, value);
  write?.(self, value);
  return write !== undefined;
}

/** The options object that the instance keeps the field in. */
export function holderOf(self: Untyped, { holder }: Field): Untyped {
  const held = holder?.(self);
  return Object(held) === held ? held : undefined;
}

export function canRead(self: Untyped, field: Field): boolean {
  if (!field.unstored || field.obtain || holderOf(self, field)) return true;
  return (field.property ?? field.name) in self;
}

export function readField(self: Untyped, field: Field): unknown {
  const { obtain, accessor, option = field.name } = field;
  if (obtain) return obtain(self);
  const held = holderOf(self, field);
  // Read the options object, unless it lacks the key and the instance has its own property of that
  // name. A getter of that name may hide that the key is absent, as `options.size ?? 4` does.
  if (held && (option in held || !Object.hasOwn(self, option))) return held[option];
  const shown = accessor === undefined ? undefined : self[accessor];
  return shown === undefined ? readProperty(self, field) : shown;
}
