// A member that may not be called yet has one of these types, so that the compiler's "has no call
// signatures" names the reason. Hosts recognize these names and add a plain sentence to the error.

/** Set these fields before building. */
export interface MissingFields<Fields> {
  readonly missing: Fields;
}

/** Exactly one of these fields must be set. */
export interface SetExactlyOneOf<Fields> {
  readonly oneOf: Fields;
}

/** At least one of these fields must be set. */
export interface SetAtLeastOneOf<Fields> {
  readonly anyOf: Fields;
}

/** These fields must be set together or not at all. */
export interface SetAllOrNoneOf<Fields> {
  readonly allOrNone: Fields;
}

/** This field can be set only once. */
export interface AlreadySet<Field> {
  readonly setOnce: Field;
}

/** The first fields must be set before the second. */
export interface MustBeSetBefore<Fields, Field> {
  readonly after: [Fields, Field];
}

type Listed<Order, Fields, List extends string = ""> = Order extends readonly [
  infer Name extends string,
  ...infer Rest,
]
  ? Listed<Rest, Exclude<Fields, Name>, Name extends Fields ? `${List}, ${Name}` : List>
  : List;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- unlike `string`, each `any` here stands for one character
type Ten = `${any}${any}${any}${any}${any}${any}${any}${any}${any}${any}`;
type Long = `${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}${Ten}`;

/**
 * `MissingFields` for a list of any length. The compiler cuts a long type short in a message but
 * prints a property's name whole, so a long list becomes the name of a property that the builder
 * lacks. The last branch is never taken; it makes the type covariant.
 */
export type ManyMissingFields<Order, Fields> = [Fields] extends [infer Known]
  ? Listed<Order, Known> extends `, ${infer List extends Long}`
    ? (this: { [Name in `missing fields: ${List}`]: never }) => MissingFields<Known>
    : MissingFields<Known>
  : MissingFields<Fields>;
