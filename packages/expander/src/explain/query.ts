// Some checkers answer at once and others with a promise. An inquiry is a generator that yields
// each answer and is handed its value, so that one piece of code serves both.
import type { Answer, TypeReader } from "./api.js";

export type Inquiry<Result> = Generator<unknown, Result, unknown>;

/** A type of the host's checker. */
export type Type = object;

type Reader = TypeReader<Type>;

/** A `TypeReader` whose methods are called with `yield*`. */
export type Types = {
  readonly [Name in keyof Reader]: (
    ...args: Parameters<Reader[Name]>
  ) => Inquiry<Awaited<ReturnType<Reader[Name]>>>;
};

export function inquiring<HostType>(reader: TypeReader<HostType>): Types {
  const methods: [string, (...args: unknown[]) => Answer<unknown>][] = Object.entries(reader);
  const asking = methods.map(([name, method]) => [
    name,
    function* (...args: unknown[]): Inquiry<unknown> {
      return yield method(...args);
    },
  ]);
  return Object.fromEntries(asking) as Types;
}

export function conclude<Result>(inquiry: Inquiry<Result>): Result {
  let step = inquiry.next();
  while (!step.done) step = inquiry.next(step.value);
  return step.value;
}

export async function concludeAsync<Result>(inquiry: Inquiry<Result>): Promise<Result> {
  let step = inquiry.next();
  while (!step.done) step = inquiry.next(await step.value);
  return step.value;
}

/** What a method of the type returns. */
export function* resultOfCall(types: Types, type: Type, name: string): Inquiry<Type | undefined> {
  const method = yield* types.propertyType(type, name);
  return method && (yield* types.returnType(method));
}

/** The values of those types that are literals. */
export function* literalsOf(types: Types, all: readonly Type[]): Inquiry<string[]> {
  const values: string[] = [];
  for (const type of all) {
    const value = yield* types.literalOf(type);
    if (value !== undefined) values.push(value);
  }
  return values;
}

/** The names in a type such as `"a" | "b"`. */
export function* namesIn(types: Types, union: Type | undefined): Inquiry<string[]> {
  return union ? yield* literalsOf(types, yield* types.alternatives(union)) : [];
}
