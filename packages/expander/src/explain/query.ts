// Some checkers answer at once and others with a promise. A query is a generator that yields
// each answer and is handed its value, so that one piece of code serves both.
import type { Answer, HostChecker } from "./api.js";

export type CheckerQuery<Result> = Generator<unknown, Result, unknown>;

/** A type of the host's checker. */
export type Type = object;

type Reader = HostChecker<Type>;

/** A `HostChecker` whose methods are called with `yield*`. */
export type Types = {
  readonly [Name in keyof Reader]: (
    ...args: Parameters<Reader[Name]>
  ) => CheckerQuery<Awaited<ReturnType<Reader[Name]>>>;
};

export function querying<HostType>(reader: HostChecker<HostType>): Types {
  const methods: [string, (...args: unknown[]) => Answer<unknown>][] = Object.entries(reader);
  const asking = methods.map(([name, method]) => [
    name,
    function* (...args: unknown[]): CheckerQuery<unknown> {
      return yield method(...args);
    },
  ]);
  return Object.fromEntries(asking) as Types;
}

export function runQuery<Result>(query: CheckerQuery<Result>): Result {
  let step = query.next();
  while (!step.done) step = query.next(step.value);
  return step.value;
}

export async function runQueryAsync<Result>(query: CheckerQuery<Result>): Promise<Result> {
  let step = query.next();
  while (!step.done) step = query.next(await step.value);
  return step.value;
}

/** What a method of the type returns. */
export function* resultOfCall(
  types: Types,
  type: Type,
  name: string,
): CheckerQuery<Type | undefined> {
  const method = yield* types.propertyType(type, name);
  return method && (yield* types.returnType(method));
}

/** The values of those types that are literals. */
export function* literalsOf(types: Types, all: readonly Type[]): CheckerQuery<string[]> {
  const values: string[] = [];
  for (const type of all) {
    const value = yield* types.literalOf(type);
    if (value !== undefined) values.push(value);
  }
  return values;
}

/** The names in a type such as `"a" | "b"`. */
export function* namesIn(types: Types, union: Type | undefined): CheckerQuery<string[]> {
  return union ? yield* literalsOf(types, yield* types.alternatives(union)) : [];
}
