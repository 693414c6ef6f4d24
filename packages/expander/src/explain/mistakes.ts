// Which mistake with a builder, if any, lies behind a compiler error.
import type * as ts from "typescript";
import { type BuilderFacts, buildersIn, isBuilder, readBuilder } from "./builders.js";
import type { CheckerQuery, Type, Types } from "./query.js";
import { type Access, accessOf } from "./places.js";
import { missingFrom, type Refusal, refusalsOf } from "./refusals.js";

interface Common {
  readonly facts: BuilderFacts;
  /** The expression that gives the builder, unless that is inside an array or the like. */
  readonly builder: ts.Expression | undefined;
  readonly refusals: readonly Refusal[];
}

export type Mistake =
  /** A member is called before the setters that it waits for. */
  | (Common & { readonly kind: "early"; readonly method: string })
  /** A builder is handed to something that needs more of it to be set. */
  | (Common & { readonly kind: "unready" })
  /** A builder is used in place of the object that it builds. `member` is what is read from it, if anything. */
  | (Common & { readonly kind: "unbuilt"; readonly member?: string });

/** How far to look into arrays, promises, functions and objects. */
const DEEPEST = 3;

interface Receiver {
  readonly facts: BuilderFacts;
  readonly builders: readonly Type[];
}

export function* builderAt(
  types: Types,
  expression: ts.Expression,
): CheckerQuery<Receiver | undefined> {
  const builders = yield* buildersIn(types, yield* types.typeAt(expression));
  const facts = builders[0] && (yield* readBuilder(types, builders[0]));
  return facts && { facts, builders };
}

/** For a member that cannot be called. */
export function* refusedCall(
  types: Types,
  { receiver, name }: Access,
  message: string,
): CheckerQuery<Mistake | undefined> {
  const found = yield* builderAt(types, receiver);
  if (!found) return undefined;
  const { facts, builders } = found;
  const refusals = yield* refusalsOf(types, facts, builders, name);
  // With a type parameter for `Missing`, the member's type is not worked out.
  if (refusals.length === 0 && message.includes("MissingFields<")) {
    refusals.push({ kind: "missing", fields: [] });
  }
  // `builderOf` puts advice of its own in place of a field.
  const isField = (field: string): boolean => facts.fields.includes(field) || !field.includes(" ");
  if (refusals.length === 0 || !refusals.every(({ fields }) => fields.every(isField))) {
    return undefined;
  }
  return { kind: "early", facts, builder: receiver, method: name, refusals };
}

/** For an argument of `$set` that has a field which can be set only once. */
export function* repeatedSet(
  types: Types,
  { receiver, name }: Access,
  field: string,
): CheckerQuery<Mistake | undefined> {
  const facts = (yield* builderAt(types, receiver))?.facts;
  const refusals: Refusal[] = [{ kind: "again", fields: [field] }];
  return facts && { kind: "early", facts, builder: receiver, method: name, refusals };
}

/** For `builder.name`, which is a setter, where the property of the built object would `fit`. */
function* setterForProperty(
  types: Types,
  expression: ts.Expression,
  fits: (property: Type) => CheckerQuery<unknown>,
): CheckerQuery<Mistake | undefined> {
  const access = accessOf(expression);
  const found = access && (yield* builderAt(types, access.receiver));
  if (!access || !found) return undefined;
  const { facts, builders } = found;
  const property = yield* types.propertyType(facts.result, access.name);
  if (!property || !(yield* fits(property))) return undefined;
  const refusals = yield* refusalsOf(types, facts, builders, facts.buildMethod);
  return { kind: "unbuilt", facts, builder: access.receiver, member: access.name, refusals };
}

/** For a member that does not exist. */
export function* absentMember(
  types: Types,
  { receiver, name, isCalled }: Access,
): CheckerQuery<Mistake | undefined> {
  const found = yield* builderAt(types, receiver);
  if (!found) {
    return yield* setterForProperty(types, receiver, (type) => types.propertyType(type, name));
  }
  const { facts, builders } = found;
  const held = yield* refusalsOf(types, facts, builders, name);
  if (held.length > 0) {
    return { kind: "early", facts, builder: receiver, method: name, refusals: held };
  }

  const ofResult = yield* types.propertyType(facts.result, name);
  if (!ofResult) return undefined;
  // To call a field's name is to guess its setter wrongly, for which the compiler has a hint.
  const isGuess = isCalled && (facts.fields.includes(name) || !(yield* types.returnType(ofResult)));
  if (isGuess) return undefined;
  const refusals = yield* refusalsOf(types, facts, builders, facts.buildMethod);
  return { kind: "unbuilt", facts, builder: receiver, member: name, refusals };
}

/** What the builder lacks that the expected type, a builder too, does not allow it to. */
function* shortfall(
  types: Types,
  facts: BuilderFacts,
  refusals: readonly Refusal[],
  expected: Type,
): CheckerQuery<readonly Refusal[]> {
  for (const wanted of yield* types.alternatives(expected)) {
    const wantsBuilder = yield* isBuilder(types, wanted);
    const build = yield* types.propertyType(wanted, facts.buildMethod);
    const result = wantsBuilder
      ? (yield* readBuilder(types, wanted))?.result
      : build && (yield* types.returnType(build));
    if (!result || !(yield* types.isAssignable(facts.result, result))) continue;

    const allowed = wantsBuilder ? yield* missingFrom(types, facts, [wanted]) : [];
    if (allowed.length === 0) return refusals;
    const missing = refusals.find(({ kind }) => kind === "missing")?.fields ?? [];
    const fields = missing.filter((field) => !allowed.includes(field));
    return fields.length > 0 ? [{ kind: "missing", fields }] : [];
  }
  return [];
}

function* misplacedBuilder(
  types: Types,
  builder: Type,
  expected: Type,
): CheckerQuery<Mistake | undefined> {
  const facts = yield* readBuilder(types, builder);
  if (!facts) return undefined;
  const refusals = yield* refusalsOf(types, facts, [builder], facts.buildMethod);
  const lacking = yield* shortfall(types, facts, refusals, expected);
  if (lacking.length > 0) return { kind: "unready", facts, builder: undefined, refusals: lacking };
  if (!(yield* types.isAssignable(facts.result, expected))) return undefined;
  return { kind: "unbuilt", facts, builder: undefined, refusals };
}

/** Two types that should fit. */
interface Pair {
  readonly actual: Type;
  readonly expected: Type;
}

/** What two types hold in the same places. Of their properties, only those that the error names. */
function* innerPairs(
  types: Types,
  { actual, expected }: Pair,
  message: string,
): CheckerQuery<Pair[]> {
  const pairs: Pair[] = [];
  const add = (inner: Type | undefined, wanted: Type | undefined): void => {
    if (inner && wanted) pairs.push({ actual: inner, expected: wanted });
  };

  const wantedArguments = yield* types.typeArguments(expected);
  for (const [index, inner] of (yield* types.typeArguments(actual)).entries()) {
    add(inner, wantedArguments[index]);
  }
  add(yield* types.returnType(actual), yield* types.returnType(expected));
  for (const name of yield* types.propertyNames(expected)) {
    if (!message.includes(`'${name}'`) && !message.includes(`'${name}.`)) continue;
    add(yield* types.propertyType(actual, name), yield* types.propertyType(expected, name));
  }
  return pairs;
}

function* misfit(
  types: Types,
  { actual, expected }: Pair,
  message: string,
  depth: number,
): CheckerQuery<Mistake | undefined> {
  if (depth > DEEPEST) return undefined;
  for (const given of yield* types.alternatives(actual)) {
    if (yield* types.isAssignable(given, expected)) continue;
    if (yield* isBuilder(types, given)) return yield* misplacedBuilder(types, given, expected);
    for (const wanted of yield* types.alternatives(expected)) {
      for (const pair of yield* innerPairs(types, { actual: given, expected: wanted }, message)) {
        const mistake = yield* misfit(types, pair, message, depth + 1);
        if (mistake) return mistake;
      }
    }
  }
  return undefined;
}

/** For a value that is not of the type that its place asks for. */
export function* wrongValue(
  types: Types,
  value: ts.Expression,
  message: string,
): CheckerQuery<Mistake | undefined> {
  const actual = yield* types.typeAt(value);
  const expected = yield* types.expectedTypeAt(value);
  if (!actual || !expected) return undefined;
  const mistake = yield* misfit(types, { actual, expected }, message, 0);
  if (!mistake) {
    return yield* setterForProperty(types, value, (type) => types.isAssignable(type, expected));
  }
  const builders = yield* buildersIn(types, actual);
  const isSurelyOne = builders.length === (yield* types.alternatives(actual)).length;
  return isSurelyOne ? { ...mistake, builder: value } : mistake;
}
