// The table of fields that helpers and rules work from.
import type { Check } from "../../model/annotations.js";
import { type Field, mayBeFilled, startsEmpty } from "../../model/field.js";
import { isHeld, keysOf } from "../../model/target.js";
import { at, type Code, code, dot, list, moved, quote } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { fieldType } from "../types/field-types.js";
import { array, arrayRows, entries, object, type Properties } from "./literals.js";
import { inClassScope } from "./moved.js";
import { usesMarker } from "./values.js";

const getter = (property: string): string => `(self: any) => self${dot(property)}`;

const setter = (property: string): string =>
  `(self: any, value: any) => (self${dot(property)} = value)`;

function checkEntry({ test, message }: Check, field: Field, context: GenerateContext): Code {
  const { bw } = context;
  return inClassScope(test, context, (erased) => {
    const type = fieldType(field, context, erased);
    const checked =
      field.required && !field.collection ? type : code`${bw}.Without<${type}, undefined>`;
    return code`${bw}.check<${checked}>(${list([moved(test), message && moved(message)])})`;
  });
}

function readerEntry(field: Field, context: GenerateContext): Code {
  const { obtainVia } = field.annotations;
  const { method, options } = context.target;
  if (!obtainVia || (method && !options.toBuilder)) return undefined;
  return inClassScope(obtainVia, context, (erased) => {
    const type = [fieldType(field, context, erased), !field.required && " | undefined"];
    return code`${context.bw}.reader<${context.self(erased)}, ${type}>(${moved(obtainVia)})`;
  });
}

function passedAs({ option, parameter }: Field): Code {
  if (option !== undefined) return '"option"';
  return parameter && '"parameter"';
}

/** Where an instance has the field's value. */
function storageEntries(field: Field, context: GenerateContext): Properties {
  const { key, property, accessor, hasDefault, hasFallback } = field;
  const { target } = context;
  const isPrivate = property?.startsWith("#") === true;
  const mayBeUndone = hasDefault || hasFallback === true;
  return {
    property: !isPrivate && property !== undefined && property !== key && quote(property),
    read: isPrivate && getter(property!),
    write: isPrivate && mayBeUndone && setter(property!),
    accessor: accessor && quote(accessor.name),
    backed: accessor?.backing !== undefined,
    holder: isHeld(field, target) && getter(target.signature!.options!.holder!.name),
    obtain: readerEntry(field, context),
    unstored: property === undefined,
  };
}

/** A field's row in the table that helpers and rules work from: `Field` in the run-time library. */
function fieldEntries(field: Field, context: GenerateContext): Properties {
  const { key, option, parameter, collection, annotations, admits, required } = field;
  const unlessKey = (name: string | undefined): Code =>
    name !== undefined && name !== key && quote(name);
  return {
    setter: unlessKey(field.setter.name),
    aliases: field.alias && array([quote(field.alias.name)]),
    required,
    hasDefault: field.hasDefault,
    fallback: !required && !field.hasDefault && mayBeFilled(field),
    retired: field.retired !== undefined,
    undefinable: required && admits.undefined,
    nullable: collection && admits.null,
    passed: passedAs(field),
    option: unlessKey(option),
    rest: parameter?.rest,
    ...storageEntries(field, context),
    collection: collection && quote(collection.kind),
    adder: collection && quote(collection.adder.name),
    clearer: collection && quote(collection.clearer.name),
    empty: startsEmpty(field),
    converted: annotations.convert !== undefined,
    nested: field.nested !== undefined,
    nonNull: annotations.nonNull !== undefined,
    after: array(keysOf(context.target, annotations.after).map(quote)),
    checks: array(annotations.checks.map((check) => checkEntry(check, field, context))),
  };
}

/** A subclass lists its fields, as its builder's slots do not tell them from the inherited ones. */
export function fieldTable(context: GenerateContext): Properties {
  const table = context.target.fields.map((field) =>
    at(field.span, object({ name: quote(field.key), ...fieldEntries(field, context) })),
  );
  return { fields: arrayRows(table) };
}

/** Other builders' slots show the fields and which are required, so only the rest is said. */
export function fieldDetails(context: GenerateContext): Properties {
  const { fields } = context.target;
  const keys = (some: Field[]): Code => array(some.map(({ key }) => quote(key)));
  const details = fields.flatMap((field) => {
    const { required, hasDefault: _hasDefault, passed, ...rest } = fieldEntries(field, context);
    const said = {
      required: !usesMarker(field) && required,
      passed: !field.parameter && passed,
      ...rest,
    };
    return entries(said).length > 0
      ? [at(field.span, object({ name: quote(field.key), ...said }))]
      : [];
  });
  return {
    defaults: keys(fields.filter(({ hasDefault }) => hasDefault)),
    parameters: keys(fields.filter(({ parameter }) => parameter)),
    fields: details.length > 0 && arrayRows(details),
  };
}
