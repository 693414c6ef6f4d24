// Writes a type as a JSON Schema.
import type {
  Alternatives,
  JsonType,
  ObjectType,
  Property,
  RecordType,
  SingleType,
} from "../model.js";
import { pathsOf } from "../types/properties.js";
import { decidingTags } from "../types/tags.js";
import { membersOf, takes } from "../values.js";
import {
  anyOf,
  described,
  type Dialect,
  dialectOf,
  literalsSchema,
  never,
  nullSchema,
  orNull,
  type Schema,
  tupleSchema,
} from "./dialects.js";
import { groupConditions, ObjectSchema, present } from "./objects.js";
import { datePattern, keyPattern, templatePattern } from "./patterns.js";

export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | "openapi-3.0" | (string & {});
  readonly libraryOptions?:
    | {
        /**
         * What a `$ref` starts with, such as `#/components/schemas/`. With it, each nested class
         * gets a definition, and the caller moves the definitions to that place.
         */
        readonly references?: string | undefined;
        readonly [name: string]: unknown;
      }
    | undefined;
}

/** A type that may be described once and referred to. */
interface Definition {
  readonly name: string;
  uses: number;
}

class Document {
  /** An object type has two schemas if classes with different `unknownKeys` hold it. */
  private readonly lax = new Map<JsonType, Definition>();
  private readonly strict = new Map<JsonType, Definition>();
  private readonly names = new Set<string>();
  private readonly schemas = new Map<Definition, Schema | undefined>();
  /** The first pass only counts uses, so that the second can write a type used once in place. */
  private isCounting = true;
  private refusesUnknownKeys = false;

  constructor(
    private readonly root: JsonType,
    private readonly isInput: boolean,
    private readonly dialect: Dialect,
    private readonly references: string | undefined,
  ) {}

  write(): Schema {
    this.schemaOf(this.root);
    this.isCounting = false;
    const schema = this.schemaOf(this.root);
    const { id, definitions } = this.dialect;
    const shared = Array.from(this.schemas, ([{ name }, definition]) => [name, definition]);
    return {
      ...(id && { $schema: id }),
      ...schema,
      ...(shared.length > 0 && { [definitions]: Object.fromEntries(shared) }),
    };
  }

  private schemaOf(type: JsonType): Schema {
    if (!("members" in type)) return this.single(type);
    return type.name ? this.reference(type) : this.union(type);
  }

  private freshName(wanted: string): string {
    const stem = wanted.replace(/[^\w.-]/g, "_");
    let name = stem;
    for (let count = 2; this.names.has(name); count++) name = `${stem}${count}`;
    this.names.add(name);
    return name;
  }

  private reference(type: Alternatives): Schema {
    const target = type.members()[0]!;
    if (target === this.root && this.references === undefined) return { $ref: "#" };
    const isClass = membersOf(target).every((member) => "of" in member && member.of);
    const known = this.refusesUnknownKeys && !isClass ? this.strict : this.lax;
    const definition = known.get(target) ?? { name: this.freshName(type.name!()), uses: 0 };
    known.set(target, definition);
    if (this.isCounting) return ++definition.uses === 1 ? this.schemaOf(target) : {};

    const isWanted = isClass && this.references !== undefined;
    if (definition.uses === 1 && !isWanted) return this.schemaOf(target);
    if (!this.schemas.has(definition)) {
      this.schemas.set(definition, undefined);
      this.schemas.set(definition, this.schemaOf(target));
    }
    return { $ref: `${this.references ?? `#/${this.dialect.definitions}/`}${definition.name}` };
  }

  private union(type: Alternatives): Schema {
    const isNull = (member: JsonType): boolean =>
      member.kind === "undefined" ||
      (member.kind === "literals" && member.values.length === 1 && member.values[0] === null);
    const members = type.members().filter((member) => !isNull(member));
    const schema = anyOf(members.map((member) => this.schemaOf(member)));

    // A class may leave its own tag out, but not where the tag has to choose it.
    const objects = membersOf(type).filter((member) => member.takes.includes("object"));
    const hasClass = objects.some((member) => "of" in member && member.of);
    const tags = hasClass && this.isInput ? decidingTags(objects) : [];
    const demands = tags.slice(0, 1).map(({ paths, values }) => {
      const value = literalsSchema(values, this.dialect);
      return anyOf(paths.map((path) => present(path, value)));
    });
    const tagged = demands.length > 0 ? { ...schema, allOf: demands } : schema;
    return members.length < type.members().length ? orNull(tagged, this.dialect) : tagged;
  }

  private single(type: SingleType): Schema {
    switch (type.kind) {
      case "string":
      case "number":
      case "boolean":
        return { type: type.kind };
      case "undefined":
        return nullSchema(this.dialect);
      case "unknown":
        return {};
      case "opaque":
        return never();
      case "date":
        return { type: "string", ...(this.isInput ? { pattern: datePattern() } : DATE_TIME) };
      case "literals":
        return literalsSchema(type.values, this.dialect);
      case "template":
        return { type: "string", pattern: templatePattern(type) };
      case "array":
      case "set":
        return { type: "array", items: this.schemaOf(type.item) };
      case "tuple": {
        const others = type.rest && [type.rest, ...type.last].map((item) => this.schemaOf(item));
        const first = type.first.map((item) => this.schemaOf(item));
        const schema = tupleSchema(first, others && anyOf(others), this.dialect);
        return { ...schema, minItems: type.fewest };
      }
      case "record":
      case "map":
        return this.record(type);
      case "object":
        return type.of ? this.instance(type) : this.object(type).finish(this.refusesUnknownKeys);
      case "converted": {
        const inputs = this.isInput ? type.inputs : type.inputs.slice(0, 1);
        const schemas = inputs.map((input) => this.schemaOf(input));
        const distinct = new Map(schemas.map((schema) => [JSON.stringify(schema), schema]));
        return distinct.has("{}") ? {} : anyOf([...distinct.values()]);
      }
    }
  }

  private valueOf({ type, presence, field, doc }: Property): Schema {
    let schema = this.schemaOf(type);
    const conditions: Schema[] = [];
    if (field?.collection && field.required) {
      const isList = field.collection === "array" || field.collection === "set";
      schema = { ...(schema.type ? schema : { allOf: [schema] }) };
      schema[isList ? "minItems" : "minProperties"] = 1;
    }
    const refusesNull = field?.nonNull || (field?.collection && field.required);
    if (takes(type, "null")) {
      if (refusesNull) conditions.push({ not: nullSchema(this.dialect) });
    } else if (presence === "optional" && this.isInput) schema = orNull(schema, this.dialect);
    return described(conditions.length > 0 ? { allOf: [schema, ...conditions] } : schema, doc);
  }

  private object({ properties }: ObjectType | RecordType): ObjectSchema {
    const object = new ObjectSchema(this.dialect, this.isInput);
    for (const property of properties) {
      const { presence, entry, field } = property;
      if (this.isInput) {
        object.add(pathsOf(property), this.valueOf(property), presence === "required");
      } else if (entry?.write !== false) {
        const isFilled = entry?.tag || field?.empty || (field?.hasDefault && !entry?.undefinable);
        const isAlwaysWritten = presence === "required" || isFilled === true;
        object.add(pathsOf(property).slice(0, 1), this.valueOf(property), isAlwaysWritten);
      }
    }
    return object;
  }

  private instance(type: ObjectType): Schema {
    const outer = this.refusesUnknownKeys;
    this.refusesUnknownKeys = type.of!.unknownKeys === "refuse";
    const object = this.object(type);
    if (this.isInput) object.conditions.push(...groupConditions(type, this.dialect));
    const schema = object.finish(this.refusesUnknownKeys);
    this.refusesUnknownKeys = outer;
    return described(schema, type.of!.doc);
  }

  private record(type: RecordType): Schema {
    const declared = type.properties.length > 0 && this.object(type).finish(false);
    const signatures = type.indexes.map(({ keys, item }) => ({
      pattern: keys && keyPattern(membersOf(keys)),
      schema: this.schemaOf(item),
    }));
    const patterned = signatures.filter(({ pattern }) => pattern !== undefined);
    // OpenAPI 3.0 cannot say anything about keys.
    if (patterned.length === 0 || this.dialect.isOpenApi) {
      const additionalProperties = anyOf(signatures.map(({ schema }) => schema));
      return { type: "object", ...declared, additionalProperties };
    }
    return {
      type: "object",
      ...declared,
      patternProperties: Object.fromEntries(
        patterned.map(({ pattern, schema }) => [pattern, schema]),
      ),
      additionalProperties:
        signatures.find(({ pattern }) => pattern === undefined)?.schema ?? false,
    };
  }
}

const DATE_TIME = { format: "date-time" };

export function toJsonSchema(
  type: JsonType,
  side: "input" | "output",
  { target, libraryOptions }: JsonSchemaOptions,
): Schema {
  const dialect = dialectOf(target);
  return new Document(type, side === "input", dialect, libraryOptions?.references).write();
}
