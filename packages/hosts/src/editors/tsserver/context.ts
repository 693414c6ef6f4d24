import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import type { Scripts } from "./scripts.js";
import type { InternalSession } from "./server.js";

/** With the methods that tsserver calls but TypeScript does not declare. */
export interface Service extends ts.LanguageService {
  getRegionSemanticDiagnostics(
    fileName: string,
    ranges: ts.TextRange[],
  ): { diagnostics: ts.Diagnostic[]; spans: ts.TextSpan[] } | undefined;
  updateIsDefinitionOfReferencedSymbols(
    symbols: readonly ts.ReferencedSymbol[],
    known: Pick<Set<ts.DocumentSpan>, "has"> & { add(span: ts.DocumentSpan): unknown },
  ): boolean;
  getNonBoundSourceFile(fileName: string): ts.SourceFile;
  mapCode(fileName: string, ...rest: unknown[]): readonly ts.FileTextChanges[];
}

export interface Context {
  readonly ts: TypeScript;
  readonly project: ts.server.Project;
  /** Absent where a tool uses tsserver's projects without its protocol. */
  readonly session: InternalSession | undefined;
  readonly scripts: Scripts;
  /** The compiler's service, with any other plugins. Its offsets count in expanded text. */
  readonly inner: Service;
  /** A service over the user's text. It costs a second program, so only edits use it. */
  plain(): ts.LanguageService;
}

/** Some methods of the service, in offsets of the user's text. */
export type Feature = (context: Context) => Partial<Service>;

/** Not a `WeakMap`: each project of a workspace may load its own copy of the plugin. */
export const CONTEXT: unique symbol = Symbol.for("buildwright.context");

/** Nothing for a project without the plugin. */
export const contextOf = (project: ts.server.Project): Context | undefined =>
  Reflect.get(project, CONTEXT);

export const toSpan = ({ pos, end }: ts.TextRange): Span => ({ start: pos, length: end - pos });
export const toRange = ({ start, length }: Span): ts.TextRange => ({
  pos: start,
  end: start + length,
});
