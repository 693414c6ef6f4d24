import * as ts from "typescript";
import { canBeUnset, type Field, type MethodName, methodsOf } from "../../model/field.js";
import {
  at,
  type Code,
  code,
  doc,
  echo,
  lines,
  list,
  member,
  quote,
  union,
} from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { converterParameters, genericConverterType } from "./converters.js";
import { entryTypes, fieldType, type ParameterList, valueType } from "./field-types.js";
import { parameterName, presenceNote } from "./setter-docs.js";

function nestedCallback({ nested, name }: Field, context: GenerateContext): Code {
  if (!nested) return undefined;
  const { bw, destination, target } = context;
  const { reference, value } = nested;
  if (reference && destination.canCopy(reference)) {
    return code`${bw}.Nested<typeof ${echo(reference.typeName)}, ${context.copy(reference)}>`;
  }
  // Only the source file itself can use the specifier as it is.
  if (value && destination.hasAliases) {
    const module = value.specifier === undefined ? [] : [`import(${quote(value.specifier)})`];
    const type = `typeof ${[...module, ...value.names].join(".")}`;
    return `${bw}.Nested<${type}, (${type})["prototype"]>`;
  }
  destination.giveUp(`the nested builder of "${name}"`, reference, target);
  return "((builder: any) => unknown)";
}

export function setterParameters(field: Field, context: GenerateContext): ParameterList {
  const { collection, annotations, parameter } = field;
  if (annotations.convert && !collection) {
    return converterParameters(field, annotations.convert, context, canBeUnset(field));
  }
  if (parameter?.rest && !collection) {
    const values = fieldType(field, context);
    return { all: code`...${parameterName(field.key, values, context)}: ${values}`, first: values };
  }
  const type = union([
    valueType(field, context),
    !collection && nestedCallback(field, context),
    canBeUnset(field) && "undefined",
  ]);
  return { all: code`${parameterName(field.key, type, context)}: ${type}`, first: type };
}

function adderParameters(field: Field, context: GenerateContext): Code {
  const { key, value } = entryTypes(field, context);
  const { convert } = field.annotations;
  const item = union([value, nestedCallback(field, context)]);
  if (key) {
    return list([
      code`${convert ? context.fresh("key") : "key"}: ${key}`,
      convert ? converterParameters(field, convert, context).all : code`value: ${item}`,
    ]);
  }
  if (convert) return converterParameters(field, convert, context).all;
  const node = field.collection!.item;
  const isLoose =
    node &&
    (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isTypeOperatorNode(node));
  const items = field.nested || isLoose ? code`(${item})[]` : code`${item}[]`;
  const all = parameterName(field.key, item, context);
  if (!field.required) return code`...${all}: ${items}`;
  return code`${parameterName(all === "first" ? "item" : "first", item, context)}: ${item}, ...${all}: ${items}`;
}

/** The signatures of a field's methods. `returns` is the type after any of them. */
export function setterSignatures(field: Field, context: GenerateContext, returns: Code): Code {
  const { collection, setter } = field;
  // A `declare` property only narrows the type. The inherited setter's comment says the rest.
  const note = context.target.narrowed.includes(field) ? undefined : presenceNote(field);
  const declare = (
    { name, span, member: meaning }: MethodName,
    summary: string | undefined,
    type: Code,
  ): Code => {
    // The user's comment is last, since a tag in it would take in whatever follows.
    const comment = [summary, field.doc].filter(Boolean).join("\n\n");
    return lines(doc(comment || undefined), code`${member(name, span, meaning)}${type};`);
  };
  const method = (parameters: Code): Code => code`(${parameters}): ${returns}`;
  const generic = genericConverterType(field, context, returns);
  const converting = generic && code`: ${generic}`;
  const { all } = setterParameters(field, context);
  if (!collection) {
    const setters = methodsOf(field).map((one) => declare(one, note, converting || method(all)));
    return at(field.span, lines(...setters));
  }
  const adds = converting || method(adderParameters(field, context));
  const withNote = (summary: string): string => (note ? `${summary} ${note}` : summary);
  return at(
    field.span,
    lines(
      declare(collection.adder, withNote(`Adds to \`${field.key}\`.`), adds),
      declare(setter, withNote(`Adds all of these to \`${field.key}\`.`), method(all)),
      declare(collection.clearer, `Empties \`${field.key}\`.`, method(undefined)),
    ),
  );
}
