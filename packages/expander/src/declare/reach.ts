import * as ts from "typescript";
import type { DeclarationOptions } from "../api.js";
import type { FileModel } from "../model/file.js";
import { isReference } from "../syntax/expressions.js";
import { specifierOf } from "../syntax/imports.js";
import { hasModifier, nameOf, textOf, walk } from "../syntax/nodes.js";
import { key, quote } from "../text/code.js";

/** The statement that a declaration belongs to. */
function statementOf(declaration: ts.Node): ts.Node {
  return ts.findAncestor(declaration, ({ parent }) => "statements" in parent)!;
}

export function isExportedByName(declaration: ts.Node): boolean {
  const statement = statementOf(declaration);
  const isExported =
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
    !hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
  const { parent } = statement;
  return (
    isExported &&
    (ts.isSourceFile(parent) ||
      (ts.isModuleBlock(parent) &&
        ts.isIdentifier(parent.parent.name) &&
        isExportedByName(parent.parent)))
  );
}

/**
 * Works out what a declaration file must import, or repeat, to use the names of the source file.
 */
export class Reach {
  readonly #preamble = new Map<string, string>();

  constructor(
    private readonly model: FileModel,
    private readonly options: DeclarationOptions,
  ) {}

  get preamble(): string[] {
    return [...this.#preamble.values()];
  }

  /** The name under which the source file exports a top-level declaration. */
  exportedAs(name: string, declaration: ts.Node): string | undefined {
    if (isExportedByName(declaration)) return name;
    if (hasModifier(declaration, ts.SyntaxKind.DefaultKeyword)) return "default";
    for (const statement of this.model.file.statements) {
      if (
        ts.isExportAssignment(statement) &&
        !statement.isExportEquals &&
        nameOf(statement.expression) === name
      ) {
        return "default";
      }
      if (
        !ts.isExportDeclaration(statement) ||
        statement.moduleSpecifier ||
        !statement.exportClause ||
        !ts.isNamedExports(statement.exportClause)
      ) {
        continue;
      }
      const element = statement.exportClause.elements.find(
        (specifier) => nameOf(specifier.propertyName ?? specifier.name) === name,
      );
      if (element) return nameOf(element.name);
    }
    return undefined;
  }

  /** Makes the names in the node available if all can be; otherwise gives one that cannot. */
  obstacle(root: ts.Node): string | undefined {
    const needed = new Map<string, string>();
    const obstacle = this.#gather(root, needed);
    if (obstacle === undefined) for (const [name, line] of needed) this.#preamble.set(name, line);
    return obstacle;
  }

  #gather(root: ts.Node, needed: Map<string, string>): string | undefined {
    let obstacle: string | undefined;
    walk(root, (node) => {
      if (ts.isImportTypeNode(node) && /^["']\./.test(textOf(node.argument))) {
        const specifier = nameOf((node.argument as ts.LiteralTypeNode).literal)!;
        if (this.options.rebase(specifier) !== specifier) obstacle ??= specifier;
      }
      if (isReference(node)) obstacle ??= this.#provide(node, root, needed);
    });
    return obstacle;
  }

  #provide(
    reference: ts.Identifier,
    root: ts.Node,
    needed: Map<string, string>,
  ): string | undefined {
    const name = ts.idText(reference);
    const declarations = this.model.scopes.lookUp(name, reference);
    const [declaration] = declarations;
    if (!declaration || needed.has(name) || ts.isTypeParameterDeclaration(declaration)) {
      return undefined;
    }
    if (ts.isParameter(declaration)) {
      return declaration.pos >= root.pos && declaration.end <= root.end ? undefined : name;
    }
    const statement = statementOf(declaration);
    // Inside an augmentation, the exports of the module and of its namespaces are in scope.
    if (isExportedByName(declaration) && !this.#isRepeated(root)) return undefined;
    if (!ts.isSourceFile(statement.parent)) return name;

    const specifier = specifierOf(statement as ts.Statement);
    const exported = specifier === undefined ? this.exportedAs(name, declaration) : undefined;
    if (exported !== undefined) {
      needed.set(
        name,
        `import type { ${exported === name ? name : `${key(exported)} as ${name}`} } from ${quote(this.options.moduleSpecifier)};`,
      );
    } else if (specifier !== undefined) {
      needed.set(name, importOf(declaration, name, quote(this.options.rebase(specifier))));
    } else if (
      declarations.every(
        (local) => ts.isTypeAliasDeclaration(local) || ts.isInterfaceDeclaration(local),
      )
    ) {
      // These types are structural, so a repeat of them is the same type.
      needed.set(name, declarations.map(textOf).join("\n"));
      return declarations
        .map((local) => this.#gather(local, needed))
        .find((found) => found !== undefined);
    } else return name;
    return undefined;
  }

  #isRepeated(root: ts.Node): boolean {
    return ts.isTypeAliasDeclaration(root) || ts.isInterfaceDeclaration(root);
  }
}

function importOf(declaration: ts.Node, name: string, from: string): string {
  if (ts.isImportEqualsDeclaration(declaration)) return `import type ${name} = require(${from});`;
  if (ts.isNamespaceImport(declaration)) return `import type * as ${name} from ${from};`;
  const imported = ts.isImportSpecifier(declaration)
    ? nameOf(declaration.propertyName ?? declaration.name)!
    : "default";
  return `import type { ${imported === name ? name : `${key(imported)} as ${name}`} } from ${from};`;
}
