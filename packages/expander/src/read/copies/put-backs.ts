// Where a constructor needs a kept value already, as `this.url = "/files/" + this.id` does.
import * as ts from "typescript";
import type { PutBack } from "../../model/copies.js";
import { constructorOf } from "../../syntax/classes.js";
import { isSuperCall } from "../../syntax/expressions.js";
import { contains } from "../../syntax/nodes.js";
import type { Change } from "./changes.js";
import type { Decisions } from "./decisions.js";

/** The statement of its member's body that the change is part of, if another can follow it. */
function statementOf({ node, member }: Change): ts.Statement | undefined {
  const { body } = member as ts.MethodDeclaration;
  const statement = body?.statements.find(({ pos, end }) => pos <= node.pos && node.end <= end);
  return statement && !ts.isReturnStatement(statement) ? statement : undefined;
}

export function putBacksOf({ family, changes, provenance, kept }: Decisions): PutBack[] {
  const lastOwnChange = (name: string): Change | undefined =>
    changes.of(name).findLast((change) => change.isDuringConstruction && family.isOwn(change.node));
  const isFed = (name: string): boolean => family.fields.some(({ property }) => property === name);
  const computed = family.properties.filter(
    (name) => !isFed(name) && !kept.has(name) && lastOwnChange(name),
  );
  const needed = new Set(computed.flatMap((name) => [...provenance.of(name).properties]));
  // What a compiled parent keeps is known only at run time.
  const mayBeKept = (name: string): boolean => kept.has(name) || family.mayBeCompiled(name);
  const { statements } = constructorOf(family.target.owner)?.body ?? {};
  const superCall = statements?.find((statement) => contains(statement, isSuperCall));
  return [...needed].filter(mayBeKept).flatMap((property): PutBack[] => {
    const last = lastOwnChange(property);
    const after = last ? statementOf(last) : superCall;
    return after ? [{ after, property }] : [];
  });
}
