// Follows `extends` from file to file.
import * as ts from "typescript";
import { LIMITS } from "../limits.js";
import type { Ancestor, Ancestry, Lineage, Types } from "../model/lookups.js";
import { isStatic, parentOf } from "../syntax/classes.js";
import { unwrap } from "../syntax/expressions.js";
import { fileOf, isInstalled, nameOf } from "../syntax/nodes.js";

export class AncestryReader implements Ancestry {
  readonly #lineages = new Map<ts.Node, Lineage>();

  constructor(
    private readonly types: Types,
    private readonly isDecorated: (node: ts.ClassDeclaration) => boolean,
  ) {}

  of(owner: ts.ClassDeclaration): Lineage {
    if (!this.#lineages.has(owner)) this.#lineages.set(owner, this.#follow(owner));
    return this.#lineages.get(owner)!;
  }

  describe(node: ts.ClassDeclaration): Ancestor {
    const file = fileOf(node);
    const isCompiled = file.isDeclarationFile;
    const hasBuilder = isCompiled
      ? node.members.some((member) => isStatic(member) && nameOf(member.name) === "$builder")
      : this.isDecorated(node);
    return { node, hasBuilder, isCompiled, isInstalled: isInstalled(file.fileName) };
  }

  /** It stops in a circle, and once it is past the limit. */
  #follow(owner: ts.ClassDeclaration): Lineage {
    const classes = [owner];
    let beyond = parentOf(owner);
    while (beyond && classes.length <= LIMITS.levels + 1) {
      const parent = this.types
        .declarationsOf(unwrap(beyond.expression))
        .find(ts.isClassDeclaration);
      if (!parent || classes.includes(parent)) break;
      classes.push(parent);
      beyond = parentOf(parent);
    }
    return { ancestors: classes.slice(1).map((node) => this.describe(node)), beyond };
  }
}
