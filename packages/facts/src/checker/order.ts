// The checker keeps the members of a union in the order in which it first met them anywhere. The
// order in which they are written matters: `Date | string` reads a date where `string | Date` does not.
import { walk } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import { isStandardLibrary } from "./program.js";

const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const typeNodeOf = (node: ts.Node): ts.Node | undefined =>
  ts.isTypeNode(node) ? node : (node as { type?: ts.Node }).type;

/** The `A` of `(A)[]` or `Set<A>`. */
export function itemNodeOf(node: ts.Node): ts.TypeNode | undefined {
  let item = ts.isArrayTypeNode(node) ? node.elementType : undefined;
  if (ts.isTypeReferenceNode(node) && node.typeArguments?.length === 1) {
    item = node.typeArguments[0];
  }
  while (item && ts.isParenthesizedTypeNode(item)) item = item.type;
  return item;
}

export class WrittenOrder {
  readonly #seen = new Set<ts.Node>();
  readonly #written = new Map<readonly ts.TypeNode[], ts.Type[]>();
  readonly #numbers = new Map<ts.Type, number>();
  /** By the set of a union's members, their order where it was first seen written. */
  readonly #orders = new Map<string, readonly ts.Type[]>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** Notes the unions in the node and in the aliases that it names. A member's are noted with it. */
  learnFrom(start: ts.Node): void {
    const root = typeNodeOf(start) ?? (start as { initializer?: ts.Node }).initializer;
    if (!root || this.#seen.has(root)) return;
    this.#seen.add(root);
    const { checker } = this;
    walk(root, (node) => {
      const alias = this.#aliasAt(node);
      if (alias) this.learnFrom(alias.type);
      if (ts.isArrayLiteralExpression(node)) {
        const items = node.elements.map((item) => checker.getTypeAtLocation(item));
        const written = items.flatMap((item) => partsOf(checker.getBaseTypeOfLiteralType(item)));
        this.#note([...new Set(written)], written);
      } else if (ts.isIndexedAccessTypeNode(node)) {
        // `(typeof TABLE)[keyof typeof TABLE]` has the order of the table.
        const table = checker.getTypeFromTypeNode(node.objectType);
        const values = table.getProperties().map((property) => checker.getTypeOfSymbol(property));
        const members = partsOf(checker.getTypeFromTypeNode(node));
        if (members.every((member) => values.includes(member))) this.#note(members, values);
      } else if (ts.isUnionTypeNode(node)) {
        for (const member of node.types) this.learnFrom(member);
        this.#note(partsOf(checker.getTypeFromTypeNode(node)), this.#writtenAt(node));
      }
      const isClosed = ts.isUnionTypeNode(node) || ts.isTypeLiteralNode(node);
      return !isClosed && !ts.isConditionalTypeNode(node) && !ts.isFunctionLike(node);
    });
  }

  #note(members: readonly ts.Type[], written: readonly ts.Type[]): void {
    const key = this.#keyOf(members);
    if (!this.#orders.has(key)) this.#orders.set(key, [...new Set(written)]);
  }

  /**
   * The members as `place` writes them, or else as they were first seen written. In a union that is
   * written nowhere, `null` and `undefined` come last.
   */
  membersOf(type: ts.Type, place?: ts.Node): ts.Type[] {
    const members = partsOf(type);
    const named = place && typeNodeOf(place);
    const node = named && (this.#aliasAt(named)?.type ?? named);
    const here = node && ts.isUnionTypeNode(node) ? this.#writtenAt(node) : undefined;
    const written = here ?? this.#orders.get(this.#keyOf(members)) ?? [];
    const ranks = new Map(written.map((member, index) => [member, index]));
    const rank = (member: ts.Type): number =>
      ranks.get(member) ?? written.length + Number(isNullish(member));
    return members.toSorted((a, b) => rank(a) - rank(b));
  }

  #writtenAt({ types }: ts.UnionTypeNode): ts.Type[] {
    const membersAt = (node: ts.TypeNode): ts.Type[] =>
      this.membersOf(this.checker.getTypeFromTypeNode(node), node);
    if (!this.#written.has(types)) {
      // An alias that is a member of itself finds this.
      this.#written.set(types, []);
      this.#written.set(types, [...new Set(types.flatMap(membersAt))]);
    }
    return this.#written.get(types)!;
  }

  /** Leaves out `undefined`, which an optional property adds. */
  #keyOf(members: readonly ts.Type[]): string {
    const defined = members.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    for (const type of defined) {
      if (!this.#numbers.has(type)) this.#numbers.set(type, this.#numbers.size);
    }
    return defined
      .map((type) => this.#numbers.get(type))
      .sort()
      .join();
  }

  #aliasAt(node: ts.Node): ts.TypeAliasDeclaration | undefined {
    if (!ts.isTypeReferenceNode(node)) return undefined;
    const local = this.checker.getSymbolAtLocation(node.typeName);
    const isImport = local && local.flags & ts.SymbolFlags.Alias;
    const symbol = isImport ? this.checker.getAliasedSymbol(local) : local;
    const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    return alias && !isStandardLibrary(alias.getSourceFile()) ? alias : undefined;
  }
}

function isNullish({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
}
