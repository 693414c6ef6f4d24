import * as ts from "typescript";
import { type Field, type TypeSource, written } from "../../model/field.js";
import { isPublic } from "../../syntax/classes.js";
import { hasModifier, isBroken, nameOf } from "../../syntax/nodes.js";
import { type Code, code, quote, union } from "../../text/code.js";
import { angled, type Subject } from "../context.js";

/** The type of a builder's method, for a target that is a method. */
function methodType(subject: Subject, erased: boolean): Code {
  const { className, method } = subject.target;
  const name = nameOf(method!.name)!;
  if (!hasModifier(method!, ts.SyntaxKind.StaticKeyword)) {
    return code`${subject.self(erased)}[${quote(name)}]`;
  }
  return method!.typeParameters
    ? code`typeof ${className}.${name}${subject.args([], erased)}`
    : `(typeof ${className})[${quote(name)}]`;
}

function render(source: TypeSource, subject: Subject, erased: boolean): Code {
  const { bw, destination, target } = subject;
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
        (isLoose ? code`(${subject.copy(node, erased)})` : subject.copy(node, erased))
      );
    }
    case "self":
      return subject.self(erased);
    case "property":
      return code`${subject.self(erased)}[${quote(source.name)}]`;
    case "instance": {
      const { expression: name, typeArguments = [] } = source.expression;
      return (
        [name, ...typeArguments].every(destination.canCopy) && [
          subject.copy(name),
          angled(typeArguments.map((type) => subject.copy(type, erased))),
        ]
      );
    }
    case "inferred":
      return erased && subject.typeParameters.length > 0
        ? "any"
        : destination.typeOf(source.expression, subject);
    case "option": {
      const [whole, otherwise] = [source.of, source.otherwise].map((part) =>
        render(part, subject, erased),
      );
      return (
        whole && otherwise && code`${bw}.OptionOr<${whole}, ${quote(source.name)}, ${otherwise}>`
      );
    }
    case "member": {
      const whole = render(source.of, subject, erased);
      return whole && code`${bw}.Present<${whole}>[${quote(source.name)}]`;
    }
    case "parameter": {
      const all = target.method
        ? code`${bw}.Arguments<${methodType(subject, erased)}>`
        : code`${bw}.ConstructorArguments<typeof ${target.className}${subject.args([], erased)}>`;
      return source.rest
        ? code`${all}[${`${source.index}`}][]`
        : code`${all}[${`${source.index}`}]`;
    }
  }
}

/** The first of the sources that the destination can name. */
export function typeFrom(
  sources: readonly TypeSource[],
  what: string,
  subject: Subject,
  erased = false,
): Code {
  for (const source of sources) {
    const type = render(source, subject, erased);
    if (type) return type;
  }
  subject.destination.giveUp(
    `the type of ${what}`,
    sources.find((source) => source.kind === "written")?.node,
    subject.target,
  );
  return "any";
}

export function fieldType(field: Field, subject: Subject, erased = false): Code {
  return typeFrom(field.types, `"${field.name}"`, subject, erased);
}

/** What an adder takes: the key, where there is one, and the item or value. */
export function entryTypes(
  field: Field,
  subject: Subject,
  erased = false,
): { key: Code; value: Code } {
  const part = (node: ts.TypeNode | undefined, helper: string): Code =>
    (node && render({ kind: "written", node }, subject, erased)) ||
    code`${subject.bw}.${helper}<${fieldType(field, subject, erased)}>`;
  const { kind, key, item } = field.collection!;
  if (kind === "map") return { key: part(key, "MapKey"), value: part(item, "MapValue") };
  return kind === "record"
    ? { key: part(key, "RecordKey"), value: part(item, "RecordValue") }
    : { key: undefined, value: part(item, "Item") };
}

/** What `$set` takes for a field, and a bulk adder for a collection. */
export function valueType(field: Field, subject: Subject): Code {
  if (!field.collection) return fieldType(field, subject);
  const { key, value } = entryTypes(field, subject);
  if (field.collection.kind === "record") {
    return code`${subject.bw}.RecordEntries<${fieldType(field, subject)}>`;
  }
  return code`${subject.bw}.${key ? "Entries" : "Many"}${angled(key ? [key, value] : [value])}`;
}

/** What a converter must return. */
export function convertedType(field: Field, subject: Subject, erased = false): Code {
  if (field.collection) return entryTypes(field, subject, erased).value;
  return [fieldType(field, subject, erased), !field.required && " | undefined"];
}

/** What building gives. */
export function resultType(subject: Subject): Code {
  const { bw, receiver, destination } = subject;
  const { method, name } = subject.target;
  if (!method) return subject.self();
  const { type } = method;
  if (type && ts.isTypePredicateNode(type)) return type.assertsModifier ? "void" : "boolean";
  if (type && isBroken(type)) return "any";
  if (type && destination.canCopy(type)) {
    return receiver
      ? code`(${subject.copy(type, false, receiver)})`
      : render({ kind: "written", node: type }, subject, false);
  }
  if (receiver && isPublic(method)) {
    return `${bw}.Returned<${receiver}[${quote(nameOf(method.name)!)}]>`;
  }
  if (!ts.isPrivateIdentifier(method.name)) {
    return code`${bw}.Returned<${methodType(subject, false)}>`;
  }
  return type ? typeFrom(written(type), `what ${name} returns`, subject) : "any";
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
export function hiddenFields(subject: Subject): Code {
  const { method, fields } = subject.target;
  const hidden = fields.filter(
    ({ isPublic, property, key }) => !isPublic && (property === key || property === `_${key}`),
  );
  if (method || hidden.length === 0) return undefined;
  return code`{ self: ${subject.self()}; fields: ${union(hidden.map(({ key }) => quote(key)))} }`;
}
