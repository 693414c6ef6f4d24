import * as ts from "typescript";
import { isAssignment, propertyOfThis, unwrap } from "../../syntax/expressions.js";
import { contains, walk } from "../../syntax/nodes.js";

/** What a constructor's body does with the instance's properties. */
export interface Assignments {
  /** Assigned on every path that completes, and not read before. */
  readonly always: ReadonlySet<string>;
  readonly sometimes: ReadonlySet<string>;
  /** The property that a variable is stored in as it is, by the variable's name. */
  readonly storedIn: ReadonlyMap<string, string>;
}

/** The properties assigned so far; `undefined` where control does not arrive. */
type State = ReadonlySet<string> | undefined;

const isDeferred = (node: ts.Node): boolean => ts.isFunctionLike(node) || ts.isClassLike(node);

/** What an assignment writes to: the target itself, or each part of a pattern. */
function targetsOf(target: ts.Node): ts.Node[] {
  const node = ts.isExpression(target) ? unwrap(target) : target;
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(targetsOf);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(targetsOf);
  if (ts.isPropertyAssignment(node)) return targetsOf(node.initializer);
  if (ts.isSpreadAssignment(node) || ts.isSpreadElement(node)) return targetsOf(node.expression);
  return isAssignment(node) ? targetsOf(node.left) : [node];
}

function meet(states: readonly State[]): State {
  const [first, ...rest] = states.filter((state) => state !== undefined);
  return first && new Set([...first].filter((name) => rest.every((state) => state.has(name))));
}

function afterExpression(root: ts.Node, state: ReadonlySet<string>): State {
  const assigned = new Set(state);
  walk(root, (node) => {
    if (isAssignment(node)) {
      for (const target of targetsOf(node.left)) assigned.add(propertyOfThis(target) ?? "");
    }
    const isConditional =
      ts.isConditionalExpression(node) ||
      (ts.isBinaryExpression(node) &&
        /^(&&|\|\||\?\?)/.test(ts.tokenToString(node.operatorToken.kind) ?? ""));
    return !isConditional && !isDeferred(node);
  });
  return assigned;
}

interface Jumps {
  readonly returns: State[];
  readonly breaks: State[];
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
    return meet(
      [node.thenStatement, node.elseStatement].map((branch) =>
        after(branch, afterExpression(node.expression, state), jumps),
      ),
    );
  }
  if (ts.isTryStatement(node)) {
    const tried = meet([
      after(node.tryBlock, state, jumps),
      node.catchClause && after(node.catchClause.block, state, jumps),
    ]);
    return after(node.finallyBlock, tried, jumps);
  }
  if (ts.isSwitchStatement(node)) {
    const inner = { returns: jumps.returns, breaks: [] };
    const { clauses } = node.caseBlock;
    const last = clauses.map((clause) => after(clause, state, inner)).at(-1);
    return meet([...inner.breaks, last, clauses.some(ts.isDefaultClause) ? undefined : state]);
  }
  if (ts.isBreakStatement(node)) jumps.breaks.push(state);
  else if (
    contains(
      node,
      (inner) =>
        ts.isReturnStatement(inner) &&
        !isDeferred(node) &&
        !ts.findAncestor(inner, (up) => (up === node ? "quit" : isDeferred(up))),
    )
  ) {
    jumps.returns.push(state);
  }
  return ts.isBreakStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node)
    ? undefined
    : state;
}

export function readAssignments(body: ts.Block | undefined): Assignments {
  const [firstWrite, firstRead, storedIn] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string, string>(),
  ];
  const targets = new Set<ts.Node>();
  if (body) {
    walk(body, (node) => {
      const read = !targets.has(node) && propertyOfThis(node);
      if (read && !firstRead.has(read)) firstRead.set(read, node.end);
      for (const target of isAssignment(node) ? targetsOf(node.left) : []) {
        const name = propertyOfThis(target);
        if (name === undefined) continue;
        targets.add(target);
        if (!firstWrite.has(name)) firstWrite.set(name, node.end);
        const value = unwrap((node as ts.BinaryExpression).right);
        if (ts.isIdentifier(value) && target === (node as ts.BinaryExpression).left) {
          storedIn.set(ts.idText(value), name);
        }
      }
      return !isDeferred(node);
    });
  }
  const jumps: Jumps = { returns: [], breaks: [] };
  const end = after(body, new Set(), jumps);
  // `this.name = this.name.trim()` works on a supplied value, so the property is still a field.
  const always = [...(meet([end, ...jumps.returns]) ?? [])].filter(
    (name) => (firstRead.get(name) ?? Infinity) > firstWrite.get(name)!,
  );
  return { always: new Set(always), sometimes: new Set(firstWrite.keys()), storedIn };
}
