// Turns the checker's types into facts.
import type {
  KeywordName,
  ParameterFact,
  PropertyFact,
  TupleElement,
  TypeFact,
  TypeShape,
} from "@buildwright/expander";
import { declarationFact, docOf, isPublic } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import { isStandardLibrary } from "./program.js";
import { itemNodeOf, typeNodeOf, WrittenOrder } from "./order.js";
import { UnresolvedNames } from "./unresolved.js";

const KEYWORDS: readonly (readonly [ts.TypeFlags, KeywordName])[] = [
  [ts.TypeFlags.Any, "any"],
  [ts.TypeFlags.Unknown, "unknown"],
  [ts.TypeFlags.Never, "never"],
  [ts.TypeFlags.String, "string"],
  [ts.TypeFlags.Number | ts.TypeFlags.Enum, "number"],
  [ts.TypeFlags.Boolean, "boolean"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.NonPrimitive, "object"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.VoidLike, "undefined"],
];

const COLLECTIONS: ReadonlyMap<string, "array" | "set" | "iterable" | "map"> = new Map([
  ["Array", "array"],
  ["ReadonlyArray", "array"],
  ["Iterable", "iterable"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
] as const);

/** Adds properties that are worked out when they are first read. */
function withLazy<Known extends object, Later extends object>(
  known: Known,
  later: { [Name in keyof Later]: () => Later[Name] },
): Known & Later {
  for (const [name, compute] of Object.entries<() => unknown>(later)) {
    const get = (): unknown => {
      const value = compute();
      Object.defineProperty(known, name, { value });
      return value;
    };
    Object.defineProperty(known, name, { get, enumerable: true, configurable: true });
  }
  return known as Known & Later;
}

function unresolved(reason: string, text: string): TypeFact {
  return { kind: "unresolved", reason, text };
}

function arityOf(flags: ts.ElementFlags): TupleElement["arity"] {
  if (flags & ts.ElementFlags.Variable) return "rest";
  return flags & ts.ElementFlags.Optional ? "optional" : "required";
}

function isMethod({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Method) !== 0;
}

/** The checker's own name for a property whose key is a symbol. */
function hasSymbolKey({ escapedName }: ts.Symbol): boolean {
  return (escapedName as string).startsWith("__@");
}

export class Describer {
  readonly #facts = new Map<ts.Type, TypeFact>();
  readonly #withoutUndefined = new Map<TypeFact, TypeFact>();
  readonly #unresolved: UnresolvedNames;
  readonly #order: WrittenOrder;

  constructor(
    private readonly checker: ts.TypeChecker,
    ownFileName: string,
  ) {
    this.#unresolved = new UnresolvedNames(checker, ownFileName);
    this.#order = new WrittenOrder(checker);
  }

  typeAt(node: ts.Node): TypeFact {
    const { checker } = this;
    return this.#declaredBy(node, () =>
      ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)
        ? checker.getTypeFromTypeNode(node)
        : checker.getTypeAtLocation(node),
    );
  }

  #declaredBy(node: ts.Node | undefined, typeOf: () => ts.Type): TypeFact {
    const reason = node && this.#unresolved.reasonIn(node);
    if (reason) return unresolved(reason, "any");
    if (node) this.#order.learnFrom(node);
    return this.#asWritten(typeOf(), node && typeNodeOf(node));
  }

  /** The same union may be written in another order elsewhere, so it is looked at in each place. */
  #asWritten(type: ts.Type, node: ts.Node | undefined): TypeFact {
    const fact = this.#describe(type);
    const text = (): string => fact.text;
    if (node && fact.kind === "union") {
      const members = this.#joined(this.#order.membersOf(type, node));
      const isSame = members.every((member, index) => member === fact.members[index]);
      return isSame ? fact : withLazy({ kind: fact.kind, members }, { text });
    }
    const itemNode = node && itemNodeOf(node);
    if (!itemNode || (fact.kind !== "array" && fact.kind !== "set")) return fact;
    const itemType = this.checker.getTypeFromTypeNode(itemNode);
    const item = this.#asWritten(itemType, itemNode);
    const isReordered = this.#describe(itemType) === fact.item && item !== fact.item;
    return isReordered ? withLazy({ kind: fact.kind, item }, { text }) : fact;
  }

  #describe(type: ts.Type): TypeFact {
    const known = this.#facts.get(type);
    if (known) return known;
    const shape = this.#shapeOf(type);
    const fact = withLazy(shape, { text: () => this.checker.typeToString(type) });
    this.#facts.set(type, fact);
    return fact;
  }

  #shapeOf(type: ts.Type): TypeShape {
    const { checker } = this;
    const { flags } = type;
    // The checker's stand-in for a type that it has given up on is an `any` of its own.
    if (flags & ts.TypeFlags.Any && (type as { intrinsicName?: string }).intrinsicName !== "any") {
      return { kind: "unresolved", reason: "the compiler cannot work its type out" };
    }
    if (flags & ts.TypeFlags.BooleanLiteral) {
      return { kind: "literal", value: checker.typeToString(type) === "true" };
    }
    if (type.isStringLiteral() || type.isNumberLiteral()) {
      return { kind: "literal", value: type.value };
    }
    if (flags & ts.TypeFlags.StringMapping) {
      return { kind: "keyword", name: "string", casing: type.symbol.name };
    }
    const keyword = KEYWORDS.find(([wanted]) => flags & wanted);
    if (keyword) return { kind: "keyword", name: keyword[1] };
    if (type.isUnion()) {
      return { kind: "union", members: this.#joined(this.#order.membersOf(type)) };
    }
    if (flags & ts.TypeFlags.TemplateLiteral) {
      const { texts, types } = type as ts.TemplateLiteralType;
      return { kind: "template", texts, holes: types.map((hole) => this.#describe(hole)) };
    }
    if (flags & ts.TypeFlags.Instantiable) {
      const constraint = (): TypeFact | undefined => {
        const base = checker.getBaseConstraintOfType(type);
        return base && base !== type ? this.#describe(base) : undefined;
      };
      return withLazy({ kind: "generic" as const }, { constraint });
    }
    return type.isIntersection() ? this.#intersectionShape(type) : this.#objectShape(type);
  }

  /** The checker splits `boolean` in a union into `true` and `false`. */
  #joined(types: readonly ts.Type[]): TypeFact[] {
    const booleans = types.filter(({ flags }) => flags & ts.TypeFlags.BooleanLiteral);
    const joined = types.map((member) =>
      booleans.length > 1 && booleans.includes(member) ? this.checker.getBooleanType() : member,
    );
    return [...new Set(joined)].map((member) => this.#describe(member));
  }

  /** Beside anything else, as in `string & { brand: "Id" }`, an object type is only a brand. */
  #intersectionShape(type: ts.IntersectionType): TypeShape {
    const base = type.types.find((member) => this.#describe(member).kind !== "object");
    return base ? this.#shapeOf(base) : this.#objectShape(type);
  }

  #objectShape(type: ts.Type): TypeShape {
    const { checker } = this;
    const argument = (index: number) => (): TypeFact =>
      this.#describe(checker.getTypeArguments(type as ts.TypeReference)[index]!);
    if (checker.isTupleType(type)) {
      const { elementFlags } = (type as ts.TupleTypeReference).target;
      const elements = (): TupleElement[] =>
        elementFlags.map((flags, index) => ({ type: argument(index)(), arity: arityOf(flags) }));
      return withLazy({ kind: "tuple" as const }, { elements });
    }

    const name = this.#builtInName(type);
    const kind = COLLECTIONS.get(name ?? "");
    if (kind === "map") return withLazy({ kind }, { key: argument(0), item: argument(1) });
    if (kind) return withLazy({ kind }, { item: argument(0) });
    const calls = checker.getSignaturesOfType(type, ts.SignatureKind.Call);
    if (name !== undefined && calls.length === 0) return { kind: "builtIn", name };

    if (this.#onlyExtendsArray(type)) {
      return withLazy(
        { kind: "array" as const },
        { item: () => this.#describe(type.getNumberIndexType()!) },
      );
    }

    if (calls.length > 0 || type.getConstructSignatures().length > 0) {
      const signatures = (): { parameters: ParameterFact[]; result: TypeFact }[] =>
        calls.map((call) => ({
          parameters: call.parameters.map((parameter) => this.#parameter(parameter)),
          result: this.#describe(call.getReturnType()),
        }));
      return withLazy({ kind: "function" as const }, { signatures });
    }

    // `Readonly<User>` is an instance of `User` all the same.
    const shown = (type.aliasSymbol?.name === "Readonly" && type.aliasTypeArguments?.[0]) || type;
    const parts = shown.isIntersection() ? shown.types : [shown];
    const owner = parts.flatMap(({ symbol }) => symbol?.declarations ?? []).find(ts.isClassLike);
    return withLazy(
      {
        kind: "object" as const,
        class: owner && declarationFact(owner),
        isIntersection: parts.length > 1,
      },
      {
        properties: () =>
          checker
            .getPropertiesOfType(type)
            .filter((symbol) => !hasSymbolKey(symbol))
            .map((symbol) => this.#property(symbol)),
        indexes: () =>
          checker.getIndexInfosOfType(type).map(({ keyType, type: value, declaration }) => ({
            key: this.#describe(keyType),
            value: this.#declaredBy(declaration, () => value),
          })),
      },
    );
  }

  /** As `interface JsonArray extends Array<JsonValue> {}` does. */
  #onlyExtendsArray(type: ts.Type): boolean {
    const isInterface = type.symbol?.declarations?.every(ts.isInterfaceDeclaration) ?? false;
    if (!isInterface || !type.getNumberIndexType() || !this.checker.isArrayLikeType(type)) {
      return false;
    }
    const declarations = type
      .getProperties()
      .flatMap((property) => property.declarations?.[0] ?? []);
    return declarations.every((node) => isStandardLibrary(node.getSourceFile()));
  }

  /** The name of an interface of the standard library or of Node that has methods. */
  #builtInName(type: ts.Type): string | undefined {
    const declaration = type.symbol?.declarations?.find(ts.isInterfaceDeclaration);
    const file = declaration?.getSourceFile();
    const isBuiltIn = file && (isStandardLibrary(file) || file.fileName.includes("/@types/node/"));
    return isBuiltIn && type.getProperties().some(isMethod) ? type.symbol.name : undefined;
  }

  #property(symbol: ts.Symbol): PropertyFact {
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    const isOptional = (symbol.flags & ts.SymbolFlags.Optional) !== 0;
    const type = (): TypeFact => {
      const whole = this.#declaredBy(declaration, () => this.checker.getTypeOfSymbol(symbol));
      return isOptional ? this.#defined(whole) : whole;
    };
    return withLazy(
      {
        name: symbol.name,
        isOptional,
        isPublic: !declaration || isPublic(declaration),
        isMethod: isMethod(symbol) || (symbol.declarations?.some(isMethodNode) ?? false),
        declaration: declaration && declarationFact(declaration),
      },
      { type, doc: () => declaration && docOf(declaration) },
    );
  }

  #parameter(symbol: ts.Symbol): ParameterFact {
    const node = symbol.valueDeclaration as ts.ParameterDeclaration | undefined;
    const type = this.#declaredBy(node, () => this.checker.getTypeOfSymbol(symbol));
    if (node?.dotDotDotToken) return { name: symbol.name, type, arity: "rest" };
    const isOptional = node?.questionToken ?? node?.initializer;
    return { name: symbol.name, type, arity: isOptional ? "optional" : "required" };
  }

  /** The type without `undefined`. */
  #defined(fact: TypeFact): TypeFact {
    if (fact.kind !== "union") return fact;
    if (!this.#withoutUndefined.has(fact)) {
      const members = fact.members.filter(
        (one) => one.kind !== "keyword" || one.name !== "undefined",
      );
      const text = (): string => fact.text.replace(" | undefined", "");
      const rest = withLazy({ kind: "union" as const, members }, { text });
      this.#withoutUndefined.set(fact, members.length === 1 ? members[0]! : rest);
    }
    return this.#withoutUndefined.get(fact)!;
  }
}

/** A mapped type makes a property of a method, but keeps its declaration. */
function isMethodNode(node: ts.Node): boolean {
  return ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
}
