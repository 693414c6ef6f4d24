import { classReader } from "./classes.js";
import { assertHasJson } from "./hierarchy.js";
import { keyOf, messageOf } from "./problems.js";
import { type Reader, Reading } from "./reading.js";

/** A [Standard Schema](https://standardschema.dev) that reads parsed JSON into an `Output`. */
export interface BuilderSchema<Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "buildwright";
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly { message: string; path: readonly PropertyKey[] }[] };
    /** Never present: it carries the types. */
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

/**
 * The Standard Schema of a class with `json: true`, for the routers and form libraries that take
 * one.
 */
export function schemaOf<Output extends Self, Self>(Class: {
  readonly prototype: Self;
  fromJSON(value: unknown): Output;
  $json(): unknown;
}): BuilderSchema<Output>;
export function schemaOf(Class: object): BuilderSchema<unknown> {
  // The classes that this one nests may not be declared yet, so it is looked into on first use.
  if (!Object.hasOwn(Object(Class), "$json")) assertHasJson(Class);
  let reader: Reader | undefined;
  return {
    "~standard": {
      version: 1,
      vendor: "buildwright",
      validate(input) {
        if (!reader) {
          assertHasJson(Class);
          reader = classReader(Class);
        }
        const reading = new Reading();
        const value = reading.read(reader, input);
        if (reading.problems.length === 0) return { value };
        const issues = reading.problems.map((problem) => ({
          message: messageOf(problem),
          path: [...problem.path.map(keyOf), ...(problem.inside ?? [])],
        }));
        return { issues };
      },
    },
  };
}
