import * as ts from "typescript";
import { fileOf } from "./nodes.js";

/** A declaration's JSDoc comment, without its delimiters and margin. */
export function docOf(node: ts.Node): string | undefined {
  const { text } = fileOf(node);
  // A comment on the line of the previous token counts as trailing, but documents a parameter all
  // the same.
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  const comment = ranges
    .map(({ pos, end }) => text.slice(pos, end))
    .findLast((candidate) => /^\/\*\*[^/][^]*\*\/$/.test(candidate));
  const lines = comment?.slice(3, -2).split(/\r\n?|[\n\u2028\u2029]/) ?? [];
  const body = lines.map((line, index) =>
    (index === 0 ? line : line.replace(/^\s*\*? ?/, "")).trimEnd(),
  );
  return (
    body
      .filter((line) => !/^\s*@ts-/.test(line))
      .join("\n")
      .trim() || undefined
  );
}

/** A parameter's own comment, or else its `@param` tag. */
export function parameterDoc(parameter: ts.ParameterDeclaration, name: string): string | undefined {
  const tags = docOf(parameter.parent)?.split(/(?:^|\s)(?=@\w)/) ?? [];
  const matches = tags.map((tag) =>
    /^@param\s+(?:\{.*?\}\s*)?\[?([^\s=\]]+)\S*\s*(?:- )?([^]*)/.exec(tag),
  );
  return (
    docOf(parameter) ?? (matches.find((match) => match?.[1] === name)?.[2]?.trim() || undefined)
  );
}
