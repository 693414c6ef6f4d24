import type ts from "typescript";
import type { Compiler } from "../transform/compiler.js";

const HOISTED_CALLS = new Set([
  "mock",
  "unmock",
  "deepUnmock",
  "enableAutomock",
  "disableAutomock",
]);

/** Moves `jest.mock()` and its like to the top of their block, above the imports that they must affect. */
export function hoistMocks(compiler: Compiler): ts.TransformerFactory<ts.SourceFile> {
  const importsGlobals = (node: ts.Node): node is ts.ImportDeclaration =>
    compiler.isImportDeclaration(node) &&
    (node.moduleSpecifier as ts.StringLiteral).text === "@jest/globals";

  /** How the file may spell the `jest` object. */
  const spellings = (file: ts.SourceFile): string[] =>
    file.statements.filter(importsGlobals).flatMap(({ importClause }) => {
      const bindings = importClause?.namedBindings;
      if (bindings === undefined) return [];
      if (compiler.isNamespaceImport(bindings)) return `${bindings.name.text}.jest`;
      return bindings.elements
        .filter(({ propertyName }) => propertyName?.text === "jest")
        .map(({ name }) => name.text);
    });

  return (context) => (file) => {
    const names = new Set(["jest", ...spellings(file)]);
    const isHoistedCall = (node: ts.Expression): boolean => {
      if (!compiler.isCallExpression(node) || !compiler.isPropertyAccessExpression(node.expression))
        return false;
      const { expression: receiver, name } = node.expression;
      return (
        HOISTED_CALLS.has(name.text) &&
        (isHoistedCall(receiver) || names.has(compiler.getOriginalNode(receiver).getText(file)))
      );
    };
    const isMock = (node: ts.Statement): boolean =>
      compiler.isExpressionStatement(node) && isHoistedCall(node.expression);
    const rank = (node: ts.Statement): number => {
      if (compiler.isExpressionStatement(node) && compiler.isStringLiteral(node.expression))
        return 0;
      if (importsGlobals(node)) return 1;
      return isMock(node) ? 2 : 3;
    };
    const visit = (original: ts.Node): ts.Node => {
      const node = compiler.visitEachChild(original, visit, context);
      if (!(compiler.isBlock(node) || compiler.isSourceFile(node)) || !node.statements.some(isMock))
        return node;
      const statements = node.statements.toSorted((a, b) => rank(a) - rank(b));
      return compiler.isBlock(node)
        ? context.factory.updateBlock(node, statements)
        : context.factory.updateSourceFile(node, statements);
    };
    return visit(file) as ts.SourceFile;
  };
}
