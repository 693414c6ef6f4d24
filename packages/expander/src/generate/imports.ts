import * as ts from "typescript";
import type { Binding, FileModel } from "../model/file.js";
import type { ClassValue } from "../model/lookups.js";
import { isReference } from "../syntax/expressions.js";
import { PACKAGE, specifierOf } from "../syntax/imports.js";
import { between, nameOf, skipTrivia, spanOf, startOf, walk } from "../syntax/nodes.js";
import { dot, key, lines, quote } from "../text/code.js";
import type { Edits } from "../text/edits.js";
import { freshName } from "./context.js";

/** The imports that only the decorators use. */
function unusedBindings({ file, bindings, heads, scopes }: FileModel): Binding[] {
  const unused = new Map(
    Array.from(heads, (head) => ts.idText(head as ts.Identifier)).map((name) => [
      name,
      bindings.get(name)!,
    ]),
  );
  walk(file, (node) => {
    const binding = isReference(node) && !heads.has(node) && unused.get(ts.idText(node));
    if (binding && scopes.lookUp(ts.idText(node as ts.Identifier), node).includes(binding.node)) {
      unused.delete(ts.idText(node as ts.Identifier));
    }
    return unused.size > 0;
  });
  return [...unused.values()];
}

/** Blanks them out. The import of a project's own module stays for its side effects. */
export function removeDecoratorImports(model: FileModel, edits: Edits): void {
  const { text } = model.file;
  const unused = unusedBindings(model);
  const withComma = (node: ts.Node): void => {
    const next = skipTrivia(text, node.end);
    edits.blank(between(startOf(node), text[next] === "," ? next + 1 : node.end));
  };
  for (const statement of new Set(unused.map((binding) => binding.statement))) {
    const gone = unused.filter((binding) => binding.statement === statement);
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const named = clause?.namedBindings;
    if (named && ts.isNamedImports(named) && named.elements.length > gone.length) {
      gone.forEach(({ node }) => withComma(node));
    } else if (clause?.name) edits.blank(between(clause.name.end, clause.end));
    else if (gone[0]!.specifier === PACKAGE) edits.blank(spanOf(statement));
    else if (clause) {
      edits.blank(
        between(startOf(clause), startOf((statement as ts.ImportDeclaration).moduleSpecifier)),
      );
    }
  }
}

/** Imports the run-time library after the decorators' import, and in the same style. */
export function addRuntimeImports(model: FileModel, needsReflect: boolean, edits: Edits): void {
  const { statement } = model.bindings.get(ts.idText(model.uses[0]!.head))!;
  const load = (name: string, path: string): string =>
    ts.isImportDeclaration(statement)
      ? `import * as ${freshName(model, name)} from "${PACKAGE}/${path}";`
      : `import ${freshName(model, name)} = require("${PACKAGE}/${path}");`;
  edits.insert(statement.end, spanOf(statement), [
    "\n",
    lines(load("$bw", "runtime"), needsReflect && load("$reflect", "reflect")),
  ]);
}

/** For each file, the local name of each export that generated code imports. */
const IMPORTED = new WeakMap<FileModel, Map<string, { value: ClassValue; local: string }>>();

/**
 * An expression for the class, which imports it if need be. In an import cycle the class may not
 * exist yet, so the expression belongs in a function that runs on first use.
 */
export function classValue(model: FileModel, value: ClassValue): string {
  const { specifier, node } = value;
  const [first, ...rest] = value.names;
  if (specifier === undefined) return first + rest.map(dot).join("");
  const imported = IMPORTED.get(model) ?? new Map();
  IMPORTED.set(model, imported);
  const id = `${specifier} ${first}`;
  if (!imported.has(id)) {
    const local = freshName(model, `${nameOf(node.name) ?? "Class"}$${imported.size + 1}`);
    imported.set(id, { value, local });
  }
  const path = usesRequire(model) ? value.names : rest;
  return imported.get(id).local + path.map(dot).join("");
}

function usesRequire({ bindings, uses }: FileModel): boolean {
  return !ts.isImportDeclaration(bindings.get(ts.idText(uses[0]!.head))!.statement);
}

/** Imports what `classValue` has named, last, so that the user's modules load in their order. */
export function addClassImports(model: FileModel, edits: Edits): void {
  const statements = Array.from(IMPORTED.get(model)?.values() ?? [], ({ value, local }) => {
    const from = quote(value.specifier!);
    const [name = "default"] = value.names;
    if (usesRequire(model)) return `import ${local} = require(${from});`;
    return `import ${name === "default" ? local : `{ ${key(name)} as ${local} }`} from ${from};`;
  });
  const last = model.file.statements.findLast((one) => specifierOf(one) !== undefined);
  if (last && statements.length > 0) {
    edits.insert(last.end, spanOf(last), ["\n", lines(...statements)]);
  }
}
