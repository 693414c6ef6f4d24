// The JSON Schema of an object's properties, with their aliases and paths, and of a class's groups.
import type { Definition } from "../../builder/definition.js";
import type { ObjectType, Path, Property } from "../model.js";
import { pathsOf } from "../types/properties.js";
import { put, takes } from "../values.js";
import { anyOf, type Dialect, nullSchema, orNull, type Schema } from "./dialects.js";

/** Says that the value at `path` has `schema`, if it is there. */
function at([key, ...rest]: Path, schema: Schema): Schema {
  return { properties: { [key!]: rest.length > 0 ? at(rest, schema) : schema } };
}

/** Says that there is a value at `path`, and that it has `schema`. */
export function present([key, ...rest]: Path, schema: Schema = {}): Schema {
  const value = rest.length > 0 ? { type: "object", ...present(rest, schema) } : schema;
  return { required: [key], properties: { [key!]: value } };
}

/** Builds the schema of one object, property by property. */
export class ObjectSchema {
  private readonly root: Schema = { type: "object", properties: {} };
  /** The objects that paths lead through, each with the object that holds it. */
  private readonly groups: { holder: Schema; key: string }[] = [];
  /** What cannot be said under `properties`. */
  readonly conditions: Schema[] = [];

  constructor(
    private readonly dialect: Dialect,
    private readonly isInput: boolean,
  ) {}

  /** Several keys are alternatives: each counts only if none before it is present. */
  add(paths: readonly Path[], schema: Schema, isRequired: boolean): void {
    const isSole = paths.length === 1;
    this.declare(paths[0]!, schema, isRequired && isSole);
    paths.forEach((path, index) => {
      if (index === 0) return;
      this.declare(path, {}, false);
      this.conditions.push(
        anyOf([...paths.slice(0, index).map((one) => present(one)), at(path, schema)]),
      );
    });
    if (isRequired && !isSole) this.conditions.push(anyOf(paths.map((one) => present(one))));
  }

  finish(refusesUnknownKeys: boolean): Schema {
    const closed = refusesUnknownKeys && { additionalProperties: false };
    // The inner groups come last, and must be finished before those that hold them are copied.
    for (const { holder, key } of [...this.groups].reverse()) {
      const group = { ...holder.properties[key], ...closed };
      const mayBeNull = this.isInput && !holder.required?.includes(key);
      put(holder.properties, key, mayBeNull ? orNull(group, this.dialect) : group);
    }
    const conditions = this.conditions.length > 0 && { allOf: this.conditions };
    return { ...this.root, ...closed, ...conditions };
  }

  private declare(path: Path, schema: Schema, isRequired: boolean): void {
    let holder = this.root;
    path.forEach((key, index) => {
      if (isRequired && !holder.required?.includes(key)) (holder.required ??= []).push(key);
      const isGroup = index < path.length - 1;
      if (!Object.hasOwn(holder.properties, key)) {
        put(holder.properties, key, isGroup ? { type: "object", properties: {} } : schema);
        if (isGroup) this.groups.push({ holder, key });
      }
      holder = holder.properties[key];
    });
  }
}

/** Says that the input sets the field. */
function isSet(property: Property, dialect: Dialect): Schema {
  const { type, field } = property;
  const unset = [
    ...(takes(type, "null") && !field?.collection ? [] : [nullSchema(dialect)]),
    ...(field?.collection ? [{ enum: [[], {}] }] : []),
  ];
  return anyOf(pathsOf(property).map((path) => present(path, { not: anyOf(unset) })));
}

/** What `oneOf`, `anyOf`, `allOrNone` and `@Builder.After` demand of the input. */
export function groupConditions({ of, properties }: ObjectType, dialect: Dialect): Schema[] {
  const { rules = {}, fields } = of!.owner.$builder() as Definition;
  const set = (name: string): Schema => {
    const property = properties.find(({ field }) => field?.name === name);
    return property ? isSet(property, dialect) : anyOf([]);
  };
  const allOrNone = (group: readonly string[]): Schema => ({
    anyOf: [{ allOf: group.map(set) }, { not: anyOf(group.map(set)) }],
  });
  return [
    ...(rules.oneOf ?? []).map((group) => ({ oneOf: group.map(set) })),
    ...(rules.anyOf ?? []).map((group) => anyOf(group.map(set))),
    ...(rules.allOrNone ?? []).map(allOrNone),
    ...fields.flatMap(({ name, after = [] }) =>
      after.map((earlier) => ({ anyOf: [{ not: set(name) }, set(earlier)] })),
    ),
  ];
}
