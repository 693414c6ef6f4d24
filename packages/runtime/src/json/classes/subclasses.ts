// Joins what a class and its parent say about JSON. That happens at run time, so that a parent in
// a library may change without its subclasses being compiled again.
import type { Definition, Untyped } from "../../builder/definition.js";
import type { ClassOutline, FieldEntry, JsonType, Property } from "../model.js";
import { pathsOf } from "../types/properties.js";
import { reference } from "../types/references.js";
import { membersOf } from "../values.js";
import { describeJson, type JsonClass, misuse, readableClass } from "./describe.js";

/** Finds the description of a class that has one of its own. */
export type DescriptionOf = (Class: Untyped) => JsonClass | undefined;

const ownDescription: DescriptionOf = (Class) =>
  Object.hasOwn(Class, "$jsonType") ? Class.$jsonType() : undefined;

/** The class itself or its nearest ancestor with `@Builder`. A decorator may have wrapped one. */
function withBuilder(Class: Untyped): Untyped {
  if (!Class || Object.hasOwn(Class, "$builder")) return Class;
  return withBuilder(Object.getPrototypeOf(Class));
}

function hasOneValue(type: JsonType | undefined): boolean {
  const [only, ...others] = type ? membersOf(type) : [];
  return only?.kind === "literals" && only.values.length === 1 && others.length === 0;
}

/** A field that is declared again keeps its key, its converter and its way back. */
function redeclare(inherited: FieldEntry, own: FieldEntry, isField: boolean): FieldEntry {
  return {
    ...own,
    key: own.key ?? inherited.key,
    spelling: inherited.spelling,
    hidden: own.hidden || (own.passedOn && inherited.hidden),
    demanded: own.demanded ?? (own.passedOn && inherited.demanded),
    convert: own.convert ?? inherited.convert,
    write: own.write ?? inherited.write,
    doc: own.doc ?? inherited.doc,
    // `declare kind: "dog"` fixes a tag that the constructor gives its parent.
    tag: !isField && hasOneValue(own.type),
  };
}

/** The tags, and then the fields in the builder's order. */
function mergeEntries(
  owner: Untyped,
  inherited: readonly FieldEntry[],
  own: readonly FieldEntry[],
): FieldEntry[] {
  const fields = (owner.$builder() as Definition).fields.filter(({ retired }) => !retired);
  const names = new Set(fields.map(({ name }) => name));
  const entries = new Map(inherited.map((entry) => [entry.name, entry]));
  for (const entry of own) {
    const earlier = entries.get(entry.name);
    entries.set(entry.name, earlier ? redeclare(earlier, entry, names.has(entry.name)) : entry);
  }
  const tags = [...entries.values()].filter(({ tag, name }) => tag && !names.has(name));
  const entryFor = (name: string): FieldEntry =>
    entries.get(name) ?? misuse(owner, `the class that declares "${name}" needs json: true`);
  return [...tags, ...Array.from(names, entryFor)];
}

function assertDistinctKeys(owner: Untyped, properties: readonly Property[]): void {
  const names = new Map<string, string>();
  for (const property of properties) {
    const { name } = property.entry!;
    const path = pathsOf(property)[0]!;
    const other = names.get(JSON.stringify(path));
    if (other) misuse(owner, `"${other}" and "${name}" both have the key "${path.join(".")}"`);
    names.set(JSON.stringify(path), name);
  }
}

function extend(parent: ClassOutline | undefined, own: ClassOutline): JsonClass {
  const described = describeJson({
    ...own,
    fields: mergeEntries(own.owner, parent?.fields ?? [], own.fields),
    unknownKeys: own.unknownKeys ?? parent?.unknownKeys,
    rules: own.rules ?? parent?.rules,
  });
  assertDistinctKeys(own.owner, described.properties);
  return described;
}

/** The body of `$jsonType()` for a class with an `extends` clause. */
export function describeJsonSubclass(
  outline: ClassOutline,
  descriptionOf: DescriptionOf = ownDescription,
): JsonClass {
  const parent = withBuilder(Object.getPrototypeOf(withBuilder(outline.owner)));
  return extend(parent && descriptionOf(parent)?.outline, outline);
}

/** A nested generic class. `fields` has the types that its type arguments give its fields. */
export function jsonGenericClass(
  lookUp: () => Untyped,
  fields: readonly FieldEntry[],
  descriptionOf: DescriptionOf = ownDescription,
): JsonType {
  const narrow = (): JsonType => {
    const { outline } = readableClass(lookUp(), descriptionOf(lookUp()));
    return extend(outline, { ...outline, fields }).type;
  };
  return reference(narrow, () => lookUp().$builder().name);
}
