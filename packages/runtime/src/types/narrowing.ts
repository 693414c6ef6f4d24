// A subclass may narrow a `@Builder.Nested` field, as with `declare pet: Dog`. The inherited setters
// still start an `Animal`'s builder for a callback, so in the subclass they take only finished dogs.
import type { Item, MapValue, RecordValue } from "./fields.js";
import type { MethodsOf, Model } from "./model.js";

/** What the nested callbacks among these arguments build. */
type BuiltBy<Argument> = Argument extends (builder: never) => infer Builder
  ? Builder[keyof Builder] extends () => infer Built
    ? Built
    : never
  : never;

type ElementOf<Collection> = [Collection] extends [ReadonlyMap<unknown, unknown>]
  ? MapValue<Collection>
  : [Collection] extends [Iterable<unknown>]
    ? Item<Collection>
    : RecordValue<Collection>;

/** Each argument that could be a callback becomes a `Value`. A map's key stays as it is. */
type Finished<List, Value> = {
  [Index in keyof List]: [BuiltBy<List[Index]>] extends [never]
    ? List[Index]
    : Value | (List[Index] & undefined);
};

/** `unknown` leaves the inherited signature in force: it takes no callback, or one that fits. */
type NarrowedSetter<Signature, Value> = Signature extends (...args: infer List) => unknown
  ? [BuiltBy<List[number]>] extends [Value]
    ? unknown
    : (...args: Finished<List, Value>) => void
  : unknown;

/** `Types` has the subclass's type of each field that it narrows. */
export type NarrowedSetters<Parent extends Model, Types> = {
  [
    Name in MethodsOf<Parent["keys"], keyof Types> &
      (Parent["special"] | Parent["adders"]) &
      keyof Parent["setters"]
  ]: NarrowedSetter<
    Parent["setters"][Name],
    Name extends Parent["adders"]
      ? ElementOf<NonNullable<Types[Parent["keys"][Name] & keyof Types]>>
      : Types[Parent["keys"][Name] & keyof Types]
  >;
};
