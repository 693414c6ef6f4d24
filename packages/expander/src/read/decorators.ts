import * as ts from "typescript";
import type { Span } from "../api.js";
import { type SourceFile, spanOf, walk } from "../syntax.js";
import { type Binding, decoratorNamed } from "./imports.js";
import type { Scopes } from "./scope.js";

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

function withoutParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression)
    ? withoutParentheses(expression.expression)
    : expression;
}

function readUse(
  node: ts.Decorator,
  bindings: ReadonlyMap<string, Binding>,
  scopes: Scopes,
): Use | undefined {
  const expression = withoutParentheses(node.expression);
  const callee = ts.isCallExpression(expression)
    ? withoutParentheses(expression.expression)
    : expression;
  const path: string[] = [];
  let head = callee;
  for (; ts.isPropertyAccessExpression(head); head = head.expression)
    path.unshift(ts.idText(head.name));
  if (!ts.isIdentifier(head)) return undefined;
  const binding = bindings.get(ts.idText(head));
  if (!binding) return undefined;
  const declaration = ts.isParameter(node.parent) ? node.parent.parent : node.parent;
  const shadows = scopes.lookUp(ts.idText(head), declaration.parent);
  if (
    !shadows.includes(binding.node) &&
    shadows.some(
      (other) =>
        !ts.isTypeAliasDeclaration(other) &&
        !ts.isInterfaceDeclaration(other) &&
        !ts.isTypeParameterDeclaration(other),
    )
  ) {
    return undefined;
  }
  const root =
    binding.imports === "namespace" ? decoratorNamed(path.shift() ?? "") : binding.imports;
  if (!root) return undefined;
  const label = `@${[root, ...path].join(".")}`;
  const kind =
    root === "Builder" && path.length === 1 && path[0] !== "Builder" && path[0] !== "Singular"
      ? path[0]!
      : label.slice(1);
  return {
    kind,
    label,
    node,
    head,
    span: spanOf(callee),
    args: ts.isCallExpression(expression) ? expression.arguments : undefined,
  };
}

/** Buildwright's decorators in a file, by the node that they decorate. */
export function readUses(
  file: SourceFile,
  bindings: ReadonlyMap<string, Binding>,
  scopes: Scopes,
): Map<ts.Node, Use[]> {
  const uses = new Map<ts.Node, Use[]>();
  walk(file, (node) => {
    const use = ts.isDecorator(node) && readUse(node, bindings, scopes);
    if (use) uses.set(node.parent, [...(uses.get(node.parent) ?? []), use]);
    return !use;
  });
  return uses;
}
