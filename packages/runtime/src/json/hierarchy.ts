// Joins what a class and its ancestors say about JSON.
import type { Definition, Field } from "../builder/definition.js";
import type { JsonDescription, JsonField, JsonType } from "./description.js";
import type { NamedTypes } from "./kinds.js";

export interface JsonClass {
  readonly name: string;
  $builder(): Definition;
  $json(): JsonDescription;
}

/** How one field of the builder is read. */
export interface Source {
  readonly field: Field;
  readonly key: string;
  /**
   * The property's own spelling, `_id` for the field `id`, which is what `JSON.stringify` writes.
   */
  readonly otherKey: string | undefined;
  readonly type: JsonType;
  readonly types: NamedTypes;
}

interface Entry extends JsonField {
  readonly types: NamedTypes;
}

/** A mistake in the program and not in the input, so it is no `BuilderError`. */
function misuse(Class: Partial<JsonClass>, problem: string): never {
  throw new TypeError(`${Class?.name} cannot be read from JSON: ${problem}`);
}

export function assertHasJson(Class: Partial<JsonClass>): asserts Class is JsonClass {
  const description = Class?.$json?.();
  if (!description || description.owner !== Class) {
    misuse(Class, "give it @Builder({ json: true })");
  }
  if (description.abstract) misuse(Class, "it is abstract");
}

/** The class's description and its ancestors', base class first, up to one that lacks `json`. */
function descriptionsOf(Class: object): JsonDescription[] {
  const descriptions: JsonDescription[] = [];
  for (let next: object | null = Class; next; next = Object.getPrototypeOf(next)) {
    if (Object.hasOwn(next, "$json")) descriptions.unshift((next as JsonClass).$json());
    else if (Object.hasOwn(next, "$builder")) break;
  }
  return descriptions;
}

function isConverted(type: JsonType | undefined): type is Extract<JsonType, { convert: unknown }> {
  return typeof type === "object" && "convert" in type;
}

/** A field that is declared again keeps its key, and its converter unless it has another. */
function redeclare(inherited: Entry, own: Entry): Entry {
  const key = own.key ?? inherited.key;
  const hidden = own.passedOn ? inherited.hidden : own.hidden;
  if (!isConverted(inherited.type) || isConverted(own.type)) return { ...own, key, hidden };
  // The new type may be narrower, so no value of the old one gets past the converter.
  return { ...inherited, key, hidden, type: { ...inherited.type, or: undefined } };
}

function sourceOf(Class: JsonClass, field: Field, entry: Entry | undefined): Source[] {
  const { name, property } = field;
  if (!entry) misuse(Class, `the class that declares "${name}" needs json: true`);
  if (entry.hidden && entry.key === undefined) {
    if (field.required) misuse(Class, `"${name}" is required but not public; give it @Builder.Key`);
    return [];
  }
  if (!entry.type) misuse(Class, `the type of "${name}" is unknown; give it @Builder.Check`);
  const otherKey = entry.key === undefined && property === `_${name}` ? property : undefined;
  return [{ field, key: entry.key ?? name, otherKey, type: entry.type, types: entry.types }];
}

function assertDistinctKeys(Class: JsonClass, sources: readonly Source[]): void {
  const owners = new Map<string, string>();
  for (const { key, field } of sources) {
    const other = owners.get(key);
    if (other) misuse(Class, `"${other}" and "${field.name}" both have the key "${key}"`);
    owners.set(key, field.name);
  }
}

/** The fields that are read, in the builder's order. */
export function sourcesOf(Class: JsonClass): {
  sources: Source[];
  unknownKeys: "ignore" | "refuse";
} {
  const entries = new Map<string, Entry>();
  let unknownKeys: "ignore" | "refuse" = "ignore";
  for (const description of descriptionsOf(Class)) {
    unknownKeys = description.unknownKeys ?? unknownKeys;
    for (const field of description.fields) {
      const own = { ...field, types: description.types };
      const inherited = entries.get(field.name);
      entries.set(field.name, inherited ? redeclare(inherited, own) : own);
    }
  }
  const fields = Class.$builder().fields.filter(({ retired }) => !retired);
  const sources = fields.flatMap((field) => sourceOf(Class, field, entries.get(field.name)));
  assertDistinctKeys(Class, sources);
  return { sources, unknownKeys };
}
