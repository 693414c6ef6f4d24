import { type Field, startsEmpty } from "../../model/field.js";
import type { GroupKind } from "../../model/options.js";
import { keysOf } from "../../model/target.js";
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

type Properties = Record<string, Code | true>;

function entries(properties: Properties): Code[] {
  return Object.entries(properties).flatMap(([name, value]) =>
    value === true || !isEmpty(value) ? [code`${name}: ${value === true ? "true" : value}`] : [],
  );
}

const object = (properties: Properties): Code => code`{ ${list(entries(properties))} }`;
const array = (items: Code[]): Code => items.length > 0 && code`[${list(items)}]`;
const rows = (items: Code[]): Code => lines(...items.map((item) => [item, ","]));

/** A field's row in the table that the helpers and rules work from; see `Field` in the run-time library. */
function fieldRow(field: Field, subject: Subject): Code {
  const { bw, target } = subject;
  const { key, property, option, parameter, collection, annotations, admits, required } = field;
  const { obtainVia, checks, nonNull, after } = annotations;
  const unlessKey = (name: string | undefined): Code =>
    name !== undefined && name !== key && quote(name);
  const isHidden = property?.startsWith("#");
  const type = (): Code => fieldType(field, subject, true);
  const checked = (): Code =>
    required && !collection ? type() : code`${bw}.Without<${type()}, undefined>`;
  return at(
    field.span,
    object({
      name: quote(key),
      setter: unlessKey(field.setter.name),
      required,
      hasDefault: field.hasDefault,
      undefinable: required && admits.undefined,
      nullable: collection && admits.null,
      passed: option !== undefined ? '"option"' : parameter && '"parameter"',
      option: unlessKey(option),
      rest: parameter?.rest,
      property: !isHidden && unlessKey(property),
      read: isHidden && `(self: any) => self${dot(property!)}`,
      obtain:
        obtainVia &&
        !target.method &&
        code`${bw}.reader<${subject.self(true)}, ${type()}${!required && " | undefined"}>(${moved(obtainVia)})`,
      unstored: property === undefined,
      collection: collection && quote(collection.kind),
      adder: collection && quote(collection.adder.name),
      clearer: collection && quote(collection.clearer.name),
      empty: startsEmpty(field),
      converted: annotations.convert !== undefined,
      nested: field.nested !== undefined,
      nonNull: nonNull !== undefined,
      after: array(keysOf(target, after).map(quote)),
      checks: array(
        checks.map(
          ({ test, message }) =>
            code`${bw}.check<${checked()}>(${list([moved(test), message && moved(message)])})`,
        ),
      ),
    }),
  );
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
  const { name, options, fields, method, signature, decided } = target;
  const rules = ruleEntries(subject);
  const hasRules = entries(rules).length > 0;
  const hasFieldRules = fields.some(
    ({ nested, annotations: { nonNull, checks, after } }) =>
      nested || nonNull || checks.length > 0 || after.length > 0,
  );
  const properties = entries({
    name: quote(name),
    build: quote(options.buildMethodName),
    isMethod: method !== undefined,
    constructs: signature && !method && quote(signature.takes),
    settles: array(decided.map(quote)),
    fields: wrap("[", rows(fields.map((field) => fieldRow(field, subject))), "]"),
    rules: hasRules && object(rules),
    enforce: (hasRules || hasFieldRules) && `${bw}.enforce`,
  });
  return wrap("{", rows(properties), "}");
}
