// What readers and checks can find out about a name, wherever it is declared.
import type * as ts from "typescript";
import type { DeclarationFact, TypeFact } from "../facts/index.js";
import type { Scopes } from "../syntax/scopes.js";
import type { Declared } from "./field.js";
import type { Use } from "./file.js";
import type { Target } from "./target.js";

/** How generated code names a class at run time. */
export interface ClassValue {
  readonly node: ts.ClassDeclaration;
  /** The module to import. Absent for a class of the file itself. */
  readonly specifier: string | undefined;
  /** The export or the name in scope, and then the names in it: `["models", "User"]`. */
  readonly names: readonly string[];
}

export interface Types {
  /** Of a type node, an expression or a declaration. The checker loads only if the text cannot tell. */
  of(node: ts.Node): TypeFact;
  /** The type that the field's setter takes. */
  ofField(field: Declared, owner: ts.ClassDeclaration): TypeFact;
  /** What `a` or `a.b` refers to, through imports. It only parses files. */
  declarationsOf(name: ts.Node): readonly ts.Node[];
  declarationOf(fact: DeclarationFact): ts.Node;
  /** How code in `scope` can have the class as a value, also if the file has it only as a type. */
  valueOf(node: ts.ClassDeclaration, scope: ts.Node): ClassValue | undefined;
}

export interface Ancestor {
  readonly node: ts.ClassDeclaration;
  /** Whether `@Builder` stands on the class, or did before it was compiled. */
  readonly hasBuilder: boolean;
  /** Whether it is in a declaration file, which shows no initializers and no bodies. */
  readonly isCompiled: boolean;
  readonly isInstalled: boolean;
}

export interface Lineage {
  /** Nearest first, in whatever file. */
  readonly ancestors: readonly Ancestor[];
  /**
   * What the last of them extends, if that is no class declaration: a call such as
   * `PartialType(User)`, a global such as `Map`, or a name that cannot be resolved.
   */
  readonly beyond: ts.ExpressionWithTypeArguments | undefined;
}

export interface Ancestry {
  of(owner: ts.ClassDeclaration): Lineage;
  /** The class as an ancestor would be described. It may be in any file. */
  describe(node: ts.ClassDeclaration): Ancestor;
}

export interface Lookups {
  readonly scopes: Scopes;
  readonly types: Types;
  readonly ancestry: Ancestry;
  /** The builder of a class or a method in any source file, without its `json`. */
  readonly targetOf: (node: ts.Node) => Target | undefined;
  /** Buildwright's decorators on a node in any source file. */
  readonly usesOn: (node: ts.Node) => readonly Use[];
  /** Whether the node is in another file than the one that is being expanded. */
  readonly isElsewhere: (node: ts.Node) => boolean;
}

/** The ancestors whose code can be read: those before the first that is compiled. */
export function sourceAncestors(
  owner: ts.ClassDeclaration,
  { ancestry }: Lookups,
): ts.ClassDeclaration[] {
  const { ancestors } = ancestry.of(owner);
  const compiled = ancestors.findIndex(({ isCompiled }) => isCompiled);
  return (compiled < 0 ? ancestors : ancestors.slice(0, compiled)).map(({ node }) => node);
}
