import * as ts from "typescript";
import { canBeUnset, type Field, type MethodName } from "../../model/field.js";
import { at, type Code, code, doc, echo, lines, list, member, union } from "../../text/code.js";
import type { Subject } from "../context.js";
import { converterParameters, genericConverterType } from "./converters.js";
import { entryTypes, fieldType, type ParameterList, valueType } from "./field-types.js";

function nestedCallback({ nested, name }: Field, subject: Subject): Code {
  if (!nested) return undefined;
  if (subject.destination.canCopy(nested)) {
    return code`${subject.bw}.Nested<typeof ${echo(nested.typeName)}, ${subject.copy(nested)}>`;
  }
  subject.destination.giveUp(`the nested builder of "${name}"`, nested, subject.target);
  return "((builder: any) => unknown)";
}

export function setterParameters(field: Field, subject: Subject): ParameterList {
  const { collection, annotations, parameter } = field;
  if (annotations.convert && !collection) {
    return converterParameters(field, annotations.convert, subject, canBeUnset(field));
  }
  if (parameter?.rest && !collection) {
    return { all: code`...values: ${fieldType(field, subject)}`, first: fieldType(field, subject) };
  }
  const type = union([
    valueType(field, subject),
    !collection && nestedCallback(field, subject),
    canBeUnset(field) && "undefined",
  ]);
  return { all: code`${collection ? "items" : "value"}: ${type}`, first: type };
}

function adderParameters(field: Field, subject: Subject): Code {
  const { key, value } = entryTypes(field, subject);
  const { convert } = field.annotations;
  const item = union([value, nestedCallback(field, subject)]);
  if (key) {
    return list([
      code`${convert ? subject.fresh("key") : "key"}: ${key}`,
      convert ? converterParameters(field, convert, subject).all : code`value: ${item}`,
    ]);
  }
  if (convert) return converterParameters(field, convert, subject).all;
  const node = field.collection!.item;
  const isLoose =
    node &&
    (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isTypeOperatorNode(node));
  const items = field.nested || isLoose ? code`(${item})[]` : code`${item}[]`;
  return field.required ? code`item: ${item}, ...more: ${items}` : code`...items: ${items}`;
}

/** The signatures of a field's methods. `returns` is the type after any of them. */
export function setterSignatures(field: Field, subject: Subject, returns: Code): Code {
  const { collection, setter } = field;
  const declare = (
    { name, span, member: meaning }: MethodName,
    summary: string | undefined,
    type: Code,
  ): Code => {
    const comment = [summary, field.doc].filter(Boolean).join("\n\n");
    return lines(doc(comment || undefined), code`${member(name, span, meaning)}${type};`);
  };
  const method = (parameters: Code): Code => code`(${parameters}): ${returns}`;
  const generic = genericConverterType(field, subject, returns);
  const converting = generic && code`: ${generic}`;
  const { all } = setterParameters(field, subject);
  if (!collection) return at(field.span, declare(setter, undefined, converting || method(all)));
  const adds = converting || method(adderParameters(field, subject));
  return at(
    field.span,
    lines(
      declare(collection.adder, `Adds to \`${field.key}\`.`, adds),
      declare(setter, `Adds all of these to \`${field.key}\`.`, method(all)),
      declare(collection.clearer, `Empties \`${field.key}\`.`, method(undefined)),
    ),
  );
}
