import type { Extent } from "@buildwright/expander";

/** The innermost node that has just this extent. `visit` is the compiler's `forEachChild`. */
export function findNode<Node extends Extent>(
  root: Node,
  { pos, end }: Extent,
  visit: (node: Node, choose: (child: Node) => Node | undefined) => Node | undefined,
): Node | undefined {
  const ifCovering = (child: Node): Node | undefined =>
    child.pos <= pos && end <= child.end ? child : undefined;
  let innermost = root;
  for (let next = visit(root, ifCovering); next; next = visit(next, ifCovering)) innermost = next;
  return innermost.pos === pos && innermost.end === end ? innermost : undefined;
}
