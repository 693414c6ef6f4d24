import type ts from "typescript";
import type { Compiler } from "../../shared/project/bundled-compiler.js";

/** The names that a node mentions as values, whether or not it declares them itself. */
export function mentionedNames(compiler: Compiler, root: ts.Node): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (compiler.isTypeNode(node) && !compiler.isExpressionWithTypeArguments(node)) return;
    if (compiler.isIdentifier(node)) names.add(node.text);
    const { name } = node as { name?: ts.Node };
    const isLabel =
      name && compiler.isIdentifier(name) && !compiler.isShorthandPropertyAssignment(node);
    compiler.forEachChild(node, (child) => {
      if (child !== name || !isLabel) visit(child);
    });
  };
  visit(root);
  return names;
}

function isAssignment(compiler: Compiler, { operatorToken }: ts.BinaryExpression): boolean {
  const { FirstAssignment, LastAssignment } = compiler.SyntaxKind;
  return operatorToken.kind >= FirstAssignment && operatorToken.kind <= LastAssignment;
}

function isStep(compiler: Compiler, { operator }: ts.PrefixUnaryExpression): boolean {
  const { PlusPlusToken, MinusMinusToken } = compiler.SyntaxKind;
  return operator === PlusPlusToken || operator === MinusMinusToken;
}

/** The variables of one block whose values can be made before anything else in it runs. */
export class Constants {
  readonly #compiler: Compiler;
  readonly #declarations = new Map<string, ts.VariableDeclaration>();
  readonly #assignable = new Set<string>();
  readonly #hoisted = new Set<ts.VariableDeclaration>();

  constructor(compiler: Compiler, statements: readonly ts.Statement[]) {
    this.#compiler = compiler;
    for (const statement of statements.filter(compiler.isVariableStatement)) {
      // An exported variable becomes a property, and `using` has work to do at the block's end.
      if (statement.modifiers || statement.declarationList.flags & compiler.NodeFlags.Using) {
        continue;
      }
      for (const declaration of statement.declarationList.declarations) {
        const { name } = declaration;
        if (!compiler.isIdentifier(name)) continue;
        this.#declarations.set(name.text, declaration);
        if (!(statement.declarationList.flags & compiler.NodeFlags.Const)) {
          this.#assignable.add(name.text);
        }
      }
    }
  }

  has(name: string): boolean {
    return this.#declarations.has(name);
  }

  isHoisted(declaration: ts.VariableDeclaration): boolean {
    return this.#hoisted.has(declaration);
  }

  /** Marks the variable and those that its value is made of, if making them has no effect. */
  hoist(name: string): void {
    const needed = new Set<ts.VariableDeclaration>();
    if (!this.#isPureVariable(name, Infinity, needed)) return;
    for (const declaration of needed) this.#hoisted.add(declaration);
  }

  #isPureVariable(name: string, before: number, needed: Set<ts.VariableDeclaration>): boolean {
    const declaration = this.#declarations.get(name);
    if (!declaration?.initializer || declaration.end > before) return false;
    needed.add(declaration);
    // A variable that is no constant may have another value by the time this one is declared.
    const isPureName = (other: string): boolean =>
      !this.#assignable.has(other) && this.#isPureVariable(other, declaration.pos, needed);
    return this.#isPure(declaration.initializer, isPureName);
  }

  #isPure(node: ts.Node, isPureName: (name: string) => boolean): boolean {
    const compiler = this.#compiler;
    const { TrueKeyword, FalseKeyword, NullKeyword, StaticKeyword } = compiler.SyntaxKind;
    const all = (...parts: readonly ts.Node[]): boolean =>
      parts.every((part) => this.#isPure(part, isPureName));
    if ([TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind)) return true;
    if (compiler.isLiteralExpression(node)) return true;
    if (compiler.isIdentifier(node)) return node.text === "undefined" || isPureName(node.text);
    if (compiler.isFunctionLike(node)) {
      return !node.name || !compiler.isComputedPropertyName(node.name);
    }
    if (compiler.isParenthesizedExpression(node) || compiler.isAssertionExpression(node)) {
      return all(node.expression);
    }
    if (compiler.isSatisfiesExpression(node) || compiler.isNonNullExpression(node)) {
      return all(node.expression);
    }
    if (compiler.isVoidExpression(node) || compiler.isTypeOfExpression(node)) {
      return all(node.expression);
    }
    if (compiler.isPrefixUnaryExpression(node)) return !isStep(compiler, node) && all(node.operand);
    if (compiler.isBinaryExpression(node)) {
      return !isAssignment(compiler, node) && all(node.left, node.right);
    }
    if (compiler.isTemplateExpression(node)) {
      return all(...node.templateSpans.map(({ expression }) => expression));
    }
    if (compiler.isArrayLiteralExpression(node)) return all(...node.elements);
    if (compiler.isObjectLiteralExpression(node)) return all(...node.properties);
    if (compiler.isShorthandPropertyAssignment(node)) return all(node.name);
    if (compiler.isComputedPropertyName(node)) return all(node.expression);
    if (compiler.isPropertyAssignment(node)) {
      return all(node.initializer, ...[node.name].filter(compiler.isComputedPropertyName));
    }
    if (compiler.isClassExpression(node)) {
      return !node.heritageClauses && !node.modifiers && all(...node.members);
    }
    if (compiler.isPropertyDeclaration(node)) {
      const isStatic = node.modifiers?.some(({ kind }) => kind === StaticKeyword);
      return !isStatic || !node.initializer || all(node.initializer);
    }
    return false;
  }
}
