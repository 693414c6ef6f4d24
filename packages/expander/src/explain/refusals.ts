// Why a member of a builder cannot be called yet, read from the error type that stands in its
// place.
import { type BuilderFacts, inOrder } from "./builders.js";
import { type CheckerQuery, namesIn, resultOfCall, type Type, type Types } from "./query.js";

export type Refusal =
  /** No fields where a type parameter hides them. */
  | { readonly kind: "missing" | "stage" | "again"; readonly fields: readonly string[] }
  | { readonly kind: "order"; readonly fields: readonly string[]; readonly later: string }
  | GroupRefusal;

export interface GroupRefusal {
  readonly kind: "oneOf" | "anyOf" | "allOrNone";
  readonly fields: readonly string[];
  /** Those of the fields that are set. */
  readonly given: readonly string[];
}

/** The error types of the run-time library, in the order in which a message names them. */
export const ERROR_TYPES = new Map<string, Exclude<Refusal["kind"], "stage">>([
  ["MissingFields", "missing"],
  ["SetExactlyOneOf", "oneOf"],
  ["SetAtLeastOneOf", "anyOf"],
  ["SetAllOrNoneOf", "allOrNone"],
  ["AlreadySet", "again"],
  ["MustBeSetBefore", "order"],
]);

/** The `Missing` and `Given` of a builder with rules. */
function* stateOf(
  types: Types,
  builder: Type,
): CheckerQuery<{ missing: string[]; given: string[] }> {
  // A clone has the generated type's name, even where the builder goes by an alias of the user's.
  const copy = yield* resultOfCall(types, builder, "$clone");
  const [missing, given] = copy ? (yield* types.aliasArguments(copy)).slice(-2) : [];
  return { missing: yield* namesIn(types, missing), given: yield* namesIn(types, given) };
}

function* readRefusal(
  types: Types,
  facts: BuilderFacts,
  builder: Type,
  member: Type,
): CheckerQuery<Refusal | undefined> {
  // For a long list, the error type is what a function with an impossible `this` returns.
  const error = (yield* types.returnType(member)) ?? member;
  const kind = ERROR_TYPES.get((yield* types.nameOf(error)) ?? "");
  if (!kind) return undefined;

  const [first, second] = yield* types.typeArguments(error);
  const fields = inOrder(facts, yield* namesIn(types, first));
  if (kind === "missing" || kind === "again") return { kind, fields };
  if (kind === "order") {
    const [later = ""] = yield* namesIn(types, second);
    return { kind, fields, later };
  }
  const { given } = yield* stateOf(types, builder);
  return { kind, fields, given: fields.filter((field) => given.includes(field)) };
}

/** A staged builder lacks every member but the setter of the first field that is missing. */
function* stageRefusal(
  types: Types,
  facts: BuilderFacts,
  builder: Type,
  name: string,
): CheckerQuery<Refusal[]> {
  const missing = inOrder(facts, (yield* stateOf(types, builder)).missing);
  if (missing.length === 0) return [];
  if (name === facts.buildMethod) return [{ kind: "missing", fields: missing }];
  const turn = missing.indexOf(facts.setters.get(name) ?? "");
  return [{ kind: "stage", fields: turn > 0 ? missing.slice(0, turn) : missing }];
}

/** Several builders, as after `a ? b : c`, lack together what each of them lacks. */
function merge(facts: BuilderFacts, refusals: readonly Refusal[]): Refusal[] {
  const kinds = ["stage", ...ERROR_TYPES.values()];
  const position = ({ fields }: Refusal): number => facts.fields.indexOf(fields[0] ?? "");
  const merged = new Map<string, Refusal>();
  for (const refusal of refusals) {
    const isList = refusal.kind === "missing" || refusal.kind === "stage";
    const key = isList ? refusal.kind : JSON.stringify(refusal);
    const fields = inOrder(facts, [...(merged.get(key)?.fields ?? []), ...refusal.fields]);
    merged.set(key, { ...refusal, fields });
  }
  return [...merged.values()].sort(
    (a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || position(a) - position(b),
  );
}

/** What keeps the member from being called on one of these builders. */
export function* refusalsOf(
  types: Types,
  facts: BuilderFacts,
  builders: readonly Type[],
  name: string,
): CheckerQuery<Refusal[]> {
  if (!facts.members.has(name)) return [];
  const refusals: Refusal[] = [];
  for (const builder of builders) {
    const member = yield* types.propertyType(builder, name);
    if (!member) refusals.push(...(yield* stageRefusal(types, facts, builder, name)));
    for (const alternative of member ? yield* types.alternatives(member) : []) {
      const refusal = yield* readRefusal(types, facts, builder, alternative);
      if (refusal) refusals.push(refusal);
    }
  }
  return merge(facts, refusals);
}

/** The required fields that one of these builders lacks. */
export function* missingFrom(
  types: Types,
  facts: BuilderFacts,
  builders: readonly Type[],
): CheckerQuery<readonly string[]> {
  const refusals = yield* refusalsOf(types, facts, builders, facts.buildMethod);
  return refusals.find(({ kind }) => kind === "missing")?.fields ?? [];
}

/**
 * The fields that must all be set to lift the refusal. None where the user has a choice to make.
 */
export function fieldsToSet(refusal: Refusal): readonly string[] {
  switch (refusal.kind) {
    case "missing":
    case "stage":
    case "order":
      return refusal.fields;
    case "allOrNone":
      return refusal.fields.filter((field) => !refusal.given.includes(field));
    default:
      return [];
  }
}
