// Which properties a constructor's body assigns on every path.
import * as ts from "typescript";
import {
  isAssignment,
  isDeferred,
  isShortCircuit,
  propertyOfThis,
  targetsOf,
} from "../../syntax/expressions.js";
import { walk } from "../../syntax/nodes.js";

/** The properties assigned so far; `undefined` where control does not arrive. */
type State = ReadonlySet<string> | undefined;

/** The states in which control left by a `return` or a `break`. */
interface Jumps {
  readonly returns: State[];
  readonly breaks: State[];
}

/** What holds on all of several paths. */
function meet(states: readonly State[]): State {
  const [first, ...rest] = states.filter((state) => state !== undefined);
  return first && new Set([...first].filter((name) => rest.every((state) => state.has(name))));
}

function assignedBy(node: ts.Node): string[] {
  if (!isAssignment(node)) return [];
  return targetsOf(node.left).flatMap((target) => propertyOfThis(target) ?? []);
}

function afterExpression(root: ts.Node, state: ReadonlySet<string>): State {
  const assigned = new Set(state);
  walk(root, (node) => {
    for (const name of assignedBy(node)) assigned.add(name);
    return !isShortCircuit(node) && !isDeferred(node);
  });
  return assigned;
}

function mayReturn(statement: ts.Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||= ts.isReturnStatement(node);
    return !isDeferred(node);
  });
  return found;
}

function afterSwitch(
  { caseBlock: { clauses } }: ts.SwitchStatement,
  state: State,
  { returns }: Jumps,
): State {
  const inner: Jumps = { returns, breaks: [] };
  const last = clauses.map((clause) => after(clause, state, inner)).at(-1);
  const unmatched = clauses.some(ts.isDefaultClause) ? undefined : state;
  return meet([...inner.breaks, last, unmatched]);
}

function after(node: ts.Node | undefined, state: State, jumps: Jumps): State {
  if (!node || !state) return state;
  if (ts.isBlock(node) || ts.isCaseClause(node) || ts.isDefaultClause(node)) {
    return node.statements.reduce((next: State, statement) => after(statement, next, jumps), state);
  }
  if (ts.isExpressionStatement(node) || ts.isVariableStatement(node)) {
    return afterExpression(node, state);
  }
  if (ts.isIfStatement(node)) {
    const tested = afterExpression(node.expression, state);
    return meet([
      after(node.thenStatement, tested, jumps),
      after(node.elseStatement, tested, jumps),
    ]);
  }
  if (ts.isTryStatement(node)) {
    const tried = after(node.tryBlock, state, jumps);
    const caught = node.catchClause && after(node.catchClause.block, state, jumps);
    return after(node.finallyBlock, meet([tried, caught]), jumps);
  }
  if (ts.isSwitchStatement(node)) return afterSwitch(node, state, jumps);
  if (ts.isBreakStatement(node)) jumps.breaks.push(state);
  else if (mayReturn(node)) jumps.returns.push(state);
  const leaves =
    ts.isBreakStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node);
  return leaves ? undefined : state;
}

/** The properties that are read before their first assignment is complete. */
function readFirst(body: ts.Block): Set<string> {
  const writtenAt = new Map<string, number>();
  const targets = new Set<ts.Node>();
  const read = new Set<string>();
  walk(body, (node) => {
    if (isAssignment(node)) for (const target of targetsOf(node.left)) targets.add(target);
    for (const name of assignedBy(node)) if (!writtenAt.has(name)) writtenAt.set(name, node.end);
    const name = targets.has(node) ? undefined : propertyOfThis(node);
    if (name !== undefined && node.end <= (writtenAt.get(name) ?? Infinity)) read.add(name);
    return !isDeferred(node);
  });
  return read;
}

/** `this.name = this.name.trim()` works on a supplied value, so such a property is left out. */
export function alwaysAssigned(body: ts.Block): Set<string> {
  const jumps: Jumps = { returns: [], breaks: [] };
  const end = after(body, new Set(), jumps);
  const read = readFirst(body);
  return new Set([...(meet([end, ...jumps.returns]) ?? [])].filter((name) => !read.has(name)));
}
