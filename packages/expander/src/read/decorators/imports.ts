import { posix } from "node:path";
import * as ts from "typescript";
import type { ExpandOptions } from "../../api.js";
import type { Binding } from "../../model/file.js";
import { PACKAGE, specifierOf } from "../../syntax/imports.js";
import { nameOf, type SourceFile } from "../../syntax/nodes.js";

export function decoratorNamed(name: string): "Builder" | "Singular" | undefined {
  if (name === "Builder" || name === "SuperBuilder") return "Builder";
  return name === "Singular" ? name : undefined;
}

export function importSources({ project }: ExpandOptions): string[] {
  const sources = project?.["importSources"];
  return Array.isArray(sources) ? sources.filter((source) => typeof source === "string") : [];
}

const slashes = (path: string): string => path.replaceAll("\\", "/");
const moduleAt = (folder: string, specifier: string): string =>
  posix
    .join(folder, specifier)
    .replace(/\.[cm]?[jt]sx?$/, "")
    .replace(/\/(index)?$/, "");

/**
 * A source matches as it is written, and a relative one also as a path from the tsconfig's folder.
 */
function isOurs(specifier: string, fileName: string, options: ExpandOptions): boolean {
  if (specifier === PACKAGE) return true;
  return importSources(options).some((source) => {
    if (!source.startsWith(".") || !specifier.startsWith(".")) return source === specifier;
    const imported = moduleAt(posix.dirname(slashes(fileName)), specifier);
    return (
      moduleAt(".", source) === moduleAt(".", specifier) ||
      moduleAt(slashes(options.projectDirectory ?? "."), source) === imported
    );
  });
}

export function readBindings(file: SourceFile, options: ExpandOptions): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const statement of file.statements) {
    const specifier = specifierOf(statement);
    if (specifier === undefined || !isOurs(specifier, file.fileName, options)) continue;
    const bind = (imports: Binding["imports"] | undefined, node: Binding["node"]): void => {
      if (imports && !ts.isTypeOnlyImportDeclaration(node)) {
        bindings.set(ts.idText(node.name), {
          imports,
          node,
          statement: statement as Binding["statement"],
          specifier,
        });
      }
    };
    if (ts.isImportEqualsDeclaration(statement)) bind("namespace", statement);
    const named = ts.isImportDeclaration(statement)
      ? statement.importClause?.namedBindings
      : undefined;
    if (named && ts.isNamespaceImport(named)) bind("namespace", named);
    else {
      for (const element of named?.elements ?? []) {
        bind(decoratorNamed(nameOf(element.propertyName ?? element.name) ?? ""), element);
      }
    }
  }
  return bindings;
}
