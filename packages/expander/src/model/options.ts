import type * as ts from "typescript";
import type { Span } from "../api.js";
import type { Annotations, Located } from "./annotations.js";

export type GroupKind = "oneOf" | "anyOf" | "allOrNone";

export interface Group {
  readonly kind: GroupKind;
  readonly span: Span;
  readonly fields: readonly Located[];
}

export type Flag = "toBuilder" | "staged" | "setOnce" | "persistent" | "freeze" | "metadata";

export type KeyStyle = "snake_case" | "kebab-case" | "PascalCase" | "CONSTANT_CASE";

export interface JsonOptions {
  readonly unknownKeys?: "ignore" | "refuse";
  readonly keys?: KeyStyle;
  readonly write?: boolean;
  /** Whether the class itself says `write: true`, and not only the project. */
  readonly isWriteAskedFor?: boolean;
  readonly describe?: boolean;
  readonly subtypes?: ts.Expression;
}

export interface Options extends Record<Flag, boolean> {
  setterPrefix: string;
  builderMethodName: string;
  buildMethodName: string;
  access: "public" | "protected" | "private";
  check: "compile" | "runtime";
  warnings: "warn" | "error" | "strict" | "off";
  json: JsonOptions | undefined;
  /** A string names the parameter. */
  optionsObject: boolean | string | undefined;
  include: readonly Located[];
  declared: boolean;
  inherited: boolean;
  start: readonly Located[];
  groups: readonly Group[];
  fields: readonly { readonly name: Located; readonly annotations: Annotations }[];
  /** Where the decorator gives each option. */
  spans: Partial<Record<string, Span>>;
}
