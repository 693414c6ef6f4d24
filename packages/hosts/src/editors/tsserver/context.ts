import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import type { Scripts } from "./scripts.js";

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
  readonly scripts: Scripts;
  /** The project's own service. It sees expanded text, and takes and gives offsets in that. */
  readonly inner: Service;
  /** A service over the user's text. It costs a second program, so only edits use it. */
  plain(): ts.LanguageService;
}

/** Some methods of the service, in offsets of the user's text. */
export type Feature = (context: Context) => Partial<Service>;

export const toSpan = ({ pos, end }: ts.TextRange): Span => ({ start: pos, length: end - pos });
export const toRange = ({ start, length }: Span): ts.TextRange => ({
  pos: start,
  end: start + length,
});
