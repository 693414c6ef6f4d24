import * as ts from "typescript";
import { nameOf } from "./nodes.js";

/** Looks names up in the scopes of parsed files. */
export class Scopes {
  readonly #tables = new WeakMap<ts.Node, Map<string, ts.Node[]>>();

  /** The declarations of a name in the nearest scope that has any. */
  lookUp(name: string, from: ts.Node): readonly ts.Node[] {
    for (let scope: ts.Node | undefined = from; scope; scope = scope.parent) {
      const found = this.declaredIn(scope).get(name);
      if (found) return found;
    }
    return [];
  }

  declaredIn(scope: ts.Node): ReadonlyMap<string, readonly ts.Node[]> {
    let table = this.#tables.get(scope);
    if (!table) {
      table = new Map();
      const {
        statements = [],
        parameters = [],
        typeParameters = [],
      } = scope as Partial<
        Record<"statements" | "parameters" | "typeParameters", readonly ts.Node[]>
      >;
      for (const node of [...statements, ...parameters, ...typeParameters].flatMap(
        declarationsIn,
      )) {
        const name = nameOf((node as ts.NamedDeclaration).name);
        if (name !== undefined) table.set(name, [...(table.get(name) ?? []), node]);
      }
      this.#tables.set(scope, table);
    }
    return table;
  }
}

function importedBy({ importClause }: ts.ImportDeclaration): ts.Node[] {
  if (!importClause) return [];
  const named = importClause.namedBindings;
  if (!named) return [importClause];
  return ts.isNamedImports(named) ? [importClause, ...named.elements] : [importClause, named];
}

function declarationsIn(node: ts.Node): ts.Node[] {
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations.flatMap(declarationsIn);
  }
  if (ts.isImportDeclaration(node)) return importedBy(node);
  const { name } = node as ts.NamedDeclaration;
  const isPattern = name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name));
  return isPattern ? [...name.elements].flatMap(declarationsIn) : [node];
}
