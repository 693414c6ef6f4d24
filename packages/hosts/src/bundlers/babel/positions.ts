import { Positions, type SegmentKind } from "@buildwright/expander";
import { Lines } from "../../shared/project/lines.js";
import type { ExpandedFile } from "../../shared/one-file/expanded-file.js";

interface Position {
  readonly line: number;
  readonly column: number;
  readonly index: number;
}

/** A node, token or comment. */
interface Located {
  readonly type: unknown;
  start: number;
  end: number;
  range?: [number, number];
  loc: { start: Position; end: Position };
  leadingComments?: Comment[];
}

interface Comment {
  readonly type: string;
  readonly value: string;
  /** Keeps it out of the output. */
  ignore?: boolean;
}

export interface BabelFile extends Located {
  readonly comments?: (Located & Comment)[];
}

const USER_TEXT: ReadonlySet<SegmentKind> = new Set(["source", "moved"]);

/** Where Istanbul reads a hint. */
const COUNTED = /^(ClassMethod|ClassDeclaration|FunctionDeclaration|StaticBlock|\w+Statement)$/;

function positionAt(lines: Lines, index: number): Position {
  const { line, column } = lines.locate(index);
  return { line: line + 1, column, index };
}

/**
 * Everything with a position, once each: neighbours share a comment, and `a` in `{ a }` a `loc`.
 */
function locatedIn(file: BabelFile): Set<Located> {
  const seen = new Set<object>([file]);
  const located = new Set<Located>();
  for (const value of seen) {
    if ("loc" in value && "start" in value) located.add(value as Located);
    for (const [key, child] of Object.entries(value)) {
      if (key !== "loc" && typeof child === "object" && child !== null) seen.add(child);
    }
  }
  return located;
}

/**
 * Gives a tree of the expanded text the positions of the user's text, which Babel holds. Source
 * maps, code frames, coverage and JSX's development positions all follow from these.
 */
export function placeOnSource(tree: BabelFile, { module, expansion }: ExpandedFile): BabelFile {
  const positions = new Positions(expansion);
  const lines = new Lines(module.source);
  const isUsers = (offset: number): boolean => USER_TEXT.has(positions.segmentAt(offset).kind);

  for (const comment of tree.comments ?? []) {
    if (!isUsers(comment.start) && !comment.value.includes("__PURE__")) comment.ignore = true;
  }
  for (const node of locatedIn(tree)) {
    const last = Math.max(node.start, node.end - 1);
    const isGenerated = !isUsers(node.start) && !isUsers(last);
    if (isGenerated && COUNTED.test(String(node.type))) {
      const hint = { type: "CommentBlock", value: " istanbul ignore next ", ignore: true };
      node.leadingComments = [...(node.leadingComments ?? []), hint];
    }
    const start = positions.toSource(node.start);
    const end = Math.min(Math.max(start, positions.toSource(last) + 1), module.source.length);
    Object.assign(node, { start, end }, node.range && { range: [start, end] });
    node.loc = { ...node.loc, start: positionAt(lines, start), end: positionAt(lines, end) };
  }
  return tree;
}

/** Moves a syntax error to the user's text, from which Babel makes the code frame. */
export function placeError(error: unknown, { module, expansion }: ExpandedFile): unknown {
  if (!(error instanceof SyntaxError) || !("pos" in error)) return error;
  const pos = new Positions(expansion).toSource(Number(error.pos));
  const loc = positionAt(new Lines(module.source), pos);
  const message = error.message.replace(/\(\d+:\d+\)$/, `(${loc.line}:${loc.column})`);
  return Object.assign(new SyntaxError(message), error, { pos, loc, message });
}
