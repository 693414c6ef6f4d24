// What `$jsonType()` tells the run-time library about a class: its `ClassOutline`.
import type { KeyPath } from "../../model/annotations.js";
import { hasRules, type JsonEntry, type JsonMember } from "../../model/json.js";
import { at, type Code, code, list, moved, quote, wrap } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { entries, object, rows } from "../members/literals.js";
import { inClassScope } from "../members/moved.js";
import type { AssignmentSchedule } from "../members/schedule.js";
import { entryTypes, fieldType } from "../types/field-types.js";
import { quickInstanceReader } from "./quick.js";
import { typeWriterFor } from "./types.js";

function keysCode(paths: readonly KeyPath[], bw: string): Code {
  const keys = paths.map((path) =>
    path.length === 1 ? quote(path[0]!) : code`[${list(path.map(quote))}]`,
  );
  return paths.flat().length === 1 ? keys[0] : code`${bw}.jsonKeys(${list(keys)})`;
}

function writeCode({ write, field }: JsonMember, context: GenerateContext): Code {
  if (!write) return write === false && "false";
  return inClassScope(write, context, (erased) => {
    if (!field) return moved(write);
    const value = field.collection
      ? entryTypes(field, context, erased).value
      : fieldType(field, context, erased);
    return code`${context.bw}.jsonWriter<${value}>(${moved(write)})`;
  });
}

function entryCode(entry: JsonEntry, context: GenerateContext): Code {
  const { bw, target } = context;
  const { member, type, input } = entry;
  const { name, field, keys, spelling, doc } = member;
  const types = typeWriterFor(context);
  const isSpelledAsNamed = spelling.length === 1 && spelling[0] === name;
  const row = object({
    name: quote(name),
    type: type && types.of(type),
    key: keys && keysCode(keys, bw),
    spelling:
      type &&
      !isSpelledAsNamed &&
      keysCode(
        spelling.map((key) => [key]),
        bw,
      ),
    tag: !field,
    hidden: member.isHidden,
    passedOn: target.parent !== undefined && field !== undefined && field.property === undefined,
    undefinable: entry.isUndefinable,
    demanded: entry.isDemanded,
    checkFirst: entry.isCheckedFirst && `${bw}.jsonCheckFirst`,
    convert: input && code`${bw}.jsonConverter(${types.of(input)})`,
    write: writeCode(member, context),
    doc: target.options.json!.describe && doc && quote(doc),
  });
  return at(member.span, row);
}

/** The call that describes the class. */
export function classDescription(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { bw, target } = context;
  const json = target.json!;
  const { unknownKeys, subtypes } = target.options.json!;
  const types = typeWriterFor(context);
  const fields = [
    ...json.arguments.map((argument) => types.argument(argument)),
    ...json.entries.map((entry) => entryCode(entry, context)),
  ];
  const outline = entries({
    owner: target.className,
    abstract: target.isAbstract,
    unknownKeys: unknownKeys && quote(unknownKeys),
    doc: json.doc && quote(json.doc),
    fields: wrap("[", rows(fields), "]"),
    // Any ancestor may have rules, one without `json` too.
    rules: (hasRules(target) || target.parent) && `${bw}.jsonRules`,
    subtypes: subtypes && code`${bw}.jsonSubtypes<${context.self(true)}>(${moved(subtypes)})`,
    quick: quickInstanceReader(context, schedule),
  });
  const literal = wrap("{", rows(outline), "}");
  if (!target.parent) return code`${bw}.describeJson(${literal})`;
  return code`${bw}.describeJsonSubclass(${list([literal, json.mayExtendLegacy && `${bw}.legacyDescriptionOf`])})`;
}
