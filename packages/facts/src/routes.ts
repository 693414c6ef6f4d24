// Finds an import that gives a class as a value, for a file that has it only as a type, or only
// through another type.
import { posix } from "node:path";
import type { Route } from "@buildwright/expander";
import { fileOf, hasModifier, isInstalled, nameOf } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import type { Modules } from "./modules.js";
import type { Trail } from "./trail.js";

type Path = readonly string[];

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The paths from a module's exports to one class. An export that is only a type is none. */
class Exports {
  readonly #open = new Set<ts.Node>();

  constructor(
    private readonly target: ts.ClassDeclaration,
    private readonly modules: Modules,
    private readonly trail: Trail,
  ) {}

  in(module: ts.Node | undefined): Path[] {
    if (!module || this.#open.has(module)) return [];
    this.#open.add(module);
    const body = ts.isModuleDeclaration(module) ? module.body : module;
    const { statements = [] } = (body ?? {}) as { statements?: readonly ts.Statement[] };
    const paths = statements.flatMap((statement) => this.#exportedBy(statement, statements));
    this.#open.delete(module);
    return paths;
  }

  #behind(specifier: ts.Expression): Path[] {
    return this.in(this.modules.importedBy(specifier, this.trail));
  }

  #exportedBy(statement: ts.Statement, siblings: readonly ts.Statement[]): Path[] {
    if (ts.isExportDeclaration(statement)) return this.#listed(statement, siblings);
    if (ts.isExportAssignment(statement)) {
      const paths = renamed(this.#local(siblings), nameOf(statement.expression), "default");
      return statement.isExportEquals ? paths.map((path) => path.slice(1)) : paths;
    }
    const paths = this.#declaredBy(statement);
    if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return paths.map(() => ["default"]);
    const isAmbient = fileOf(statement).isDeclarationFile && !siblings.some(isExportList);
    return isAmbient || hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? paths : [];
  }

  #listed(statement: ts.ExportDeclaration, siblings: readonly ts.Statement[]): Path[] {
    const { exportClause, moduleSpecifier, isTypeOnly } = statement;
    if (isTypeOnly || (moduleSpecifier && !this.#wasFollowed(moduleSpecifier))) return [];
    const paths = moduleSpecifier ? this.#behind(moduleSpecifier) : this.#local(siblings);
    if (!exportClause) return paths.filter(([name]) => name !== "default");
    if (ts.isNamespaceExport(exportClause)) return within(nameOf(exportClause.name)!, paths);
    return exportClause.elements
      .filter((element) => !element.isTypeOnly)
      .flatMap(({ name, propertyName }) =>
        renamed(paths, nameOf(propertyName ?? name), nameOf(name)!),
      );
  }

  /** The class has been found already, so only an import on the trail can lead to it. */
  #wasFollowed(specifier: ts.Expression): boolean {
    const followed = this.trail.imports.get(fileOf(specifier).fileName);
    return followed?.has(nameOf(specifier) ?? "") ?? false;
  }

  #declaredBy(statement: ts.Statement): Path[] {
    if (statement === this.target) return [[nameOf(this.target.name) ?? "default"]];
    return ts.isModuleDeclaration(statement)
      ? within(nameOf(statement.name)!, this.in(statement))
      : [];
  }

  /** The paths that start at a name in the module's own scope. */
  #local(statements: readonly ts.Statement[]): Path[] {
    return statements.flatMap((statement): Path[] => {
      if (!ts.isImportDeclaration(statement)) return this.#declaredBy(statement);
      const { importClause: clause, moduleSpecifier } = statement;
      if (!clause || !this.#wasFollowed(moduleSpecifier)) return [];
      const paths = this.#behind(moduleSpecifier);
      const named = clause.namedBindings;
      const bindings =
        named && ts.isNamedImports(named) ? [clause, ...named.elements] : [clause, named];
      return bindings.flatMap((binding) => {
        const local = nameOf(binding?.name);
        if (!binding || !local || ts.isTypeOnlyImportDeclaration(binding)) return [];
        if (ts.isNamespaceImport(binding)) return within(local, paths);
        const exported = ts.isImportClause(binding) ? "default" : nameOf(binding.propertyName);
        return renamed(paths, exported ?? local, local);
      });
    });
  }
}

const isExportList = (node: ts.Node): boolean =>
  ts.isExportDeclaration(node) || ts.isExportAssignment(node);

const within = (name: string, paths: readonly Path[]): Path[] =>
  paths.map((path) => [name, ...path]);

function renamed(paths: readonly Path[], from: string | undefined, to: string): Path[] {
  return paths.filter(([first]) => first === from).map(([, ...rest]) => [to, ...rest]);
}

/** How relative imports end in this project: as the file's own do, or else as other files' do. */
function relativeEnding({ own, workspace }: Modules, trail: Trail): "js" | "ts" | undefined {
  const importers = [own.fileName, ...trail.imports.keys()].filter((path) => !isInstalled(path));
  const written = importers.flatMap((path) => [...(trail.imports.get(path)?.keys() ?? [])]);
  const example = written.find(isRelative);
  if (example !== undefined) {
    return /\.[cm]?([jt]s)x?$/.exec(example)?.[1] as "js" | "ts" | undefined;
  }
  const { module = 0, allowImportingTsExtensions } = workspace.options;
  if (allowImportingTsExtensions) return "ts";
  const { Node16, NodeNext } = workspace.compiler().ModuleKind;
  return module >= Node16 && module <= NodeNext ? "js" : undefined;
}

function relativeSpecifier(path: string, modules: Modules, trail: Trail): string {
  const relative = posix.relative(posix.dirname(modules.own.fileName), path);
  const [, stem, declares, format] = /^(.*?)(\.d)?\.([cm]?)[jt]sx?$/.exec(relative) ?? [];
  const ending = relativeEnding(modules, trail);
  let name = ending || format ? `${stem}.${format}js` : stem!;
  if (ending === "ts" && !declares) name = relative;
  return isRelative(name) ? name : `./${name}`;
}

/**
 * Prefers a module that the file imports already, then a package or an alias by which another file
 * on the way imports the class, and then the path to the class's own file.
 */
export function routeTo(target: ts.Node, modules: Modules, trail: Trail): Route | undefined {
  if (!ts.isClassDeclaration(target)) return undefined;
  const own = modules.own.fileName;
  const declaring = fileOf(target).fileName;
  const ofOthers = [...trail.imports.values()].flatMap((followed) => [...followed.keys()]);
  const specifiers = new Set([
    ...(trail.imports.get(own)?.keys() ?? []),
    ...ofOthers.filter((specifier) => !isRelative(specifier)),
    ...(isInstalled(declaring) ? [] : [relativeSpecifier(declaring, modules, trail)]),
  ]);
  const exports = new Exports(target, modules, trail);
  for (const specifier of specifiers) {
    const { path, consulted } = modules.workspace.resolve(specifier, own);
    const [names] = path === undefined ? [] : exports.in(modules.fileAt(path));
    if (!names) continue;
    for (const other of consulted) trail.paths.add(other);
    return { specifier, names };
  }
  return undefined;
}
