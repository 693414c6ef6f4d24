import * as ts from "typescript";
import type { Diagnostic, Span } from "../api.js";
import type { Report } from "../catalogue/index.js";
import { modifiersOf, type SourceFile } from "../syntax/nodes.js";
import type { Lookups } from "./lookups.js";
import type { Target } from "./target.js";

/** A local name for one of the decorators, or for a module that holds them. */
export interface Binding {
  readonly imports: "Builder" | "Singular" | "namespace";
  readonly node: ts.ImportSpecifier | ts.NamespaceImport | ts.ImportEqualsDeclaration;
  readonly statement: ts.ImportDeclaration | ts.ImportEqualsDeclaration;
  readonly specifier: string;
}

/** One use of a Buildwright decorator. */
export interface Use {
  /** `Builder`, `Singular`, or what follows `Builder.`. */
  readonly kind: string;
  /** As a message shows it: `@Builder.Name`. */
  readonly label: string;
  readonly node: ts.Decorator;
  /** Its name, without arguments. */
  readonly span: Span;
  /** The identifier that refers to the import. */
  readonly head: ts.Identifier;
  /** Absent when it is not called. */
  readonly args: readonly ts.Expression[] | undefined;
}

export interface FileModel extends Lookups {
  readonly file: SourceFile;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly uses: readonly Use[];
  /** The identifiers with which the uses refer to their imports. */
  readonly heads: ReadonlySet<ts.Node>;
  readonly decorators: ReadonlySet<ts.Node>;
  readonly targets: readonly Target[];
  /** What has been reported so far. */
  readonly diagnostics: Diagnostic[];
  readonly warnings: Diagnostic[];
  readonly report: Report;
}

/** Whether a decorator that is not Buildwright's stands on the node. */
export function hasOtherDecorators(node: ts.Node, { decorators }: FileModel): boolean {
  return modifiersOf(node).some(
    (modifier) => ts.isDecorator(modifier) && !decorators.has(modifier),
  );
}
