import type * as ts from "typescript";
import type { Span } from "../api.js";

/** A string from the user's text, with where it stands. */
export interface Located {
  readonly value: string;
  readonly span: Span;
}

/** The keys that lead to a value in JSON. */
export type KeyPath = readonly string[];

export interface Check {
  readonly test: ts.Expression;
  readonly message: ts.Expression | undefined;
}

/** What decorators and the `fields` option say about one field. A span is where it is said. */
export interface Annotations {
  singular?: {
    readonly span: Span;
    readonly name: Located | undefined;
    readonly required: boolean;
  };
  ignore?: Span;
  name?: Located;
  nonNull?: Span;
  optional?: Span;
  keep?: Span;
  obtainVia?: ts.Expression;
  convert?: ts.Expression;
  nested?: Span;
  /** Where it may stand in JSON. */
  key?: { readonly span: Span; readonly paths: readonly KeyPath[] };
  /** A function, or `false`. */
  write?: ts.Expression;
  after: Located[];
  checks: Check[];
}
