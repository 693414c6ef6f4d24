// How a subclass's fields merge with its parent's.
import type { Definition, Description, Field } from "../builder/definition.js";
import { setterOf } from "../builder/methods.js";
import { fail } from "../builder/state.js";

export interface MergedFields {
  /** Inherited ones first. */
  readonly fields: readonly Field[];
  /** The inherited fields whose value the subclass gives itself. They have no setter. */
  readonly settled: readonly Field[];
}

/**
 * Whether the subclass gives the field its value itself, or replaces the constructor that took it.
 */
function isSettled(field: Field, { constructs, settles }: Description): boolean {
  if (settles?.includes(field.name)) return true;
  if (constructs === "parameters") return field.passed !== undefined;
  return constructs === "options" && field.unstored === true;
}

/** Whether two fields of one name are different properties, such as `id` and `_id`. */
function areDifferentProperties(inherited: Field, own: Field): boolean {
  if (own.passed || inherited.unstored) return false;
  const isEitherPrivate = own.read !== undefined || inherited.read !== undefined;
  return isEitherPrivate || own.property !== inherited.property;
}

/** The details of the inherited field that hold for the subclass's declaration too. */
function keptOf(inherited: Field, own: Field, { constructs }: Description): Partial<Field> {
  const { collection, adder, clearer, property, read, obtain, passed, option, rest } = inherited;
  const kept = {};
  if (collection && !own.collection) Object.assign(kept, { collection, adder, clearer });
  if (own.unstored) {
    const { write, holder } = inherited;
    Object.assign(kept, { property, read, write, holder, obtain });
  }
  if (!constructs) Object.assign(kept, { passed, option, rest });
  return kept;
}

/** A field that is declared again keeps its rules, its setters and its place in the constructor. */
function redeclare(inherited: Field, own: Field, description: Description): Field {
  if (areDifferentProperties(inherited, own)) {
    fail(
      description.name,
      `two of its properties, one of them inherited, are both the field ${own.name}; rename one`,
    );
  }
  const inheritedSetters = [setterOf(inherited), ...(inherited.aliases ?? [])];
  return {
    ...keptOf(inherited, own, description),
    ...own,
    mixed: inherited.mixed || own.collection !== inherited.collection,
    unstored: own.unstored && inherited.unstored,
    converted: own.converted ?? inherited.converted,
    nested: own.nested ?? inherited.nested,
    nonNull: own.nonNull ?? inherited.nonNull,
    aliases: inheritedSetters.filter((name) => name !== setterOf(own)),
    after: [...(inherited.after ?? []), ...(own.after ?? [])],
    checks: [...(inherited.checks ?? []), ...(own.checks ?? [])],
  };
}

/** Whether a `declare` property promises a value that nothing else would give the field. */
function isDemanded(field: Field, parent: Definition, { demands }: Description): boolean {
  // A parent that version 0.1.0 compiled does not say what its constructor fills.
  if (!demands?.includes(field.name) || !parent.others) return false;
  return (
    !field.required && !field.hasDefault && !field.fallback && !field.collection && !field.retired
  );
}

/** Drops the settled fields from those that `@Builder.After` wants set first. */
function withoutSettled(field: Field, settled: readonly Field[]): Field {
  const after = field.after?.filter((earlier) => !settled.some(({ name }) => name === earlier));
  return after ? { ...field, after } : field;
}

export function mergeFields(parent: Definition, description: Description): MergedFields {
  const added = new Map(description.fields.map((field) => [field.name, field]));
  const kept: Field[] = [];
  const settled: Field[] = [];
  for (const inherited of parent.fields) {
    const own = added.get(inherited.name);
    added.delete(inherited.name);
    if (own) kept.push(redeclare(inherited, own, description));
    else if (isSettled(inherited, description)) settled.push(inherited);
    else if (isDemanded(inherited, parent, description)) {
      kept.push({ ...inherited, required: true, demanded: true });
    } else kept.push(inherited);
  }
  const inherited = kept.map((field) => withoutSettled(field, settled));
  return { fields: [...inherited, ...added.values()], settled };
}

/** The parent's required properties that the subclass settles, or makes optional. */
export function relaxedFields(parent: Definition, { settles, fields }: Description): Field[] {
  const optional = fields.filter(({ required }) => !required).map(({ name }) => name);
  const relaxed = new Set([...(settles ?? []), ...optional]);
  return parent.fields.filter(
    ({ name, required, read, unstored }) => required && !read && !unstored && relaxed.has(name),
  );
}
