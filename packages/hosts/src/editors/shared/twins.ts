// Pairs the names in a compiled declaration file with those in its source. A declaration map cannot:
// it leads a setter to its field, counts in the user's text, and is wrong after the first edit.
// So a name is known by its path instead, such as `namespace User/Builder/email`.
import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";

export interface Name {
  readonly text: string;
  /** Without quotes. */
  readonly span: Span;
  /** What it declares. Absent for a use, such as the name of a parameter's type. */
  readonly declaration: Span | undefined;
}

const cache = new WeakMap<ts.SourceFile, ReadonlyMap<string, Name>>();

/** The names that a declaration file would keep, by their paths, which leaves out all bodies. */
export function namesByPath(ts: TypeScript, file: ts.SourceFile): ReadonlyMap<string, Name> {
  const known = cache.get(file);
  if (known) return known;
  const names = new Map<string, Name>();
  const spanOf = (node: ts.Node, quote = 0): Span =>
    ts.createTextSpanFromBounds(node.getStart(file) + quote, node.end - quote);
  const add = (path: string, name: ts.Identifier | ts.StringLiteral, declared?: ts.Node): void => {
    // Overloads and the two halves of an accessor share a path.
    while (names.has(path)) path += "'";
    const span = spanOf(name, ts.isStringLiteral(name) ? 1 : 0);
    names.set(path, { text: name.text, span, declaration: declared && spanOf(declared) });
  };
  const stepFor = (node: ts.Node, name: string): string => {
    if (ts.isModuleDeclaration(node)) return `namespace ${name}`;
    const isStatic = ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Static;
    return isStatic ? `static ${name}` : name;
  };
  const visit = (node: ts.Node, path: string): void => {
    if (ts.isBlock(node) || ts.isDecorator(node)) return;
    if (ts.isIdentifier(node) || ts.isStringLiteral(node)) {
      return add(`${path} uses ${node.text}`, node);
    }
    const { name, initializer } = node as { name?: ts.Node; initializer?: ts.Node };
    const isNamed = name && (ts.isIdentifier(name) || ts.isStringLiteral(name));
    const inner = isNamed ? `${path}/${stepFor(node, name.text)}` : path;
    // A parameter property is compiled to a property of the class, whose path it has already.
    if (isNamed) add(inner, name, node);
    ts.forEachChild(node, (child) => {
      if ((isNamed && child === name) || child === initializer) return;
      const isParameter =
        ts.isConstructorDeclaration(node) && !ts.isParameterPropertyDeclaration(child, node);
      visit(child, isParameter ? `${inner}/constructor` : inner);
    });
  };
  ts.forEachChild(file, (statement) => visit(statement, ""));
  cache.set(file, names);
  return names;
}

/** The name that starts at an offset of one file, and the same name in another form of that file. */
export function twinAt(
  ts: TypeScript,
  from: ts.SourceFile,
  offset: number,
  to: ts.SourceFile,
): { name?: Name; twin?: Name | undefined } {
  for (const [path, name] of namesByPath(ts, from)) {
    const isQuote = offset === name.span.start - 1 && /["']/.test(from.text[offset]!);
    if (offset === name.span.start || isQuote) return { name, twin: namesByPath(ts, to).get(path) };
  }
  return {};
}
