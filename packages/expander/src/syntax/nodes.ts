// The bundled parser's nodes are plain data: `getStart`, `getText` and the other methods of the
// services API do not exist.
import * as ts from "typescript";
import type { Span } from "../api.js";

interface Internals {
  readonly parseDiagnostics: readonly { readonly start: number }[];
  readonly identifiers: ReadonlyMap<string, string>;
}

export type SourceFile = ts.SourceFile & Internals;

export function parse(fileName: string, text: string): SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const kind = /\.tsx$/i.test(fileName) ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
  return ts.createSourceFile(fileName, text, options, true, kind) as SourceFile;
}

export function fileOf(node: ts.Node): SourceFile {
  return ts.findAncestor(node, ts.isSourceFile) as SourceFile;
}

/** Whether the file is in an installed package. A workspace's link leads out of node_modules. */
export function isInstalled(fileName: string): boolean {
  return /[\\/]node_modules[\\/]/.test(fileName);
}

const TRIVIA = /(?:\s|\u0085|\u200b|\/\/.*|\/\*[^]*?(?:\*\/|$)|^#!.*)*/y;

export function skipTrivia(text: string, position: number): number {
  TRIVIA.lastIndex = position;
  return position + TRIVIA.exec(text)![0].length;
}

export function startOf(node: ts.Node): number {
  return Math.min(skipTrivia(fileOf(node).text, node.pos), node.end);
}

export function between(start: number, end: number): Span {
  return { start, length: end - start };
}

export function spanOf(node: ts.Node): Span {
  return between(startOf(node), node.end);
}

export function textOf(node: ts.Node): string {
  return fileOf(node).text.slice(startOf(node), node.end);
}

/** Whether the node is half-typed, so that a copy of it would break the code around the copy. */
export function isBroken(node: ts.Node): boolean {
  const file = fileOf(node);
  return (
    file.parseDiagnostics.length > 0 &&
    (node.pos === node.end || hasSyntaxError(file, node.pos, skipTrivia(file.text, node.end)))
  );
}

export function hasSyntaxError(
  { parseDiagnostics }: SourceFile,
  from: number,
  through: number,
): boolean {
  return parseDiagnostics.some(({ start }) => start >= from && start <= through);
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return modifiersOf(node).some((modifier) => modifier.kind === kind);
}

/** Decorators included, also where the language does not allow them. */
export function modifiersOf(node: ts.Node): readonly ts.ModifierLike[] {
  return (node as { modifiers?: readonly ts.ModifierLike[] }).modifiers ?? [];
}

/** The name of a member, unless it is computed from something else than a literal. */
export function nameOf(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) return ts.idText(name) || undefined;
  if (ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  return ts.isComputedPropertyName(name) && !ts.isIdentifier(name.expression)
    ? nameOf(name.expression)
    : undefined;
}

/**
 * Visits a node and all below it, in source order and without recursion. `false` skips a node's
 * children.
 */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]!);
  }
}

export function contains(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}
