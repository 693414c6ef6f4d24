import type ts from "typescript";
import type { Compiler } from "../../shared/project/bundled-compiler.js";
import { Constants, mentionedNames } from "./constants.js";

const HOISTED_CALLS = new Set([
  "mock",
  "unmock",
  "deepUnmock",
  "enableAutomock",
  "disableAutomock",
]);

/** Whether a file can hold a call to hoist. */
export function mayMock(source: string): boolean {
  return source.includes("jest") && /mock/i.test(source);
}

function importsGlobals(compiler: Compiler, node: ts.Node): node is ts.ImportDeclaration {
  if (!compiler.isImportDeclaration(node)) return false;
  return (node.moduleSpecifier as ts.StringLiteral).text === "@jest/globals";
}

/** How the file may spell the `jest` object. */
function spellings(compiler: Compiler, file: ts.SourceFile): Set<string> {
  const names = new Set(["jest"]);
  for (const node of file.statements) {
    const bindings = importsGlobals(compiler, node) ? node.importClause?.namedBindings : undefined;
    if (bindings === undefined) continue;
    if (compiler.isNamespaceImport(bindings)) {
      names.add(`${bindings.name.text}.jest`);
      continue;
    }
    for (const { propertyName, name } of bindings.elements) {
      if (propertyName?.text === "jest") names.add(name.text);
    }
  }
  return names;
}

/** The calls of a statement such as `jest.unmock("a").mock("b")`, if all are of those to hoist. */
function mockCalls(
  compiler: Compiler,
  statement: ts.Statement,
  names: ReadonlySet<string>,
): ts.CallExpression[] {
  if (!compiler.isExpressionStatement(statement)) return [];
  const calls: ts.CallExpression[] = [];
  let node = statement.expression;
  while (compiler.isCallExpression(node) && compiler.isPropertyAccessExpression(node.expression)) {
    if (!HOISTED_CALLS.has(node.expression.name.text)) return [];
    calls.push(node);
    node = node.expression.expression;
  }
  return calls.length > 0 && names.has(compiler.getOriginalNode(node).getText()) ? calls : [];
}

/** A block's statements with its mocks first, after the constants that their factories use. */
function reorder(
  compiler: Compiler,
  statements: readonly ts.Statement[],
  names: ReadonlySet<string>,
): ts.Statement[] | undefined {
  const { factory } = compiler;
  const constants = new Constants(compiler, statements);
  // Moved up, such a call would read the variable too early. babel-jest leaves it too.
  const namesModuleByVariable = ({ arguments: [name] }: ts.CallExpression): boolean =>
    name !== undefined && [...mentionedNames(compiler, name)].some((used) => constants.has(used));

  const mocks = new Set<ts.Statement>();
  for (const statement of statements) {
    const calls = mockCalls(compiler, statement, names);
    if (calls.length === 0 || calls.some(namesModuleByVariable)) continue;
    mocks.add(statement);
    for (const argument of calls.flatMap((call) => call.arguments.slice(1))) {
      for (const name of mentionedNames(compiler, argument)) {
        // Both ts-jest and babel-jest leave a variable where it is if its name starts with "mock".
        if (!/^mock/i.test(name)) constants.hoist(name);
      }
    }
  }
  if (mocks.size === 0) return undefined;

  const hasHoisted = ({ declarationList }: ts.VariableStatement): boolean =>
    declarationList.declarations.some((declaration) => constants.isHoisted(declaration));
  const first: ts.Statement[] = [];
  const rest: ts.Statement[] = [];
  for (const statement of statements) {
    const isDirective =
      compiler.isExpressionStatement(statement) && compiler.isStringLiteral(statement.expression);
    if (isDirective || importsGlobals(compiler, statement)) {
      first.push(statement);
    } else if (compiler.isVariableStatement(statement) && hasHoisted(statement)) {
      const list = statement.declarationList;
      for (const declaration of list.declarations) {
        const own = factory.updateVariableDeclarationList(list, [declaration]);
        const single = factory.updateVariableStatement(statement, statement.modifiers, own);
        (constants.isHoisted(declaration) ? first : rest).push(single);
      }
    } else if (!mocks.has(statement)) {
      rest.push(statement);
    }
  }
  return [...first, ...mocks, ...rest];
}

/** Moves `jest.mock()` and its like to the top of their block, above the imports they affect. */
export function hoistMocks(compiler: Compiler): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const names = spellings(compiler, file);
    const visit = (original: ts.Node): ts.Node => {
      const node = compiler.visitEachChild(original, visit, context);
      if (!compiler.isBlock(node) && !compiler.isSourceFile(node)) return node;
      const statements = reorder(compiler, node.statements, names);
      if (statements === undefined) return node;
      return compiler.isBlock(node)
        ? context.factory.updateBlock(node, statements)
        : context.factory.updateSourceFile(node, statements);
    };
    return visit(file) as ts.SourceFile;
  };
}
