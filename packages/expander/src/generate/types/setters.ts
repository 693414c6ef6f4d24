import * as ts from "typescript";
import type { Field, MethodName, TypeSource } from "../../model.js";
import { ANY, primitiveType, written } from "../../read/type-sources.js";
import { isEntityName, isFunction, nameOf, unwrap } from "../../syntax.js";
import { at, type Code, code, doc, echo, lines, list, member, union } from "../../text/code.js";
import type { Site } from "../site.js";
import { entryTypes, fieldType, typeFrom, valueType } from "./field-types.js";

/** A parameter list, and the type of its first parameter. */
interface Parameters {
  readonly all: Code;
  readonly first: Code;
}

/** Whether passing `undefined` means "not set". */
export function canBeUnset({ optional, hasDefault, required, mayBeRequired }: Field): boolean {
  return (optional || hasDefault) && !required && !mayBeRequired;
}

function converterParameters(
  field: Field,
  converter: ts.Expression,
  site: Site,
  orUndefined = false,
): Parameters {
  const { bw, destination } = site;
  const what = `the converter of "${field.name}"`;
  const inline = unwrap(converter);
  if (isFunction(inline) && !inline.typeParameters) {
    const lastRequired = inline.parameters.findLastIndex(
      (parameter) =>
        !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken,
    );
    const parameters = inline.parameters.map(
      ({ name, type, initializer, dotDotDotToken }, index) => {
        const primitive = initializer && primitiveType(initializer);
        const inferred: TypeSource = primitive
          ? { kind: "keyword", text: primitive }
          : initializer
            ? { kind: "inferred", expression: initializer }
            : ANY;
        const isSole = index === 0 && lastRequired === 0;
        const declared = union([
          typeFrom(type ? written(type) : [inferred], what, site),
          orUndefined && isSole && "undefined",
        ]);
        const label = [
          dotDotDotToken && "...",
          nameOf(name) ?? `argument${index + 1}`,
          !dotDotDotToken && index > lastRequired && "?",
        ];
        return {
          type: dotDotDotToken ? code`(${declared})[0]` : declared,
          declaration: code`${label}: ${declared}`,
        };
      },
    );
    return {
      all: list(parameters.map(({ declaration }) => declaration)),
      first: parameters[0]?.type ?? "undefined",
    };
  }
  const isNamed = isEntityName(converter) && destination.canCopy(converter);
  const type = isNamed
    ? code`typeof ${echo(converter)}`
    : typeFrom([{ kind: "inferred", expression: converter }], what, site);
  return {
    all: code`...args: ${bw}.Arguments<${type}>${orUndefined && " | [undefined]"}`,
    first: code`${bw}.Arguments<${type}>[0]`,
  };
}

function nestedCallback({ nested, name }: Field, site: Site): Code {
  if (!nested) return undefined;
  if (site.destination.canCopy(nested))
    return code`${site.bw}.Nested<typeof ${echo(nested.typeName)}, ${site.copy(nested)}>`;
  site.destination.giveUp(`the nested builder of "${name}"`, nested, site.target);
  return "((builder: any) => unknown)";
}

export function setterParameters(field: Field, site: Site): Parameters {
  const { collection, annotations, parameter } = field;
  if (annotations.convert && !collection)
    return converterParameters(field, annotations.convert, site, canBeUnset(field));
  if (parameter?.rest && !collection)
    return { all: code`...values: ${fieldType(field, site)}`, first: fieldType(field, site) };
  const type = union([
    valueType(field, site),
    !collection && nestedCallback(field, site),
    canBeUnset(field) && "undefined",
  ]);
  return { all: code`${collection ? "items" : "value"}: ${type}`, first: type };
}

function adderParameters(field: Field, site: Site): Code {
  const { key, value } = entryTypes(field, site);
  const { convert } = field.annotations;
  const item = union([value, nestedCallback(field, site)]);
  if (key)
    return list([
      code`${convert ? site.fresh("key") : "key"}: ${key}`,
      convert ? converterParameters(field, convert, site).all : code`value: ${item}`,
    ]);
  if (convert) return converterParameters(field, convert, site).all;
  const node = field.collection!.item;
  const isLoose =
    node &&
    (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node) || ts.isTypeOperatorNode(node));
  const items = field.nested || isLoose ? code`(${item})[]` : code`${item}[]`;
  return field.required ? code`item: ${item}, ...more: ${items}` : code`...items: ${items}`;
}

/** The signatures of a field's methods. `returns` gives the type after a method that sets the field or clears it. */
export function setterSignatures(field: Field, site: Site, returns: (sets: boolean) => Code): Code {
  const { collection, setter } = field;
  const signature = (
    { name, span, member: meaning }: MethodName,
    summary: string | undefined,
    parameters: Code,
  ): Code =>
    lines(
      doc([summary, field.doc].filter(Boolean).join("\n\n") || undefined),
      code`${member(name, span, meaning)}(${parameters}): ${returns(meaning.role !== "clearer")};`,
    );
  const { all } = setterParameters(field, site);
  if (!collection) return at(field.span, signature(setter, undefined, all));
  return at(
    field.span,
    lines(
      signature(collection.adder, `Adds to \`${field.key}\`.`, adderParameters(field, site)),
      signature(setter, `Adds all of these to \`${field.key}\`.`, all),
      signature(collection.clearer, `Empties \`${field.key}\`.`, undefined),
    ),
  );
}
