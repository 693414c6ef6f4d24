import type { BuilderClass, Field, Untyped } from "./definition.js";

export const setterOf = (field: Field): string => field.setter ?? field.name;

export function methodsOf(field: Field): string[] {
  return [setterOf(field), ...(field.aliases ?? []), field.adder, field.clearer].filter(
    (name) => name !== undefined,
  );
}

export function setMethod(
  Class: BuilderClass,
  name: PropertyKey,
  value: (this: Untyped, ...args: Untyped[]) => unknown,
): void {
  Object.defineProperty(Class.prototype, name, { value, writable: true, configurable: true });
}
