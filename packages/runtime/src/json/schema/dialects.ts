// What differs between the versions of JSON Schema.
import type { Untyped } from "../../builder/definition.js";
import type { Literal } from "../model.js";

export type Schema = Record<string, Untyped>;

export interface Dialect {
  /** The `$schema` of a document. */
  readonly id: string | undefined;
  /** The keyword under which shared schemas stand. */
  readonly definitions: string;
  readonly isOpenApi: boolean;
  readonly hasPrefixItems: boolean;
}

const DIALECTS: Record<string, Dialect> = {
  "draft-2020-12": {
    id: "https://json-schema.org/draft/2020-12/schema",
    definitions: "$defs",
    isOpenApi: false,
    hasPrefixItems: true,
  },
  "draft-07": {
    id: "http://json-schema.org/draft-07/schema#",
    definitions: "definitions",
    isOpenApi: false,
    hasPrefixItems: false,
  },
  "openapi-3.0": {
    id: undefined,
    definitions: "definitions",
    isOpenApi: true,
    hasPrefixItems: false,
  },
};

export function dialectOf(target: string): Dialect {
  if (Object.hasOwn(DIALECTS, target)) return DIALECTS[target]!;
  const known = Object.keys(DIALECTS).join(", ");
  throw new TypeError(`There is no JSON Schema for the target "${target}"; use one of ${known}`);
}

export const never = (): Schema => ({ not: {} });

const isNever = (schema: Schema): boolean => JSON.stringify(schema.not) === "{}";

export function anyOf(schemas: readonly Schema[]): Schema {
  const members = schemas.flatMap((schema): Schema[] =>
    schema.anyOf && Object.keys(schema).length === 1 ? schema.anyOf : [schema],
  );
  const possible = members.filter((schema) => !isNever(schema));
  return possible.length > 1 ? { anyOf: possible } : (possible[0] ?? never());
}

/** OpenAPI 3.0 has no type for `null`, only `nullable` beside another type. */
export function nullSchema({ isOpenApi }: Dialect): Schema {
  return isOpenApi ? { type: "string", nullable: true, enum: [null] } : { type: "null" };
}

export function orNull(schema: Schema, dialect: Dialect): Schema {
  const isOneType = typeof schema.type === "string" && !schema.allOf && !schema.not;
  if (!isOneType) return anyOf([schema, nullSchema(dialect)]);
  const { const: only, ...rest } = schema;
  const values = only === undefined ? schema.enum : [only];
  return {
    ...rest,
    ...(dialect.isOpenApi ? { nullable: true } : { type: [schema.type, "null"] }),
    ...(values && { enum: [...values, null] }),
  };
}

export function literalsSchema(literals: readonly Literal[], dialect: Dialect): Schema {
  const values = literals.filter((value) => value !== null);
  const byType = [...new Set(values.map((value) => typeof value))].map((type) => {
    const ofType = values.filter((value) => typeof value === type);
    const isConstant = ofType.length === 1 && !dialect.isOpenApi;
    return isConstant ? { type, const: ofType[0] } : { type, enum: ofType };
  });
  return literals.includes(null) ? orNull(anyOf(byType), dialect) : anyOf(byType);
}

/** `others` is the schema of the items after the first, if there may be any. */
export function tupleSchema(
  first: readonly Schema[],
  others: Schema | undefined,
  { isOpenApi, hasPrefixItems }: Dialect,
): Schema {
  const length = others ? {} : { maxItems: first.length };
  if (isOpenApi || first.length === 0) {
    return { type: "array", items: anyOf([...first, ...(others ? [others] : [])]), ...length };
  }
  return hasPrefixItems
    ? { type: "array", prefixItems: first, ...(others && { items: others }), ...length }
    : { type: "array", items: first, ...(others && { additionalItems: others }), ...length };
}

/** Before draft 2019-09, a keyword beside `$ref` is ignored. */
export function described(schema: Schema, description: string | undefined): Schema {
  if (description === undefined) return schema;
  return { ...(schema.$ref ? { allOf: [schema] } : schema), description };
}
