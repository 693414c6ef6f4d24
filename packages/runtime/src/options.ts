/* eslint-disable @typescript-eslint/no-explicit-any -- a decorator cannot know its field's type; the expansion checks it */

/** A schema of any library that implements Standard Schema, such as zod or valibot. */
export interface StandardSchema {
  readonly "~standard": { readonly validate: (value: unknown) => unknown };
}

export interface SingularOptions {
  /** The adder's name. By default, the English singular of the field's name. */
  readonly name?: string;
  /** Demands at least one item. */
  readonly required?: boolean;
}

/** A key in JSON, or the path of keys that leads to a nested one. */
export type JsonKey = string | readonly string[];

export interface JsonOptions {
  /** `"refuse"` reports the keys that are no field. By default they are ignored. */
  readonly unknownKeys?: "ignore" | "refuse";
  /** How the class's own fields are spelled in JSON: `hookID` is `hook_id` in `"snake_case"`. */
  readonly keys?: "snake_case" | "kebab-case" | "PascalCase" | "CONSTANT_CASE";
  /** Adds `toJSON()`, which writes what `fromJSON` reads. */
  readonly write?: boolean;
  /** Puts the JSDoc comments into the JSON Schema, as descriptions. */
  readonly describe?: boolean;
  /** The subclasses among which `fromJSON` chooses by tag, as in `() => [Cat, Dog]`. */
  readonly subtypes?: () => readonly unknown[];
}

/** The field annotations as options, for parameters, where standard decorators are not allowed. */
export interface FieldOptions {
  /** As `@Singular`: an adder, a bulk adder and a clearer for a collection. */
  readonly singular?: boolean | string | SingularOptions;
  /** As `@Builder.Ignore`: no setter. */
  readonly ignore?: boolean;
  /** As `@Builder.Name`: the setter's exact name. */
  readonly name?: string;
  /** As `@Builder.NonNull`: refuses `null` and `undefined` at run time. */
  readonly nonNull?: boolean;
  /** As `@Builder.ObtainVia`: where `toBuilder()` reads the field. */
  readonly obtainVia?: (self: any) => unknown;
  /** As `@Builder.Convert`: the setter takes this function's parameters. */
  readonly convert?: (...args: any[]) => unknown;
  /** As `@Builder.Nested`: the setter also takes a callback on the field class's builder. */
  readonly nested?: boolean;
  /** As `@Builder.Optional`: not demanded, although its type says so. */
  readonly optional?: boolean;
  /** As `@Builder.Keep`: `toBuilder()` carries the property over, unless its setter is called. */
  readonly keep?: boolean;
  /**
   * As `@Builder.Key`: the field's key in JSON, or the list of that decorator's arguments. So
   * `["memo", "comment"]` is two keys, and `[["owner", "city"]]` is a path.
   */
  readonly key?: string | readonly JsonKey[];
  /** As `@Builder.Write`: how `toJSON()` writes the field, or `false` if it never does. */
  readonly write?: ((value: any) => unknown) | false;
  /** As `@Builder.After`: the setter is available once these fields have been given. */
  readonly after?: string | readonly string[];
  /** As `@Builder.Check`: a predicate or a schema that the value must pass. */
  readonly check?: ((value: any) => unknown) | StandardSchema;
  /** The message for a failed `check`. */
  readonly message?: string;
}

/**
 * The options of `@Builder({ ... })`. They are read at compile time, so each must be written out as
 * a literal.
 */
export interface BuilderOptions {
  /** `"with"` gives `withName()`. Adders take it too; `clearTags()` does not. */
  readonly setterPrefix?: string;
  /** Renames `builder()`. An empty name leaves it out. */
  readonly builderMethodName?: string;
  /** Renames `build()`. */
  readonly buildMethodName?: string;
  /** Who may call `builder()`. */
  readonly access?: "public" | "protected" | "private";
  /** Adds `instance.toBuilder()`, which starts from the instance's values. */
  readonly toBuilder?: boolean;
  /** Fields that are the arguments of `builder(...)`. */
  readonly start?: readonly string[];
  /** `"runtime"` leaves required fields and rules to the run-time checks. */
  readonly check?: "compile" | "runtime";
  /**
   * Passes the fields to the constructor as one object. Detected for a sole parameter that is
   * destructured or `Partial<ThisClass>`. A string names that parameter among several.
   */
  readonly optionsObject?: boolean | string;
  /** More fields: a plain parent's properties, `declare` properties and get/set pairs. */
  readonly include?: readonly string[];
  /** Includes every `declare` property. */
  readonly declared?: boolean;
  /** Includes the public properties of parents without `@Builder`, but for installed packages'. */
  readonly inherited?: boolean;
  /**
   * Required setters come one at a time in declaration order; the rest and `build()` after them.
   */
  readonly staged?: boolean;
  /** Groups of fields of which exactly one must be set. */
  readonly oneOf?: readonly (readonly string[])[];
  /** Groups of fields of which at least one must be set. */
  readonly anyOf?: readonly (readonly string[])[];
  /** Groups of fields that must be set together or not at all. */
  readonly allOrNone?: readonly (readonly string[])[];
  /** A second call of a setter is an error. Adders may be repeated. */
  readonly setOnce?: boolean;
  /** Every setter returns a new builder and leaves the old one untouched. */
  readonly persistent?: boolean;
  /** Freezes the instance, and gives it its own frozen copies of its arrays. */
  readonly freeze?: boolean;
  /**
   * Publishes the fields through reflect-metadata, for `getBuilderMetadata` of
   * `buildwright/reflect`.
   */
  readonly metadata?: boolean;
  /** Adds `fromJSON` and `tryFromJSON`, which check parsed JSON against the fields' types. */
  readonly json?: boolean | JsonOptions;
  /**
   * `"strict"` makes every warning about this builder an error, `"error"` only those that version
   * 0.2.0 gave, and `"off"` hides them.
   */
  readonly warnings?: "warn" | "error" | "strict" | "off";
  /** Annotations by field name. */
  readonly fields?: Readonly<Record<string, FieldOptions>>;
}
