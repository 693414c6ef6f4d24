import { readableLegacyClass } from "../../legacy/json/index.js";
import type { JsonClass } from "../classes/describe.js";
import { keyOf, messageOf } from "../problems.js";
import { FAILED, Reading } from "../reading.js";
import { type JsonSchemaOptions, toJsonSchema } from "./document.js";

/**
 * A [Standard Schema](https://standardschema.dev) that reads parsed JSON into an `Output`. It is
 * also a Standard JSON Schema.
 */
export interface BuilderSchema<Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "buildwright";
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly { message: string; path: readonly PropertyKey[] }[] };
    readonly jsonSchema: {
      /** Describes what `fromJSON` accepts. */
      readonly input: (options: JsonSchemaOptions) => Record<string, unknown>;
      /** Describes what `toJSON` writes. */
      readonly output: (options: JsonSchemaOptions) => Record<string, unknown>;
    };
    /** Never present: it carries the types. */
    readonly types?: { readonly input: unknown; readonly output: Output } | undefined;
  };
}

/**
 * The Standard Schema of a class with `json`, for the routers, form libraries and OpenAPI
 * generators that take one.
 */
export function schemaOf<Output extends Self, Self>(
  Class: { readonly prototype: Self; fromJSON(value: unknown): Output } & (
    { $jsonType(): unknown } | { $json(): unknown }
  ),
): BuilderSchema<Output>;
export function schemaOf(Class: object): BuilderSchema<unknown> {
  // The classes that this one names may not be declared yet, so it is looked into on first use.
  let described: JsonClass | undefined;
  const find = (): JsonClass => (described ??= readableLegacyClass(Class));
  const hasOwnJson = ["$jsonType", "$json"].some((name) => Object.hasOwn(Object(Class), name));
  if (!hasOwnJson) find();
  return {
    "~standard": {
      version: 1,
      vendor: "buildwright",
      validate(input) {
        const reading = new Reading();
        const value = find().type.read(input, reading);
        if (value !== FAILED) return { value };
        const issues = reading.problems.map((problem) => ({
          message: messageOf(problem),
          path: [...problem.path.map(keyOf), ...(problem.inside ?? [])],
        }));
        return { issues };
      },
      jsonSchema: {
        input: (options) => toJsonSchema(find().type, "input", options),
        output: (options) => toJsonSchema(find().type, "output", options),
      },
    },
  };
}
