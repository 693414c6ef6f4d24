// Random classes as people write them: what is chosen. `source.ts` writes them out.
import fc from "fast-check";

export const NAMES = ["alpha", "beta", "gamma"];

const oneOf = fc.constantFrom;
const rarely = oneOf(false, false, false, true);

const field = fc.record({
  presence: oneOf("required", "optional", "defaulted"),
  /** Whether the constructor takes it, if there is one. */
  isPassed: oneOf(true, true, true, false),
  /** Whether its property's type excludes `undefined`, although it may be left out. */
  promises: fc.boolean(),
  storage: oneOf("plain", "plain", "underscore", "private", "renamed"),
  /** How a passed value gets to its property. */
  treatment: oneOf(
    "store",
    "store",
    "local",
    "ifGiven",
    "ifTruthy",
    "fallback",
    "ternary",
    "ifElse",
    "overInitializer",
    "trim",
    "trimAfter",
    "hash",
    "hashIfGiven",
    "method",
    "accessor",
    "accessorIfGiven",
    "afterReturn",
    "parameterProperty",
    "parent",
  ),
  /** What a field is that is not passed. */
  member: oneOf("property", "property", "pair", "declare", "inherited"),
  /** What the constructor or the set accessor does to such a field. */
  afterwards: oneOf("nothing", "nothing", "nothing", "trim", "hash", "fill"),
  /** Whether the class has the `include` or `Keep` that it needs. */
  optsIn: oneOf(true, true, true, false),
});

const options = fc.record({
  type: oneOf("inline", "named", "named", "partial"),
  reading: oneOf("access", "access", "pattern", "destructured"),
  body: oneOf(
    "each",
    "each",
    "each",
    "each",
    "assign",
    "assign",
    "assignOverDefaults",
    "loop",
    "hold",
    "holdCopy",
    "parentHolds",
    "parentAssigns",
  ),
  /** Whether another parameter stands beside it. */
  isNamed: rarely,
  optsIn: oneOf(true, true, true, false),
});

export const shapes = fc.record({
  fields: fc.array(field, { minLength: 1, maxLength: NAMES.length }),
  takes: oneOf("nothing", "parameters", "parameters", "options", "options", "options"),
  options,
  factory: oneOf("none", "none", "none", "none", "forwards", "assigns"),
  /** Which declarations stand in another file than the class. */
  apart: fc.record({ type: fc.boolean(), parent: fc.boolean(), child: fc.boolean() }),
  child: oneOf("none", "none", "none", "plain", "plainWithConstructor", "built"),
  slug: oneOf("none", "none", "none", "none", "inBody", "inMethod"),
  hasSerial: rarely,
  logsEvent: oneOf(...Array<boolean>(11).fill(false), true),
  usesDeclared: fc.boolean(),
});

type Generated<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
export type Shape = Generated<typeof shapes>;
export type Field = Generated<typeof field> & { name: string };
