import * as ts from "typescript";
import { type Field, type TypeSource, written } from "../../model/field.js";
import { isPublic } from "../../syntax/classes.js";
import { hasModifier, isBroken, nameOf } from "../../syntax/nodes.js";
import { type Code, code, quote, union } from "../../text/code.js";
import { angled, type GenerateContext } from "../context.js";

/** The type of the method that has `@Builder`. */
function methodType(context: GenerateContext, erased: boolean): Code {
  const { className, method } = context.target;
  const name = nameOf(method!.name)!;
  if (!hasModifier(method!, ts.SyntaxKind.StaticKeyword)) {
    return code`${context.self(erased)}[${quote(name)}]`;
  }
  return method!.typeParameters
    ? code`typeof ${className}.${name}${context.args([], erased)}`
    : `(typeof ${className})[${quote(name)}]`;
}

function render(source: TypeSource, context: GenerateContext, erased: boolean): Code {
  const { bw, destination, target } = context;
  switch (source.kind) {
    case "keyword":
      return source.text;
    case "written": {
      const { node } = source;
      const isLoose =
        ts.isFunctionTypeNode(node) ||
        ts.isConstructorTypeNode(node) ||
        ts.isConditionalTypeNode(node);
      return (
        destination.canCopy(node) &&
        (isLoose ? code`(${context.copy(node, erased)})` : context.copy(node, erased))
      );
    }
    case "self":
      return context.self(erased);
    case "property":
      return code`${context.self(erased)}[${quote(source.name)}]`;
    case "instance": {
      const { expression: name, typeArguments = [] } = source.expression;
      return (
        [name, ...typeArguments].every(destination.canCopy) && [
          context.copy(name),
          angled(typeArguments.map((type) => context.copy(type, erased))),
        ]
      );
    }
    case "inferred":
      return erased && context.typeParameters.length > 0
        ? "any"
        : destination.typeOf(source.expression, context);
    case "option": {
      const [whole, otherwise] = [source.of, source.otherwise].map((part) =>
        render(part, context, erased),
      );
      return (
        whole && otherwise && code`${bw}.OptionOr<${whole}, ${quote(source.name)}, ${otherwise}>`
      );
    }
    case "member": {
      const whole = render(source.of, context, erased);
      return whole && code`${bw}.Present<${whole}>[${quote(source.name)}]`;
    }
    case "parameter": {
      const all = target.method
        ? code`${bw}.Arguments<${methodType(context, erased)}>`
        : code`${bw}.ConstructorArguments<typeof ${target.className}${context.args([], erased)}>`;
      return source.rest
        ? code`${all}[${`${source.index}`}][]`
        : code`${all}[${`${source.index}`}]`;
    }
  }
}

/** The type from the first source that can be written in the file being generated. */
export function typeFrom(
  sources: readonly TypeSource[],
  what: string,
  context: GenerateContext,
  erased = false,
): Code {
  for (const source of sources) {
    const type = render(source, context, erased);
    if (type) return type;
  }
  context.destination.giveUp(
    `the type of ${what}`,
    sources.find((source) => source.kind === "written")?.node,
    context.target,
  );
  return "any";
}

export function fieldType(field: Field, context: GenerateContext, erased = false): Code {
  return typeFrom(field.types, `"${field.name}"`, context, erased);
}

/** What an adder takes: the key, where there is one, and the item or value. */
export function entryTypes(
  field: Field,
  context: GenerateContext,
  erased = false,
): { key: Code; value: Code } {
  const part = (node: ts.TypeNode | undefined, helper: string): Code =>
    (node && render({ kind: "written", node }, context, erased)) ||
    code`${context.bw}.${helper}<${fieldType(field, context, erased)}>`;
  const { kind, key, item } = field.collection!;
  if (kind === "map") return { key: part(key, "MapKey"), value: part(item, "MapValue") };
  return kind === "record"
    ? { key: part(key, "RecordKey"), value: part(item, "RecordValue") }
    : { key: undefined, value: part(item, "Item") };
}

/** What `$set` takes for a field, and a bulk adder for a collection. */
export function valueType(field: Field, context: GenerateContext): Code {
  if (!field.collection) return fieldType(field, context);
  const { key, value } = entryTypes(field, context);
  if (field.collection.kind === "record") {
    return code`${context.bw}.RecordEntries<${fieldType(field, context)}>`;
  }
  return code`${context.bw}.${key ? "Entries" : "Many"}${angled(key ? [key, value] : [value])}`;
}

/** What a converter must return. */
export function convertedType(field: Field, context: GenerateContext, erased = false): Code {
  if (field.collection) return entryTypes(field, context, erased).value;
  return [fieldType(field, context, erased), !field.required && " | undefined"];
}

/** What building gives. */
export function resultType(context: GenerateContext): Code {
  const { bw, receiver, destination } = context;
  const { method, name } = context.target;
  if (!method) return context.self();
  const { type } = method;
  if (type && ts.isTypePredicateNode(type)) return type.assertsModifier ? "void" : "boolean";
  if (type && isBroken(type)) return "any";
  if (type && destination.canCopy(type)) {
    return receiver
      ? code`(${context.copy(type, false, receiver)})`
      : render({ kind: "written", node: type }, context, false);
  }
  if (receiver && isPublic(method)) {
    return `${bw}.Returned<${receiver}[${quote(nameOf(method.name)!)}]>`;
  }
  if (!ts.isPrivateIdentifier(method.name)) {
    return code`${bw}.Returned<${methodType(context, false)}>`;
  }
  return type ? typeFrom(written(type), `what ${name} returns`, context) : "any";
}

/** A parameter list, and the type of its first parameter. */
export interface ParameterList {
  readonly all: Code;
  readonly first: Code;
}

/**
 * The private properties that `$set` finds in an instance, which the checker does not count as
 * keys.
 */
export function hiddenFields(context: GenerateContext): Code {
  const { method, fields } = context.target;
  const hidden = fields.filter(
    ({ isPublic, property, key }) => !isPublic && (property === key || property === `_${key}`),
  );
  if (method || hidden.length === 0) return undefined;
  return code`{ self: ${context.self()}; fields: ${union(hidden.map(({ key }) => quote(key)))} }`;
}
