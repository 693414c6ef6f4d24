// How generated code can name a class as a value.
import * as ts from "typescript";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";

/** For a declaration of the same file: its name, after those of the namespaces around it. */
export function namesInScope(
  node: ts.ClassDeclaration | ts.ModuleDeclaration,
  scope: ts.Node,
  scopes: Scopes,
): string[] | undefined {
  const name = nameOf(node.name);
  if (name === undefined) return undefined;
  if (scopes.lookUp(name, scope).includes(node)) return [name];
  const { parent } = node;
  const isExported = ts.isModuleBlock(parent) && hasModifier(node, ts.SyntaxKind.ExportKeyword);
  const outer = isExported ? parent.parent : parent;
  const names = ts.isModuleDeclaration(outer) ? namesInScope(outer, scope, scopes) : undefined;
  return names && [...names, name];
}
