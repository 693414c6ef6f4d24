// The types that need no checker, because their text says all: keywords, literals, unions, arrays,
// object types, the global collections, and the file's own plain aliases and interfaces of those.
import * as ts from "typescript";
import type { KeywordName, PropertyFact, TypeFact, TypeShape } from "../../facts/index.js";
import { docOf } from "../../syntax/docs.js";
import { nameOf, textOf } from "../../syntax/nodes.js";
import { declarationFact } from "../../syntax/places.js";
import type { Scopes } from "../../syntax/scopes.js";

const KEYWORDS = /^(string|number|boolean|bigint|symbol|object|null|undefined|unknown|any)$/;

export function keyword(name: KeywordName): TypeFact {
  return { kind: "keyword", name, text: name };
}

function literalOf({ literal }: ts.LiteralTypeNode): TypeShape | undefined {
  if (ts.isStringLiteralLike(literal)) return { kind: "literal", value: literal.text };
  if (ts.isNumericLiteral(literal)) return { kind: "literal", value: Number(literal.text) };
  const text = textOf(literal);
  return /^(true|false)$/.test(text) ? { kind: "literal", value: text === "true" } : undefined;
}

function allOrNothing<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}

export class EvidentTypes {
  readonly #named = new Map<ts.Node, TypeFact | undefined>();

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
    if (ts.isTypeReferenceNode(node) && !this.#isGlobal(node)) return this.#declared(node);
    const shape = this.#shapeOf(node);
    return shape && { ...shape, text };
  }

  #isGlobal(node: ts.TypeReferenceNode): boolean {
    const name = nameOf(node.typeName);
    return name !== undefined && this.scopes.lookUp(name, node).length === 0;
  }

  #shapeOf(node: ts.TypeNode): TypeShape | undefined {
    if (ts.isLiteralTypeNode(node)) return literalOf(node);
    if (ts.isTypeLiteralNode(node)) return this.#object(node.members);
    if (ts.isUnionTypeNode(node)) return this.#union(node);
    if (ts.isTypeReferenceNode(node)) return this.#global(node);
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

  #global({ typeName, typeArguments }: ts.TypeReferenceNode): TypeShape | undefined {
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
    if (node.typeArguments) return undefined;
    const name = nameOf(node.typeName) ?? "";
    const [declaration, ...merged] = this.scopes.lookUp(name, node);
    const isOnlyAType =
      declaration &&
      (ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration));
    if (!isOnlyAType) return this.classNamed(node);
    if (merged.length > 0 || declaration.typeParameters) return undefined;
    if (!this.#named.has(declaration)) {
      // A type that comes back to itself finds this, and is left to the checker.
      this.#named.set(declaration, undefined);
      this.#named.set(declaration, this.#definitionOf(declaration, name));
    }
    return this.#named.get(declaration);
  }

  #definitionOf(
    node: ts.TypeAliasDeclaration | ts.InterfaceDeclaration,
    name: string,
  ): TypeFact | undefined {
    if (ts.isInterfaceDeclaration(node)) {
      const shape = node.heritageClauses ? undefined : this.#object(node.members);
      return shape && { ...shape, text: name };
    }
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
