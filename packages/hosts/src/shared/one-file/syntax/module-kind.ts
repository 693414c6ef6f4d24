import * as ts from "typescript";
import { parse } from "./parse.js";

/** Declaring one of these anew is a syntax error in CommonJS. */
const WRAPPER_PARAMETERS = new Set(["require", "module", "exports", "__filename", "__dirname"]);

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  const modifiers = ts.canHaveModifiers(node) ? node.modifiers : undefined;
  return modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

function redeclaresWrapperParameter({ declarationList }: ts.VariableStatement): boolean {
  if (!(declarationList.flags & ts.NodeFlags.BlockScoped)) return false;
  return declarationList.declarations.some(
    ({ name }) => ts.isIdentifier(name) && WRAPPER_PARAMETERS.has(ts.idText(name)),
  );
}

/** Whether the statement is one of an ES module even once types are gone. */
function isModuleStatement(node: ts.Statement): boolean {
  if (ts.isImportDeclaration(node)) {
    return node.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword;
  }
  if (ts.isExportDeclaration(node)) return !node.isTypeOnly;
  if (ts.isExportAssignment(node)) return true;
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return false;
  if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) return false;
  if (hasModifier(node, ts.SyntaxKind.ExportKeyword)) return true;
  return ts.isVariableStatement(node) && redeclaresWrapperParameter(node);
}

function hasImportMeta(node: ts.Node): boolean {
  if (ts.isMetaProperty(node)) return ts.idText(node.name) === "meta";
  return ts.forEachChild(node, hasImportMeta) ?? false;
}

/** Whether the node has an `await` outside any function. */
function awaits(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return false;
  if (ts.isAwaitExpression(node)) return true;
  if (ts.isForOfStatement(node) && node.awaitModifier) return true;
  const declares = ts.isVariableDeclarationList(node) ? node.flags & ts.NodeFlags.BlockScoped : 0;
  if (declares === ts.NodeFlags.AwaitUsing) return true;
  return ts.forEachChild(node, awaits) ?? false;
}

/** Whether the text has what only an ES module can, which decides in a package without a `type`. */
export function isModule(fileName: string, text: string): boolean {
  const file = parse(fileName, text);
  if (file.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals)) {
    return false;
  }
  return file.statements.some(isModuleStatement) || hasImportMeta(file) || awaits(file);
}

export function hasTopLevelAwait(fileName: string, text: string): boolean {
  return awaits(parse(fileName, text));
}
