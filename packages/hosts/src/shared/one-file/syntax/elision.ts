// tsc drops the imports and exports that stand for types, unless `verbatimModuleSyntax` is set.
import * as ts from "typescript";
import { hasModifier } from "./module-kind.js";
import type { Survey } from "./survey.js";

export interface Range {
  readonly start: number;
  readonly end: number;
  readonly isStatement: boolean;
}

/** What to blank out, or nothing when only the compiler can tell. */
type Elision = Range[] | undefined;

function whole(statement: ts.Statement, file: ts.SourceFile): Range[] {
  return [{ start: statement.getStart(file), end: statement.end, isStatement: true }];
}

function elideImport(node: ts.ImportDeclaration, file: ts.SourceFile, found: Survey): Elision {
  const clause = node.importClause;
  if (clause === undefined || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return [];
  const { name, namedBindings: bindings } = clause;
  const specifiers = bindings && ts.isNamedImports(bindings) ? bindings.elements : undefined;
  const namespace = bindings && ts.isNamespaceImport(bindings) ? bindings.name : undefined;
  const unlisted = [name, namespace].filter((binding) => binding !== undefined);
  const listed = (specifiers ?? []).filter(({ isTypeOnly }) => !isTypeOnly);
  const names = [...unlisted, ...listed.map((specifier) => specifier.name)];
  const isUsed = (binding: ts.Identifier): boolean => found.used.has(ts.idText(binding));
  // Where another variable has the name, a use could be of that.
  const isShadowed = (binding: ts.Identifier): boolean => found.declared.has(ts.idText(binding));
  const isOnlyTypeKey = (binding: ts.Identifier): boolean =>
    !isUsed(binding) && found.typeKeys.has(ts.idText(binding));

  if (names.some(isShadowed) || names.some(isOnlyTypeKey)) return undefined;
  if (!names.some(isUsed)) return whole(node, file);
  if (!unlisted.every(isUsed)) return undefined;
  return listed
    .filter((specifier) => !isUsed(specifier.name))
    .map((specifier) => {
      // The next one starts after the comma.
      const next = specifiers![specifiers!.indexOf(specifier) + 1];
      return { start: specifier.pos, end: next?.pos ?? specifiers!.end, isStatement: false };
    });
}

/** The names at the top of the file that are values for sure, or imported, which counts as such. */
function valueNames(file: ts.SourceFile): Set<string> {
  const names: (ts.Node | undefined)[] = [];
  for (const node of file.statements) {
    if (hasModifier(node, ts.SyntaxKind.DeclareKeyword)) continue;
    if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) names.push(node.name);
    if (ts.isVariableStatement(node)) {
      names.push(...node.declarationList.declarations.map(({ name }) => name));
    }
    const clause = ts.isImportDeclaration(node) ? node.importClause : undefined;
    if (clause === undefined || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) continue;
    const { name, namedBindings: bindings } = clause;
    names.push(name);
    if (bindings && ts.isNamespaceImport(bindings)) names.push(bindings.name);
    if (bindings && ts.isNamedImports(bindings)) {
      const values = bindings.elements.filter(({ isTypeOnly }) => !isTypeOnly);
      names.push(...values.map((element) => element.name));
    }
  }
  return new Set(names.flatMap((name) => (name && ts.isIdentifier(name) ? ts.idText(name) : [])));
}

function elideExport(node: ts.ExportDeclaration, file: ts.SourceFile): Elision {
  const clause = node.exportClause;
  if (node.isTypeOnly || clause === undefined || !ts.isNamedExports(clause)) return [];
  const values = clause.elements.filter(({ isTypeOnly }) => !isTypeOnly);
  if (values.length === 0) return whole(node, file);
  if (node.moduleSpecifier) return [];
  const locals = values.map(({ propertyName, name }) => propertyName ?? name);
  return areValues(locals, file) ? [] : undefined;
}

function areValues(names: readonly ts.Node[], file: ts.SourceFile): boolean {
  const values = valueNames(file);
  return names.every((name) => ts.isIdentifier(name) && values.has(ts.idText(name)));
}

function elideStatement(node: ts.Statement, file: ts.SourceFile, found: Survey): Elision {
  if (ts.isImportDeclaration(node)) return elideImport(node, file, found);
  if (ts.isExportDeclaration(node)) return elideExport(node, file);
  if (!ts.isExportAssignment(node)) return [];
  let root = node.expression;
  while (ts.isPropertyAccessExpression(root)) root = root.expression;
  return ts.isIdentifier(root) && !areValues([root], file) ? undefined : [];
}

/** The ranges are in order. */
export function elide(file: ts.SourceFile, found: Survey): Elision {
  const ranges: Range[] = [];
  for (const statement of file.statements) {
    const own = elideStatement(statement, file, found);
    if (own === undefined) return undefined;
    ranges.push(...own);
  }
  return ranges;
}
