import * as ts from "typescript";

export const PACKAGE = "buildwright";

function importedModule(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement)) return statement.moduleSpecifier;
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  const reference = statement.moduleReference;
  return ts.isExternalModuleReference(reference) ? reference.expression : undefined;
}

/** The module that a statement imports, if it is an import. */
export function specifierOf(statement: ts.Statement): string | undefined {
  const literal = importedModule(statement);
  return literal && ts.isStringLiteral(literal) ? literal.text : undefined;
}
