import type { Base } from "../builder/base.js";
import { define } from "../builder/define.js";
import type {
  BuilderClass,
  Definition,
  Description,
  Field,
  Untyped,
} from "../builder/definition.js";
import { described, type Outline } from "../builder/describe.js";
import { methodsOf, setMethod, setterOf } from "../builder/methods.js";
import { fail, refuse } from "../builder/state.js";
import { reconcile } from "./collections.js";
import { mergeFields, relaxedFields } from "./fields.js";
import { type Parent, protectDefaults } from "./parent.js";
import { mergeRules } from "./rules.js";

/**
 * Refuses two fields or methods that need the same method name. A tool that does not type-check
 * cannot report a clash with an ancestor earlier.
 */
function assertDistinctMethods({ name, build, fields, methods = [] }: Description): void {
  const owners = new Map([build, ...methods].map((method) => [method, `${method}()`]));
  for (const field of fields) {
    for (const method of methodsOf(field)) {
      const other = owners.get(method);
      if (other) {
        fail(
          name,
          `${other} and ${field.name} both need the method ${method}; rename one with @Builder.Name`,
        );
      }
      owners.set(method, field.name);
    }
  }
}

/**
 * A subclass may declare a field again just to give it another default. The field then keeps the
 * inherited setter, if that one converts or nests.
 */
function keepSpecialSetters(Own: BuilderClass, parent: Definition, { fields }: Description): void {
  for (const inherited of parent.fields.filter(({ converted, nested }) => converted || nested)) {
    const own = fields.find(({ name }) => name === inherited.name);
    if (!own || own.converted || own.nested || own.collection) continue;
    if (setterOf(own) === setterOf(inherited)) delete Own.prototype[setterOf(own)];
  }
}

/**
 * Code that holds the builder by the parent's type can still call the parent's methods. The setter
 * of a settled field then throws, and the parent's build method builds the subclass.
 */
function answerParentMethods(
  Own: BuilderClass,
  parent: Definition,
  merged: Description,
  settled: readonly Field[],
): void {
  const taken = new Set([
    merged.build,
    ...(merged.methods ?? []),
    ...merged.fields.flatMap(methodsOf),
  ]);
  for (const field of settled) {
    for (const name of methodsOf(field).filter((method) => !taken.has(method))) {
      setMethod(Own, name, function (this: Base) {
        refuse(this, field.name, `is decided by ${merged.name} and cannot be set`);
      });
    }
  }
  if (parent.build && !taken.has(parent.build)) {
    setMethod(Own, parent.build, function () {
      return this[this.$definition.build]();
    });
  }
}

function otherProperties(
  parent: Definition,
  { others }: Description,
  settled: readonly Field[],
): string[] | undefined {
  if (!parent.others || !others) return undefined;
  return [...parent.others, ...others, ...settled.map(({ property, name }) => property ?? name)];
}

/** `define` for a class with an `extends` clause. */
export function extend<_Assertions = unknown>(
  parent: Parent,
  Own: BuilderClass,
  description: Description,
): Untyped {
  const { fields, settled } = mergeFields(parent, description);
  const isKept = (name: string): boolean => !settled.some((field) => field.name === name);
  const merged: Description = {
    ...description,
    fields,
    constructs: description.constructs ?? parent.constructs,
    methods: [...(parent.methods ?? []), ...(description.methods ?? [])],
    kept: [...(parent.kept ?? []), ...(description.kept ?? [])],
    feeds: [...(parent.feeds ?? []), ...(description.feeds ?? [])],
    others: otherProperties(parent, description, settled),
    rules: mergeRules(parent.rules, description.rules, isKept),
    enforce: description.enforce ?? parent.enforce,
  };
  assertDistinctMethods(merged);
  keepSpecialSetters(Own, parent, description);
  answerParentMethods(Own, parent, merged, settled);
  const relaxed = relaxedFields(parent, description);
  if (relaxed.length > 0) protectDefaults(parent, relaxed);
  const mixed = fields.filter((field) => field.mixed);
  return define(mixed.length > 0 ? reconcile(Own, merged.build, mixed) : Own, merged);
}

/** `describe` for a class with an `extends` clause. */
export function describeSubclass<_Assertions = unknown>(
  name: string,
  parent: Parent,
  Own: Untyped,
  outline: Outline,
): Untyped {
  return extend(parent, Own, described(Own, name, outline));
}
