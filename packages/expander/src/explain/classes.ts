// Mistakes with the static method that starts a builder.
import * as ts from "typescript";
import { nameOf, textOf } from "../syntax/nodes.js";
import { buildersIn } from "./builders.js";
import { type CheckerQuery, resultOfCall, type Types } from "./query.js";
import type { Access } from "./places.js";
import { describeAbstract, describeClash } from "./wording.js";

/** For a class whose static side does not fit its parent's. */
export function* clashWithParent(
  types: Types,
  node: ts.Node,
  message: string,
): CheckerQuery<string | undefined> {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const clause = owner?.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
  );
  const parent = clause?.types[0]?.expression;
  const member = /'([\p{ID_Continue}$]+)(?:\((?:\.\.\.)?\))?'/u.exec(message)?.[1];
  if (!owner || !parent || member === undefined) return undefined;

  const parentType = yield* types.typeAt(parent);
  if (!parentType || !(yield* types.propertyType(parentType, "$builder"))) return undefined;
  const builders = yield* buildersIn(types, yield* resultOfCall(types, parentType, member));
  if (builders.length === 0) return undefined;
  const parentName = ts.isCallExpression(parent) ? "its parent" : textOf(parent);
  return describeClash(nameOf(owner.name) ?? "This class", member, parentName);
}

/** For a call that the `this` of an abstract class's method refuses. */
export function* abstractStart(
  types: Types,
  { receiver, name }: Access,
): CheckerQuery<string | undefined> {
  const owner = yield* types.typeAt(receiver);
  if (!owner || !(yield* types.propertyType(owner, "$builder"))) return undefined;
  return describeAbstract((yield* types.nameOf(owner)) ?? textOf(receiver), name);
}
