// Follows a name to its declarations, through imports, re-exports and namespaces. It needs no
// checker, and reads only the files on the name's way.
import { hasModifier, nameOf, Scopes } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import type { Module, Modules } from "./modules.js";
import { Trail } from "./trail.js";

type Found = readonly ts.Node[];

/** `a.b.c` as its first identifier and the names after it. Nothing for any other expression. */
export function partsOf(name: ts.Node): { head: ts.Identifier; members: string[] } | undefined {
  if (ts.isIdentifier(name)) return { head: name, members: [] };
  if (!ts.isQualifiedName(name) && !ts.isPropertyAccessExpression(name)) return undefined;
  const [left, right] = ts.isQualifiedName(name)
    ? [name.left, name.right]
    : [name.expression, name.name];
  const parts = partsOf(left);
  return parts && { head: parts.head, members: [...parts.members, ts.idText(right)] };
}

export function isModule(node: ts.Node): node is Module {
  return ts.isSourceFile(node) || ts.isModuleDeclaration(node);
}

function statementsOf(module: Module): readonly ts.Statement[] {
  if (ts.isSourceFile(module)) return module.statements;
  return module.body && ts.isModuleBlock(module.body) ? module.body.statements : [];
}

function isDefaultExport(statement: ts.Statement): boolean {
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
}

const exportStatements = new WeakMap<Module, readonly ts.Statement[]>();

/** The default export and the `export { }` and `export *` statements, among maybe thousands. */
function exportStatementsOf(module: Module): readonly ts.Statement[] {
  if (!exportStatements.has(module)) {
    const isExport = (one: ts.Statement): boolean =>
      ts.isExportDeclaration(one) || isDefaultExport(one);
    exportStatements.set(module, statementsOf(module).filter(isExport));
  }
  return exportStatements.get(module)!;
}

/** In a declaration file or an ambient block, a declaration may be exported without saying so. */
function isExported(declaration: ts.Node, module: Module): boolean {
  const statement = ts.findAncestor(declaration, ({ parent }) => "statements" in parent)!;
  if (ts.isImportDeclaration(statement)) return false;
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return false;
  if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
  const isAmbient = ts.isSourceFile(module) ? module.isDeclarationFile : true;
  return isAmbient && !ts.isImportEqualsDeclaration(statement);
}

const scopes = new Scopes();

export class Names {
  /** The searches under way, by which a circle of re-exports ends. */
  readonly #open = new Map<ts.Node, Set<string>>();

  constructor(private readonly modules: Modules) {}

  /**
   * The declarations of `a.b.c`. Where `a.b` is no module or namespace, as with an enum or a
   * constant, those of `a.b`.
   */
  follow(name: ts.Node, trail: Trail): Found {
    const parts = partsOf(name);
    if (!parts) return [];
    const declared = scopes.lookUp(ts.idText(parts.head), name);
    const found = declared.flatMap((declaration) => this.#behind(declaration, trail));
    return this.#membersOf(found, parts.members, trail);
  }

  /** The declarations of `import("./user").User`. */
  followImportType({ argument, qualifier }: ts.ImportTypeNode, trail: Trail): Found {
    const module = ts.isLiteralTypeNode(argument) ? this.#whole(argument.literal, trail) : [];
    const parts = qualifier && partsOf(qualifier);
    return this.#membersOf(module, parts ? [ts.idText(parts.head), ...parts.members] : [], trail);
  }

  /** All that a module holds, for one that is used as a whole. */
  contentsOf(module: Module, trail: Trail): Found {
    return statementsOf(module).flatMap((statement): Found => {
      if (!ts.isExportDeclaration(statement)) {
        return ts.isImportDeclaration(statement) ? [] : [statement];
      }
      const { exportClause, moduleSpecifier } = statement;
      if (!exportClause || !ts.isNamedExports(exportClause)) {
        return this.#whole(moduleSpecifier!, trail);
      }
      return exportClause.elements.flatMap((element) => this.#behind(element, trail));
    });
  }

  #membersOf(start: Found, names: readonly string[], trail: Trail): Found {
    let found = start;
    for (const name of names) {
      const members = found.filter(isModule).flatMap((one) => this.#exported(one, name, trail));
      if (members.length === 0) return found.filter((one) => !ts.isSourceFile(one));
      found = members;
    }
    return found;
  }

  /** What an import or an export stands for. Any other declaration stands for itself. */
  #behind(node: ts.Node, trail: Trail): Found {
    return this.#once(node, "", () => {
      if (ts.isImportSpecifier(node)) {
        const name = nameOf(node.propertyName ?? node.name)!;
        return this.#imported(node.parent.parent.parent.moduleSpecifier, name, trail);
      }
      if (ts.isImportClause(node)) {
        return this.#imported(node.parent.moduleSpecifier, "default", trail);
      }
      if (ts.isNamespaceImport(node)) return this.#whole(node.parent.parent.moduleSpecifier, trail);
      if (ts.isImportEqualsDeclaration(node)) {
        const reference = node.moduleReference;
        return ts.isExternalModuleReference(reference)
          ? this.#whole(reference.expression, trail)
          : this.follow(reference, trail);
      }
      if (ts.isExportSpecifier(node)) {
        const { moduleSpecifier } = node.parent.parent;
        const local = node.propertyName ?? node.name;
        return moduleSpecifier
          ? this.#imported(moduleSpecifier, nameOf(local)!, trail)
          : this.follow(local, trail);
      }
      const isAlias = ts.isExportAssignment(node) && partsOf(node.expression);
      return isAlias ? this.follow(node.expression, trail) : [node];
    });
  }

  #once(node: ts.Node, name: string, search: () => Found): Found {
    const open = this.#open.get(node) ?? new Set();
    if (open.has(name)) return [];
    this.#open.set(node, open.add(name));
    const found = search();
    open.delete(name);
    return found;
  }

  /** The module, or what its `export =` puts in its place. */
  #whole(specifier: ts.Node, trail: Trail): Found {
    const module = this.modules.importedBy(specifier, trail);
    if (!module) return [];
    const assignment = exportStatementsOf(module).find(ts.isExportAssignment);
    return assignment?.isExportEquals ? this.#behind(assignment, trail) : [module];
  }

  #imported(specifier: ts.Node, name: string, trail: Trail): Found {
    const whole = this.#whole(specifier, trail);
    const found = whole.filter(isModule).flatMap((module) => this.#exported(module, name, trail));
    // A CommonJS module, or a JSON file, is its own default export.
    const isOwnDefault = found.length === 0 && name === "default";
    return isOwnDefault ? whole : found;
  }

  #exported(module: Module, name: string, trail: Trail): Found {
    // `namespace a.b {}`
    const inner = ts.isModuleDeclaration(module) ? module.body : undefined;
    if (inner && ts.isModuleDeclaration(inner)) return nameOf(inner.name) === name ? [inner] : [];
    return this.#once(module, name, () => {
      const statements = exportStatementsOf(module);
      const named = statements.flatMap((statement) => this.#exportedBy(statement, name, trail));
      if (named.length > 0) return named;
      const declared = scopes.declaredIn(inner ?? module).get(name) ?? [];
      const own = declared.filter((declaration) => isExported(declaration, module));
      if (own.length > 0) return own.flatMap((declaration) => this.#behind(declaration, trail));
      return name === "default" ? [] : this.#throughStars(statements, name, trail);
    });
  }

  /** What a statement exports under another name than a declaration's own. */
  #exportedBy(statement: ts.Statement, name: string, trail: Trail): Found {
    if (isDefaultExport(statement)) return name === "default" ? this.#behind(statement, trail) : [];
    if (!ts.isExportDeclaration(statement) || !statement.exportClause) return [];
    const { exportClause, moduleSpecifier } = statement;
    if (ts.isNamespaceExport(exportClause)) {
      return nameOf(exportClause.name) === name ? this.#whole(moduleSpecifier!, trail) : [];
    }
    const element = exportClause.elements.find((one) => nameOf(one.name) === name);
    return element ? this.#behind(element, trail) : [];
  }

  /**
   * Only the `export *` that has the name goes on the trail: a second one with it would be a
   * compile error. While none has it, any of them may get it.
   */
  #throughStars(statements: readonly ts.Statement[], name: string, trail: Trail): Found {
    const searched = new Trail();
    for (const statement of statements.filter(ts.isExportDeclaration)) {
      if (statement.exportClause || !statement.moduleSpecifier) continue;
      const attempt = new Trail();
      const isElsewhere = this.modules.surelyLacks(statement.moduleSpecifier, name, attempt);
      const found = isElsewhere ? [] : this.#imported(statement.moduleSpecifier, name, attempt);
      (found.length > 0 ? trail : searched).addAll(attempt);
      if (found.length > 0) return found;
    }
    for (const path of searched.paths) trail.paths.add(path);
    trail.hasDeadEnd = true;
    return [];
  }
}
