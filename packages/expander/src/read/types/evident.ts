// The types that need no checker, because their text says all: keywords, literals, unions, arrays,
// tuples, object types, the global collections, and the file's own enums, plain aliases and interfaces.
import * as ts from "typescript";
import type { KeywordName, PropertyFact, TypeFact, TypeShape } from "../../facts/index.js";
import { isDeclared } from "../../syntax/classes.js";
import { docOf } from "../../syntax/docs.js";
import { hasModifier, nameOf, textOf } from "../../syntax/nodes.js";
import { declarationFact } from "../../syntax/places.js";
import type { Scopes } from "../../syntax/scopes.js";

const KEYWORDS = /^(string|number|boolean|bigint|symbol|object|null|undefined|unknown|any)$/;

export function keyword(name: KeywordName): TypeFact {
  return { kind: "keyword", name, text: name };
}

function literalOf(literal: ts.Node): string | number | boolean | undefined {
  if (ts.isStringLiteralLike(literal)) return literal.text;
  if (ts.isNumericLiteral(literal)) return Number(literal.text);
  const text = textOf(literal);
  if (/^-\d+$/.test(text)) return Number(text);
  return /^(true|false)$/.test(text) ? text === "true" : undefined;
}

/** The members of an enum by name, if each is a literal or is counted from one. */
function enumMembers(node: ts.EnumDeclaration): Map<string, TypeFact> | undefined {
  const members = new Map<string, TypeFact>();
  let next: number | undefined = isDeclared(node) ? undefined : 0;
  for (const { name, initializer } of node.members) {
    const value: string | number | boolean | undefined = initializer
      ? literalOf(initializer)
      : next;
    if (value === undefined) return undefined;
    members.set(nameOf(name) ?? "", {
      kind: "literal",
      value,
      text: `${nameOf(node.name)}.${nameOf(name)}`,
    });
    next = typeof value === "number" ? value + 1 : undefined;
  }
  return members;
}

/** Gives nothing for an optional element or a rest. */
function requiredElement(node: ts.TypeNode): ts.TypeNode | undefined {
  if (!ts.isNamedTupleMember(node)) return node;
  return (node.questionToken ?? node.dotDotDotToken) ? undefined : node.type;
}

function allOrNothing<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

export class EvidentTypes {
  readonly #definitions = new Map<ts.Node, TypeFact | undefined>();

  /** @param classNamed the type of a reference to a class that takes no type arguments */
  constructor(
    private readonly scopes: Scopes,
    private readonly classNamed: (reference: ts.TypeReferenceNode) => TypeFact | undefined,
  ) {}

  /** Gives nothing unless every part of the type is evident. */
  of(node: ts.TypeNode | undefined): TypeFact | undefined {
    if (!node) return undefined;
    const isReadonly =
      ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
    if (isReadonly || ts.isParenthesizedTypeNode(node)) return this.of(node.type);
    const text = textOf(node);
    if (KEYWORDS.test(text)) return keyword(text as KeywordName);
    if (ts.isTypeReferenceNode(node) && !this.#isGlobal(node.typeName)) return this.#declared(node);
    const shape = this.#shapeOf(node);
    return shape && { ...shape, text };
  }

  /** The type of a property or a parameter, where none is written and its initializer shows it. */
  ofDeclaration(node: ts.PropertyDeclaration | ts.ParameterDeclaration): TypeFact | undefined {
    const { type, initializer, questionToken } = node;
    if (type || questionToken || !initializer) return undefined;
    if (ts.isNewExpression(initializer) && this.#isGlobal(initializer.expression)) {
      const shape = this.#global(initializer.expression, initializer.typeArguments);
      return shape && { ...shape, text: textOf(initializer).replace(/^new |\([^]*/g, "") };
    }
    if (!ts.isPropertyAccessExpression(initializer)) return undefined;
    const member = this.#enumMember(initializer.expression, initializer.name);
    const isFixed =
      ts.isPropertyDeclaration(node) && hasModifier(node, ts.SyntaxKind.ReadonlyKeyword);
    return member && (isFixed ? member : this.#named(initializer.expression));
  }

  #enumMember(owner: ts.Node, member: ts.Node): TypeFact | undefined {
    const [declaration, ...merged] = this.scopes.lookUp(nameOf(owner) ?? "", owner);
    const isEnum = declaration && ts.isEnumDeclaration(declaration) && merged.length === 0;
    return isEnum ? enumMembers(declaration)?.get(nameOf(member)!) : undefined;
  }

  #isGlobal(node: ts.Node): boolean {
    const name = nameOf(node);
    return name !== undefined && this.scopes.lookUp(name, node).length === 0;
  }

  #shapeOf(node: ts.TypeNode): TypeShape | undefined {
    if (ts.isLiteralTypeNode(node)) {
      const value = literalOf(node.literal);
      return value === undefined ? undefined : { kind: "literal", value };
    }
    if (ts.isTupleTypeNode(node)) {
      const types = allOrNothing(node.elements.map((element) => this.of(requiredElement(element))));
      return (
        types && { kind: "tuple", elements: types.map((type) => ({ type, arity: "required" })) }
      );
    }
    if (ts.isTypeLiteralNode(node)) return this.#object(node.members);
    if (ts.isUnionTypeNode(node)) return this.#union(node);
    if (ts.isTypeReferenceNode(node)) return this.#global(node.typeName, node.typeArguments);
    const item = ts.isArrayTypeNode(node) && this.of(node.elementType);
    return item ? { kind: "array", item } : undefined;
  }

  #union({ types }: ts.UnionTypeNode): TypeShape | undefined {
    const parts = allOrNothing(types.map((type) => this.of(type)));
    const members = parts?.flatMap((part) => (part.kind === "union" ? part.members : [part]));
    // `any` and `unknown` swallow the rest, and the checker also takes out what stands twice.
    const isPlain =
      members?.every(({ text }) => text !== "any" && text !== "unknown") &&
      new Set(members.map(({ text }) => text)).size === members.length;
    return members && isPlain ? { kind: "union", members } : undefined;
  }

  #global(
    typeName: ts.Node,
    typeArguments: readonly ts.TypeNode[] | undefined,
  ): TypeShape | undefined {
    const name = nameOf(typeName)!.replace(/^Readonly(?=Array|Set|Map)/, "");
    if (name === "Date") return { kind: "builtIn", name };
    const [first, second] = allOrNothing(typeArguments?.map((type) => this.of(type)) ?? []) ?? [];
    if (!first) return undefined;
    if (name === "Array") return { kind: "array", item: first };
    if (name === "Set") return { kind: "set", item: first };
    if (!second) return undefined;
    if (name === "Map") return { kind: "map", key: first, item: second };
    if (name !== "Record" || first.text !== "string") return undefined;
    return {
      kind: "object",
      properties: [],
      indexes: [{ key: first, value: second }],
      class: undefined,
    };
  }

  #declared(node: ts.TypeReferenceNode): TypeFact | undefined {
    const { typeName, typeArguments } = node;
    if (typeArguments) return undefined;
    const type = ts.isQualifiedName(typeName)
      ? this.#enumMember(typeName.left, typeName.right)
      : this.#named(typeName);
    return type ?? this.classNamed(node);
  }

  #named(reference: ts.Node): TypeFact | undefined {
    const name = nameOf(reference) ?? "";
    const [node, ...merged] = this.scopes.lookUp(name, reference);
    if (!node || merged.length > 0) return undefined;
    if (!this.#definitions.has(node)) {
      // An alias that comes back to itself finds this, and is left to the checker.
      this.#definitions.set(node, undefined);
      this.#definitions.set(node, this.#definitionOf(node, name));
    }
    return this.#definitions.get(node);
  }

  /** An interface may mention itself, so it is known before its properties are. */
  #interface(node: ts.InterfaceDeclaration, text: string): TypeFact | undefined {
    if (node.heritageClauses || node.typeParameters) return undefined;
    const type = { kind: "object", text } as TypeFact;
    const known = this.#definitions.set(node, type).size;
    const shape = this.#object(node.members);
    if (shape) return Object.assign(type, shape);
    // What has been worked out meanwhile may hold it.
    for (const [other, found] of [...this.#definitions].slice(known)) {
      if (found) this.#definitions.delete(other);
    }
    return undefined;
  }

  #definitionOf(node: ts.Node, name: string): TypeFact | undefined {
    if (ts.isInterfaceDeclaration(node)) return this.#interface(node, name);
    if (ts.isEnumDeclaration(node)) {
      const members = [...(enumMembers(node)?.values() ?? [])];
      return members.length > 1 ? { kind: "union", members, text: name } : members[0];
    }
    if (!ts.isTypeAliasDeclaration(node) || node.typeParameters) return undefined;
    const type = this.of(node.type);
    const takesName =
      type && !ts.isTypeReferenceNode(node.type) && /^(union|object)$/.test(type.kind);
    return takesName ? { ...type, text: name } : type;
  }

  #object(members: readonly ts.TypeElement[]): TypeShape | undefined {
    const properties = allOrNothing(members.map((member) => this.#property(member)));
    return properties && { kind: "object", properties, indexes: [], class: undefined };
  }

  #property(member: ts.TypeElement): PropertyFact | undefined {
    const name = nameOf(member.name);
    const type = ts.isPropertySignature(member) ? this.of(member.type) : undefined;
    if (name === undefined || !type) return undefined;
    return {
      name,
      type,
      isOptional: member.questionToken !== undefined,
      isPublic: true,
      isMethod: false,
      doc: docOf(member),
      declaration: declarationFact(member),
    };
  }
}
