import * as ts from "typescript";
import type { Binding, FileModel } from "../model/file.js";
import { isReference } from "../syntax/expressions.js";
import { PACKAGE } from "../syntax/imports.js";
import { between, skipTrivia, spanOf, startOf, walk } from "../syntax/nodes.js";
import { lines } from "../text/code.js";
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
