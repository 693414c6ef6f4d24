// What one file shows of a class's ancestors.
import * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { localAncestors, parentOf } from "../../syntax/classes.js";
import { specifierOf } from "../../syntax/imports.js";
import { nameOf } from "../../syntax/nodes.js";

export interface Ancestry {
  /** Those in this file, nearest first. */
  readonly local: readonly ts.ClassDeclaration[];
  /** What the last of them extends. */
  readonly unseen: ts.Expression | undefined;
  /** Whether that is imported from a package, and not from a file of the project. */
  readonly isFromPackage: boolean;
}

function headOf(expression: ts.Expression): ts.Expression {
  const hasHead = ts.isCallExpression(expression) || ts.isPropertyAccessExpression(expression);
  return hasHead ? headOf(expression.expression) : expression;
}

export function ancestryOf({ owner }: Target, { scopes }: FileModel): Ancestry {
  const local = localAncestors(owner, scopes);
  const unseen = parentOf(local.at(-1) ?? owner)?.expression;
  const [declaration] = unseen ? scopes.lookUp(nameOf(headOf(unseen)) ?? "", unseen) : [];
  const statement = ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent));
  const specifier = statement && specifierOf(statement as ts.Statement);
  // `@/`, `~/` and `#` start a project's own aliases.
  const isFromPackage = specifier !== undefined && !/^([.~#/]|@\/)/.test(specifier);
  return { local, unseen, isFromPackage };
}

export function classTarget(owner: ts.Node, { targets }: FileModel): Target | undefined {
  return targets.find((target) => target.owner === owner && !target.method);
}
