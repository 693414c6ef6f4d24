import type { Expansion, Span } from "@buildwright/expander";
import type { Node } from "typescript";
import { bundledCompiler } from "../project/bundled-compiler.js";

const endOf = ({ start, length }: Span): number => start + length;
const holds = (outer: Span, inner: Span): boolean =>
  outer.start <= inner.start && endOf(inner) <= endOf(outer);

/** The comments next to the tokens in the spans. Only a parser can tell them from literals. */
function commentsNear(fileName: string, source: string, spans: readonly Span[]): Span[] {
  const compiler = bundledCompiler();
  const file = compiler.createSourceFile(fileName, source, compiler.ScriptTarget.Latest);
  const comments = new Map<number, Span>();
  const add = (start: number, end: number): void => {
    comments.set(start, { start, length: end - start });
  };
  const visit = (node: Node): void => {
    const isNear = spans.some((span) => span.start < node.end && node.pos < endOf(span));
    if (!isNear || compiler.isJSDoc(node) || compiler.isJsxText(node)) return;
    if (compiler.isToken(node)) {
      compiler.forEachTrailingCommentRange(source, node.pos, add);
      compiler.forEachLeadingCommentRange(source, node.pos, add);
    } else {
      node.getChildren(file).forEach(visit);
    }
  };
  visit(file);
  return [...comments.values()].sort((a, b) => a.start - b.start);
}

/** The comments that expansion blanks out, as in a decorator, and does not copy elsewhere. */
export function blankedComments(fileName: string, source: string, { segments }: Expansion): Span[] {
  const spansOf = (kind: string): Span[] =>
    segments.filter((segment) => segment.kind === kind).map((segment) => segment.source);
  const blanks = spansOf("blank");
  const moved = spansOf("moved");
  return commentsNear(fileName, source, blanks).filter(
    (comment) =>
      blanks.some((blank) => holds(blank, comment)) && !moved.some((span) => holds(span, comment)),
  );
}
