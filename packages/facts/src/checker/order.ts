// The checker keeps the members of a union in the order in which it first met them anywhere. The
// order in which they are written matters: `Date | string` reads a date where `string | Date` does not.
import { walk } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import { isStandardLibrary } from "./program.js";

const partsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export class WrittenOrder {
  readonly #seen = new Set<ts.Node>();
  readonly #numbers = new Map<ts.Type, number>();
  /** By the set of a union's members, their order where it was first seen written. */
  readonly #orders = new Map<string, readonly ts.Type[]>();

  constructor(private readonly checker: ts.TypeChecker) {}

  /** Notes the unions in the node and in the aliases that it names. A member's are noted with it. */
  learnFrom(start: ts.Node): void {
    const root = ts.isTypeNode(start) ? start : (start as { type?: ts.Node }).type;
    if (!root || this.#seen.has(root)) return;
    this.#seen.add(root);
    walk(root, (node) => {
      const alias = ts.isTypeReferenceNode(node) ? this.#aliasNamed(node.typeName) : undefined;
      if (alias) this.learnFrom(alias.type);
      if (ts.isUnionTypeNode(node)) {
        for (const member of node.types) this.learnFrom(member);
        const types = node.types.map((member) => this.checker.getTypeFromTypeNode(member));
        const written = [...new Set(types.flatMap((type) => this.membersOf(type)))];
        const key = this.#keyOf(written);
        if (!this.#orders.has(key)) this.#orders.set(key, written);
      }
      return (
        !ts.isUnionTypeNode(node) && !ts.isTypeLiteralNode(node) && !ts.isConditionalTypeNode(node)
      );
    });
  }

  /** In a union that is written nowhere, `null` and `undefined` come last. */
  membersOf(type: ts.Type): ts.Type[] {
    const members = partsOf(type);
    const written = this.#orders.get(this.#keyOf(members)) ?? [];
    const ranks = new Map(written.map((member, index) => [member, index]));
    const rank = (member: ts.Type): number =>
      ranks.get(member) ?? written.length + Number(isNullish(member));
    return members.toSorted((a, b) => rank(a) - rank(b));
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

  #aliasNamed(name: ts.EntityName): ts.TypeAliasDeclaration | undefined {
    const local = this.checker.getSymbolAtLocation(name);
    const isImport = local && local.flags & ts.SymbolFlags.Alias;
    const symbol = isImport ? this.checker.getAliasedSymbol(local) : local;
    const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    return alias && !isStandardLibrary(alias.getSourceFile()) ? alias : undefined;
  }
}

function isNullish({ flags }: ts.Type): boolean {
  return (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;
}
