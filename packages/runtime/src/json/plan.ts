// All that can be worked out about reading a class before there is an input.
import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Definition, Field, Untyped } from "../builder/definition.js";
import { setterOf } from "../builder/methods.js";
import { stored } from "../builder/state.js";
import { constructWithRules } from "../rules/build.js";
import { type JsonClass, type Source, sourcesOf } from "./hierarchy.js";
import { spells } from "./kinds.js";
import { type Context, readerOf } from "./readers.js";
import type { Reader } from "./reading.js";

export interface FieldPlan {
  readonly field: Field;
  readonly key: string;
  readonly otherKey: string | undefined;
  /** The builder's property for the field. */
  readonly slot: string;
  readonly reader: Reader;
  /** Whether every object inherits a property of the key's name. */
  readonly isKeyInherited: boolean;
  readonly isNullUnset: boolean;
  /** JSON has no `undefined`, so a required field whose type has it may be absent. */
  readonly isAbsentUndefined: boolean;
  readonly hasChecks: boolean;
}

export interface ClassPlan {
  readonly definition: Definition;
  /** A builder that is never given a value. */
  readonly blank: Base;
  readonly fields: readonly FieldPlan[];
  /** Present if other keys are refused. */
  readonly knownKeys: ReadonlySet<string> | undefined;
  readonly hasGroups: boolean;
  /** Whether fields that pass are all that it takes to call the build method. */
  readonly isPlain: boolean;
  /** Builds as `build()` does once the given values have passed their checks. */
  readonly construct: (builder: Base) => unknown;
}

function hasChecks({ nonNull, checks = [] }: Field): boolean {
  return nonNull === true || checks.length > 0;
}

/**
 * Only generated code knows a converter, so it is reached through the setter of a spare builder.
 */
function converterOf({ Plain }: Definition, field: Field): (value: unknown) => unknown {
  const isKeyed = field.collection === "map" || field.collection === "record";
  return (value) => {
    const spare: Untyped = new Plain();
    if (!field.collection) return stored(spare[setterOf(field)](value), field);
    if (isKeyed) return stored(spare[field.adder!]("", value), field)[0][1];
    return stored(spare[field.adder!](value), field)[0];
  };
}

function planField({ field, key, otherKey, type }: Source, context: Context): FieldPlan {
  const { types } = context;
  const takesNull = spells(type, "null", types) || spells(type, "unknown", types);
  return {
    field,
    key,
    otherKey,
    slot: `$_${field.name}`,
    reader: readerOf(type, context),
    isKeyInherited: key in Object.prototype,
    isNullUnset: !field.required && !takesNull,
    isAbsentUndefined: !field.collection && spells(type, "undefined", types),
    hasChecks: hasChecks(field),
  };
}

export function planClass(Class: JsonClass, classReader: Context["classReader"]): ClassPlan {
  const definition = Class.$builder();
  const { rules = {}, build } = definition;
  const { sources, unknownKeys } = sourcesOf(Class);
  const fields = sources.map((source) => {
    const convert = converterOf(definition, source.field);
    return planField(source, {
      types: source.types,
      unknownKeys,
      convert,
      classReader,
      made: new Map(),
    });
  });
  const keys = fields.flatMap(({ key, otherKey }) => (otherKey ? [key, otherKey] : key));
  const groups = [
    rules.oneOf,
    rules.anyOf,
    rules.allOrNone,
    ...definition.fields.map(({ after }) => after),
  ];
  const hasGroups = groups.some((group) => group?.length);
  const checkedDefaults = definition.fields.filter((field) => field.hasDefault && hasChecks(field));
  const hasLastRules = rules.freeze === true || Boolean(rules.validators?.length);
  return {
    definition,
    blank: new definition.Plain(),
    fields,
    knownKeys: unknownKeys === "refuse" ? new Set(keys) : undefined,
    hasGroups,
    isPlain:
      unknownKeys === "ignore" && !hasGroups && !hasLastRules && checkedDefaults.length === 0,
    construct(builder) {
      const defaulted = checkedDefaults.filter((field) => valueOf(builder, field) === undefined);
      const needsRules = hasLastRules || defaulted.length > 0;
      return needsRules ? constructWithRules(builder, defaulted) : (builder as Untyped)[build]();
    },
  };
}
