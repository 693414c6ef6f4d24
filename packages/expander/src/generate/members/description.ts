import { type Check, type Field, mayBeFilled, startsEmpty } from "../../model/field.js";
import type { GroupKind } from "../../model/options.js";
import { demandedKeys, isHeld, type Kept, keysOf, passesInherited } from "../../model/target.js";
import {
  at,
  type Code,
  code,
  dot,
  isEmpty,
  lines,
  list,
  moved,
  quote,
  wrap,
} from "../../text/code.js";
import type { Subject } from "../subject.js";
import { fieldType } from "../types/field-types.js";
import { inClassScope } from "./moved.js";
import { usesMarker } from "./values.js";

type Properties = Record<string, Code | true>;

function entries(properties: Properties): Code[] {
  return Object.entries(properties).flatMap(([name, value]) =>
    value === true || !isEmpty(value) ? [code`${name}: ${value === true ? "true" : value}`] : [],
  );
}

const object = (properties: Properties): Code => code`{ ${list(entries(properties))} }`;
const array = (items: Code[]): Code => items.length > 0 && code`[${list(items)}]`;
const rows = (items: Code[]): Code => lines(...items.map((item) => [item, ","]));

const getter = (property: string): string => `(self: any) => self${dot(property)}`;
const setter = (property: string): string =>
  `(self: any, value: any) => (self${dot(property)} = value)`;

function checkEntry({ test, message }: Check, field: Field, subject: Subject): Code {
  const { bw } = subject;
  return inClassScope(test, subject, (erased) => {
    const type = fieldType(field, subject, erased);
    const checked =
      field.required && !field.collection ? type : code`${bw}.Without<${type}, undefined>`;
    return code`${bw}.check<${checked}>(${list([moved(test), message && moved(message)])})`;
  });
}

function readerEntry(field: Field, subject: Subject): Code {
  const { obtainVia } = field.annotations;
  const { method, options } = subject.target;
  if (!obtainVia || (method && !options.toBuilder)) return undefined;
  return inClassScope(obtainVia, subject, (erased) => {
    const type = [fieldType(field, subject, erased), !field.required && " | undefined"];
    return code`${subject.bw}.reader<${subject.self(erased)}, ${type}>(${moved(obtainVia)})`;
  });
}

function passedAs({ option, parameter }: Field): Code {
  if (option !== undefined) return '"option"';
  return parameter && '"parameter"';
}

/** Where an instance has the field's value. */
function storageEntries(field: Field, subject: Subject): Properties {
  const { key, property, accessor, hasDefault, hasFallback } = field;
  const { target } = subject;
  const isPrivate = property?.startsWith("#") === true;
  const mayBeUndone = hasDefault || hasFallback === true;
  return {
    property: !isPrivate && property !== undefined && property !== key && quote(property),
    read: isPrivate && getter(property!),
    write: isPrivate && mayBeUndone && setter(property!),
    accessor: accessor && quote(accessor.name),
    backed: accessor?.backing !== undefined,
    holder: isHeld(field, target) && getter(target.signature!.options!.holder!.name),
    obtain: readerEntry(field, subject),
    unstored: property === undefined,
  };
}

/** A field's row in the table that helpers and rules work from: `Field` in the run-time library. */
function fieldEntries(field: Field, subject: Subject): Properties {
  const { key, option, parameter, collection, annotations, admits, required } = field;
  const unlessKey = (name: string | undefined): Code =>
    name !== undefined && name !== key && quote(name);
  return {
    setter: unlessKey(field.setter.name),
    required,
    hasDefault: field.hasDefault,
    fallback: !required && !field.hasDefault && mayBeFilled(field),
    retired: field.retired !== undefined,
    undefinable: required && admits.undefined,
    nullable: collection && admits.null,
    passed: passedAs(field),
    option: unlessKey(option),
    rest: parameter?.rest,
    ...storageEntries(field, subject),
    collection: collection && quote(collection.kind),
    adder: collection && quote(collection.adder.name),
    clearer: collection && quote(collection.clearer.name),
    empty: startsEmpty(field),
    converted: annotations.convert !== undefined,
    nested: field.nested !== undefined,
    nonNull: annotations.nonNull !== undefined,
    after: array(keysOf(subject.target, annotations.after).map(quote)),
    checks: array(annotations.checks.map((check) => checkEntry(check, field, subject))),
  };
}

/** A subclass lists its fields, as its builder's slots do not tell them from the inherited ones. */
function fieldTable(subject: Subject): Properties {
  const table = subject.target.fields.map((field) =>
    at(field.span, object({ name: quote(field.key), ...fieldEntries(field, subject) })),
  );
  return { fields: wrap("[", rows(table), "]") };
}

/** Other builders' slots show the fields and which are required, so only the rest is said. */
function fieldDetails(subject: Subject): Properties {
  const { fields } = subject.target;
  const keys = (some: Field[]): Code => array(some.map(({ key }) => quote(key)));
  const details = fields.flatMap((field) => {
    const { required, hasDefault: _hasDefault, passed, ...rest } = fieldEntries(field, subject);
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
    fields: details.length > 0 && wrap("[", rows(details), "]"),
  };
}

function keptEntry({ property, field, span }: Kept): Code {
  const isPrivate = property.startsWith("#");
  const entry = object({
    name: quote(property),
    field: field !== undefined && quote(field),
    read: isPrivate && getter(property),
    write: isPrivate && setter(property),
  });
  return at(span, entry);
}

function ruleEntries(subject: Subject): Properties {
  const { target } = subject;
  const { staged, setOnce, persistent, freeze, groups } = target.options;
  const groupsOf = (kind: GroupKind): Code =>
    array(
      groups
        .filter((group) => group.kind === kind)
        .map(({ fields }) => code`[${list(keysOf(target, fields).map(quote))}]`),
    );
  const validators = target.validators.map((name) =>
    object({
      name: !name.startsWith("#") && quote(name),
      run: code`(self: ${subject.self(true)}) => self${dot(name)}()`,
    }),
  );
  return {
    staged,
    setOnce,
    persistent,
    freeze,
    oneOf: groupsOf("oneOf"),
    anyOf: groupsOf("anyOf"),
    allOrNone: groupsOf("allOrNone"),
    validators: array(validators),
  };
}

export function description(subject: Subject): Code {
  const { bw, target } = subject;
  const { options, fields, method, signature, decided } = target;
  const rules = ruleEntries(subject);
  const hasRules = entries(rules).length > 0;
  const hasFieldRules = fields.some(
    ({ nested, annotations: { nonNull, checks, after } }) =>
      nested || nonNull || checks.length > 0 || after.length > 0,
  );
  const properties = entries({
    build: options.buildMethodName !== "build" && quote(options.buildMethodName),
    isMethod: method !== undefined,
    constructs:
      signature && !method && quote(passesInherited(signature) ? "options" : "parameters"),
    settles: array(decided.map(quote)),
    demands: array(demandedKeys(target).map(quote)),
    kept: array(target.kept.map(keptEntry)),
    others: array(target.others.map(quote)),
    methods: array(target.ownMethods.map(({ name }) => quote(name))),
    ...(target.parent ? fieldTable(subject) : fieldDetails(subject)),
    collections:
      !target.parent && fields.some(({ collection }) => collection) && `${bw}.collections`,
    rules: hasRules && object(rules),
    enforce: (hasRules || hasFieldRules) && `${bw}.enforce`,
  });
  return properties.length > 0 && wrap("{", rows(properties), "}");
}
