import type { BuilderOptions, FieldOptions, JsonKey, SingularOptions } from "./options.js";

/** Fits a member or a parameter, under standard and under experimental decorators. */
export type MemberDecorator = (target: unknown, context: unknown, descriptor?: unknown) => void;

/** Fits a class or a method, under standard and under experimental decorators. */
export type TargetDecorator = (target: unknown, context?: unknown, descriptor?: unknown) => void;

export interface BuilderDecorator {
  /** Gives a class, or a method's arguments, a typed builder. */
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- the only type that admits a private constructor
  (target: Function): void;
  /** Gives a class, or a method's arguments, a typed builder. */
  (target: unknown, context: unknown, descriptor?: unknown): void;
  /** Gives a class, or a method's arguments, a typed builder. */
  (options?: BuilderOptions): TargetDecorator;
  /** Leaves this property or optional parameter out of the builder. */
  readonly Ignore: MemberDecorator & (() => MemberDecorator);
  /** Gives the setter this exact name, without `setterPrefix`. */
  readonly Name: (name: string) => MemberDecorator;
  /** Makes `build()` refuse `null` and `undefined` for this field. */
  readonly NonNull: MemberDecorator & (() => MemberDecorator);
  /** Says where `toBuilder()` reads this field. */
  readonly ObtainVia: (read: NonNullable<FieldOptions["obtainVia"]>) => MemberDecorator;
  /**
   * Makes the setter take this function's parameters and store its result. With `@Singular`, it is
   * the adder that does.
   */
  readonly Convert: (convert: NonNullable<FieldOptions["convert"]>) => MemberDecorator;
  /** Lets the setter, or the adder, take a callback on the builder of the field's own class. */
  readonly Nested: MemberDecorator & (() => MemberDecorator);
  /**
   * Leaves the field to something else, such as a database: it has a setter, but is not demanded.
   */
  readonly Optional: MemberDecorator & (() => MemberDecorator);
  /**
   * Makes `toBuilder()` carry the property over whatever the constructor makes, unless its setter
   * is called.
   */
  readonly Keep: MemberDecorator & (() => MemberDecorator);
  /**
   * Names the field's key in JSON, and opens a field that is not public. An array is a path. Of
   * several keys, the first that is present is read, and the first is written.
   */
  readonly Key: (key: JsonKey, ...others: JsonKey[]) => MemberDecorator;
  /** Says how `toJSON()` writes the field, or with `false` that it never does. */
  readonly Write: (write: NonNullable<FieldOptions["write"]>) => MemberDecorator;
  /** Makes the setter or adder available once these fields have been given. */
  readonly After: (field: string, ...more: string[]) => MemberDecorator;
  /**
   * Checks the value at `build()`, with a predicate or a Standard Schema. All failures are reported
   * together.
   */
  readonly Check: (check: NonNullable<FieldOptions["check"]>, message?: string) => MemberDecorator;
  /**
   * Makes this static method a method of the builder too. Its first parameter takes the builder.
   */
  readonly Method: MemberDecorator & (() => MemberDecorator);
  /**
   * Runs this method on the finished instance. What it throws becomes the `cause` of a
   * `BuilderError`.
   */
  readonly Validate: MemberDecorator & (() => MemberDecorator);
}

export interface SingularDecorator {
  /** Gives an array, set, map or record an adder for items, a bulk adder and a clearer. */
  (target: unknown, context: unknown, descriptor?: unknown): void;
  /** Gives an array, set, map or record an adder for items, a bulk adder and a clearer. */
  (nameOrOptions?: string | SingularOptions): MemberDecorator;
}

const ANNOTATIONS = [
  "Ignore",
  "Name",
  "NonNull",
  "ObtainVia",
  "Convert",
  "Nested",
  "Optional",
  "Keep",
  "Key",
  "Write",
  "After",
  "Check",
  "Method",
  "Validate",
];

/** Expansion removes the decorators, so one that runs shows a build without Buildwright. */
function unexpanded(name: string): () => never {
  return () => {
    throw new Error(
      `@${name} reached run time: this file was compiled without Buildwright. ` +
        'Run "npx buildwright init" and build with "npx buildwright tsc", or with tspc and this entry in the "plugins" of tsconfig.json: ' +
        '{ "name": "buildwright/plugin", "transform": "buildwright/plugin", "transformProgram": true }. ' +
        "A bundler, Jest or Node needs its own plugin, such as buildwright/vite, buildwright/jest or buildwright/register. " +
        'A decorator imported through your own module needs that module in "importSources". "npx buildwright doctor" checks a set-up.',
    );
  };
}

function builderDecorator(): BuilderDecorator {
  const annotations = Object.fromEntries(
    ANNOTATIONS.map((name) => [name, unexpanded(`Builder.${name}`)]),
  );
  return Object.assign(unexpanded("Builder"), annotations) as unknown as BuilderDecorator;
}

/**
 * Gives a class, or a method's arguments, a typed builder. Forgetting a required field is a compile
 * error that names it.
 */
export const Builder: BuilderDecorator = /* @__PURE__ */ builderDecorator();

/** The same as `Builder`, which handles inheritance by itself. */
export const SuperBuilder: BuilderDecorator = Builder;

/** Gives an array, set, map or record an adder for items, a bulk adder and a clearer. */
export const Singular: SingularDecorator = /* @__PURE__ */ unexpanded("Singular");
