import * as ts from "typescript";

export interface Reference {
  readonly node: ts.Identifier;
  readonly parent: ts.Node;
}

/** What is left of a file once its types are blanked out. */
export interface Survey {
  /** The names that it reads or writes as variables. */
  readonly used: Set<string>;
  /** The identifiers behind `used`. */
  readonly references: Reference[];
  /** How often it declares each name, in any scope, other than by importing it. */
  readonly declared: Map<string, number>;
  /** The `pos` of each statement that stands in a list, and so may follow another. */
  readonly statementStarts: Set<number>;
  /** The names in the computed keys of its types, whose imports the compiler may keep. */
  readonly typeKeys: Set<string>;
  /** Whether it has syntax that the compiler rewrites, as engines lack it. */
  needsCompiler: boolean;
}

function isRewritten(node: ts.Node): boolean {
  if (ts.isVariableDeclarationList(node)) return (node.flags & ts.NodeFlags.Using) !== 0;
  return ts.isDecorator(node) || node.kind === ts.SyntaxKind.AccessorKeyword;
}

function declaresVariable(node: ts.Node): boolean {
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node)) {
    return true;
  }
  return ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isClassLike(node);
}

/** Whether the identifier is a variable in use, rather than the name of something. */
function isReference(node: ts.Identifier, parent: ts.Node): boolean {
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return node === (parent.propertyName ?? parent.name);
  const { name, propertyName, label } = parent as Partial<Record<string, ts.Node>> & ts.Node;
  return node !== name && node !== propertyName && node !== label;
}

/** @param erased the file's text with its types blanked out */
export function survey(file: ts.SourceFile, erased: string): Survey {
  const found: Survey = {
    used: new Set(),
    references: [],
    declared: new Map(),
    statementStarts: new Set(),
    typeKeys: new Set(),
    needsCompiler: false,
  };
  const visit = (node: ts.Node, parent: ts.Node): void => {
    const namesOtherModule = ts.isExportDeclaration(node) && node.moduleSpecifier !== undefined;
    if (namesOtherModule || ts.isImportDeclaration(node)) return;
    // The compiler puts in the values of an enum's members, even of one that is only declared.
    if (isRewritten(node) || ts.isEnumDeclaration(node)) found.needsCompiler = true;
    if (ts.isExpressionStatement(node) && "statements" in parent) {
      found.statementStarts.add(node.pos);
    }
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, (child) => visit(child, node));
    if (erased[node.end - 1] !== file.text[node.end - 1]) {
      const isKey = ts.isComputedPropertyName(parent) || ts.isPropertyAccessExpression(parent);
      if (isKey) found.typeKeys.add(ts.idText(node));
    } else if (isReference(node, parent)) {
      found.used.add(ts.idText(node));
      found.references.push({ node, parent });
    } else if (declaresVariable(parent) && (parent as ts.NamedDeclaration).name === node) {
      found.declared.set(ts.idText(node), (found.declared.get(ts.idText(node)) ?? 0) + 1);
    }
  };
  ts.forEachChild(file, (statement) => visit(statement, file));
  return found;
}
