import * as ts from "typescript";
import type { Binding, Use } from "../../model/file.js";
import { type SourceFile, spanOf, walk } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { decoratorNamed } from "./imports.js";

function withoutParentheses(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression)
    ? withoutParentheses(expression.expression)
    : expression;
}

function isOnlyAType(node: ts.Node): boolean {
  return (
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeParameterDeclaration(node)
  );
}

/** Whether a nearer value has the import's name where the decorator stands. */
function isShadowed({ node }: Binding, { parent }: ts.Decorator, scopes: Scopes): boolean {
  const decorated = ts.isParameter(parent) ? parent.parent : parent;
  const found = scopes.lookUp(ts.idText(node.name), decorated.parent);
  return !found.includes(node) && !found.every(isOnlyAType);
}

function kindOf(root: string, path: readonly string[]): string {
  const [member = ""] = path;
  const isAnnotation = root === "Builder" && path.length === 1;
  const isDecoratorName = member === "Builder" || member === "Singular";
  return isAnnotation && !isDecoratorName ? member : [root, ...path].join(".");
}

function readUse(
  node: ts.Decorator,
  bindings: ReadonlyMap<string, Binding>,
  scopes: Scopes,
): Use | undefined {
  const expression = withoutParentheses(node.expression);
  const call = ts.isCallExpression(expression) ? expression : undefined;
  const callee = call ? withoutParentheses(call.expression) : expression;
  const path: string[] = [];
  let head = callee;
  while (ts.isPropertyAccessExpression(head)) {
    path.unshift(ts.idText(head.name));
    head = head.expression;
  }
  if (!ts.isIdentifier(head)) return undefined;
  const binding = bindings.get(ts.idText(head));
  if (!binding || isShadowed(binding, node, scopes)) return undefined;
  const root =
    binding.imports === "namespace" ? decoratorNamed(path.shift() ?? "") : binding.imports;
  if (!root) return undefined;
  const label = `@${[root, ...path].join(".")}`;
  return {
    kind: kindOf(root, path),
    label,
    node,
    head,
    span: spanOf(callee),
    args: call?.arguments,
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
