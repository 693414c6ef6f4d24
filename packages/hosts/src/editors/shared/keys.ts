// The compiler sees no reference in `$set({ name })` or `$get("name")`. `$set` even ignores keys
// that it does not know, so a rename that missed one would go unnoticed.
import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";

/** A name that a helper is given. It names a field if the receiver is a builder that has one. */
export interface Key {
  readonly name: string;
  /** Without quotes. */
  readonly textSpan: Span;
  /** Whether it is also the name of a variable, as in `{ name }`. */
  readonly isShorthand: boolean;
  /** The receiver and the helper. */
  readonly access: ts.PropertyAccessExpression;
}

/** A cheap test that lets most files skip parsing. */
export const mayHaveKeys = (text: string): boolean => /\.\s*\$(set|get|update)\b/.test(text);

function namesGiven(ts: TypeScript, helper: string, argument: ts.Expression): ts.Node[] {
  if (helper === "$get" || helper === "$update") {
    return ts.isStringLiteralLike(argument) ? [argument] : [];
  }
  if (helper !== "$set" || !ts.isObjectLiteralExpression(argument)) return [];
  return argument.properties.flatMap(({ name }) => name ?? []);
}

/** The keys in a file whose nodes know their parents. */
export function keysIn(ts: TypeScript, file: ts.SourceFile): Key[] {
  const keys: Key[] = [];
  const addKeys = (access: ts.PropertyAccessExpression, argument: ts.Expression): void => {
    for (const node of namesGiven(ts, access.name.text, argument)) {
      if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) continue;
      const quote = ts.isIdentifier(node) ? 0 : 1;
      keys.push({
        name: node.text,
        textSpan: ts.createTextSpanFromBounds(node.getStart(file) + quote, node.end - quote),
        isShorthand: ts.isShorthandPropertyAssignment(node.parent),
        access,
      });
    }
  };
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    if (node.arguments[0]) addKeys(node.expression, node.arguments[0]);
  };
  if (!file.isDeclarationFile && mayHaveKeys(file.text)) visit(file);
  return keys;
}
