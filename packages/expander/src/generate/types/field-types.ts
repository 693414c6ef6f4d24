import * as ts from "typescript";
import type { Field, TypeSource } from "../../model.js";
import { hasModifier, isBroken, nameOf } from "../../syntax.js";
import { type Code, code, quote } from "../../text/code.js";
import { angled, type Site } from "../site.js";

/** The type of a builder's method, for a target that is a method. */
function methodType(site: Site, erased: boolean): Code {
  const { className, method } = site.target;
  const name = nameOf(method!.name)!;
  if (!hasModifier(method!, ts.SyntaxKind.StaticKeyword))
    return code`${site.self(erased)}[${quote(name)}]`;
  return method!.typeParameters
    ? code`typeof ${className}.${name}${site.args([], erased)}`
    : `(typeof ${className})[${quote(name)}]`;
}

function render(source: TypeSource, site: Site, erased: boolean): Code {
  const { bw, destination, target } = site;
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
        (isLoose ? code`(${site.copy(node, erased)})` : site.copy(node, erased))
      );
    }
    case "property":
      return code`${site.self(erased)}[${quote(source.name)}]`;
    case "instance": {
      const { expression: name, typeArguments = [] } = source.expression;
      return (
        [name, ...typeArguments].every(destination.canCopy) && [
          site.copy(name),
          angled(typeArguments.map((type) => site.copy(type, erased))),
        ]
      );
    }
    case "inferred":
      return erased && site.typeParameters.length > 0
        ? "any"
        : destination.typeOf(source.expression, site);
    case "option": {
      const [whole, otherwise] = [source.of, source.otherwise].map((part) =>
        render(part, site, erased),
      );
      return (
        whole && otherwise && code`${bw}.OptionOr<${whole}, ${quote(source.name)}, ${otherwise}>`
      );
    }
    case "member": {
      const whole = render(source.of, site, erased);
      return whole && code`${bw}.Present<${whole}>[${quote(source.name)}]`;
    }
    case "parameter": {
      const all = target.method
        ? code`${bw}.Arguments<${methodType(site, erased)}>`
        : code`${bw}.ConstructorArguments<typeof ${target.className}${site.args([], erased)}>`;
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
  site: Site,
  erased = false,
): Code {
  for (const source of sources) {
    const type = render(source, site, erased);
    if (type) return type;
  }
  site.destination.giveUp(
    `the type of ${what}`,
    sources.find((source) => source.kind === "written")?.node,
    site.target,
  );
  return "any";
}

export function fieldType(field: Field, site: Site, erased = false): Code {
  return typeFrom(field.types, `"${field.name}"`, site, erased);
}

/** What an adder takes: the key, where there is one, and the item or value. */
export function entryTypes(field: Field, site: Site, erased = false): { key: Code; value: Code } {
  const part = (node: ts.TypeNode | undefined, helper: string): Code =>
    (node && render({ kind: "written", node }, site, erased)) ||
    code`${site.bw}.${helper}<${fieldType(field, site, erased)}>`;
  const { kind, key, item } = field.collection!;
  if (kind === "map") return { key: part(key, "MapKey"), value: part(item, "MapValue") };
  return kind === "record"
    ? { key: part(key, "RecordKey"), value: part(item, "RecordValue") }
    : { key: undefined, value: part(item, "Item") };
}

/** What `$set` takes for a field, and a bulk adder for a collection. */
export function valueType(field: Field, site: Site): Code {
  if (!field.collection) return fieldType(field, site);
  const { key, value } = entryTypes(field, site);
  if (field.collection.kind === "record")
    return code`${site.bw}.RecordEntries<${fieldType(field, site)}>`;
  return code`${site.bw}.${key ? "Entries" : "Many"}${angled(key ? [key, value] : [value])}`;
}

/** What building gives. */
export function resultType(site: Site): Code {
  const { method, name } = site.target;
  if (!method) return site.self();
  const { type } = method;
  if (type && ts.isTypePredicateNode(type)) return type.assertsModifier ? "void" : "boolean";
  if (type && isBroken(type)) return "any";
  if (type && site.destination.canCopy(type))
    return render({ kind: "written", node: type }, site, false);
  if (!ts.isPrivateIdentifier(method.name))
    return code`${site.bw}.Returned<${methodType(site, false)}>`;
  return type ? typeFrom([{ kind: "written", node: type }], `what ${name} returns`, site) : "any";
}
