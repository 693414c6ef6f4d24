import { Positions } from "@buildwright/expander";
import type ts from "typescript";
import { Lines } from "../project/lines.js";
import { bundledCompiler, type Compiler } from "../project/bundled-compiler.js";
import type { ExpandedFile } from "./expanded-file.js";

interface Token {
  readonly start: number;
  readonly end: number;
  /** Whether only a line break ends the statement or member that this token is the last of. */
  lacksSemicolon: boolean;
  /** Whether it is a string or a part of a template, in which `\n` can stand for a line break. */
  readonly takesEscapes: boolean;
}

/** What stands before a file's first token: a shebang, and pragmas such as `@jsx`. */
const HEADER = /^(?:#!.*)?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;

/** Whether the node may end in a semicolon. */
function takesSemicolon(compiler: Compiler, node: ts.Node): boolean {
  if (compiler.isFunctionLike(node)) {
    return !compiler.isTypeNode(node) && !(node as ts.FunctionDeclaration).body;
  }
  const { SyntaxKind } = compiler;
  return [
    SyntaxKind.BreakStatement,
    SyntaxKind.ContinueStatement,
    SyntaxKind.DebuggerStatement,
    SyntaxKind.DoStatement,
    SyntaxKind.ExportAssignment,
    SyntaxKind.ExportDeclaration,
    SyntaxKind.ExpressionStatement,
    SyntaxKind.ImportDeclaration,
    SyntaxKind.ImportEqualsDeclaration,
    SyntaxKind.PropertyDeclaration,
    SyntaxKind.PropertySignature,
    SyntaxKind.ReturnStatement,
    SyntaxKind.ThrowStatement,
    SyntaxKind.TypeAliasDeclaration,
    SyntaxKind.VariableStatement,
  ].includes(node.kind);
}

function tokensOf(fileName: string, text: string): Token[] {
  const compiler = bundledCompiler();
  const file = compiler.createSourceFile(fileName, text, {
    languageVersion: compiler.ScriptTarget.Latest,
    jsDocParsingMode: compiler.JSDocParsingMode.ParseNone,
  });
  const tokens: Token[] = [];
  const visit = (node: ts.Node, isTagged: boolean): void => {
    if (compiler.isToken(node)) {
      const start = compiler.isJsxText(node) ? node.pos : node.getStart(file);
      const isText = compiler.isStringLiteral(node) || compiler.isTemplateLiteralToken(node);
      tokens.push({
        start,
        end: node.end,
        lacksSemicolon: false,
        takesEscapes: isText && !isTagged,
      });
      return;
    }
    const isInTag = isTagged || compiler.isTaggedTemplateExpression(node);
    for (const child of node.getChildren(file)) visit(child, isInTag);
    const isTerminated = /[;,]/.test(text.charAt(node.end - 1));
    if (!isTerminated && takesSemicolon(compiler, node)) tokens.at(-1)!.lacksSemicolon = true;
  };
  visit(file, false);
  return tokens;
}

function withoutLineBreaks(literal: string): string {
  return literal.replace(/\\?(?:\r\n?|\n)|\\./g, (match) => {
    if (!match.startsWith("\\")) return "\\n";
    const continuesLine = /[\r\n]/.test(match);
    return continuesLine ? "" : match;
  });
}

const lineBreaksIn = (text: string): number => new Lines(text).starts.length - 1;

/**
 * The expanded text with the user's code on the lines where it was written, for tools that ignore
 * the source map of a plugin. Generated code takes no lines of its own.
 */
export function onSourceLines({ module, expansion }: ExpandedFile): string {
  const { text } = expansion;
  const positions = new Positions(expansion);
  const sourceLines = new Lines(module.source);
  let result = "";
  let line = 0;
  let previous: Token | undefined;

  const write = (part: string): void => {
    result += part;
    line += lineBreaksIn(part);
  };

  /**
   * What stands in for the space and comments before a token, where generated text is among them.
   */
  const spaceBefore = ({ start }: Token, gap: string): string => {
    const semicolon = previous?.lacksSemicolon ? ";" : "";
    if (positions.segmentAt(start).kind === "source") {
      const place = sourceLines.locate(positions.toSource(start));
      const padding = "\n".repeat(Math.max(0, place.line - line)) + " ".repeat(place.column);
      if (place.line > line) return semicolon + padding;
    }
    return semicolon + (gap === "" ? "" : " ");
  };

  for (const token of tokensOf(module.fileName, text)) {
    const gapStart = previous?.end ?? 0;
    const gap = text.slice(gapStart, token.start);
    const { kind, generated } = positions.segmentAt(gapStart);
    const segmentEnd = generated.start + generated.length;
    if (kind === "source" && token.start < segmentEnd) {
      write(gap);
    } else {
      if (!previous) write(HEADER.exec(module.source)![0]);
      write(spaceBefore(token, gap));
    }
    const content = text.slice(token.start, token.end);
    const isInPlace = positions.segmentAt(token.start).kind === "source";
    write(token.takesEscapes && !isInPlace ? withoutLineBreaks(content) : content);
    previous = token;
  }
  return result;
}
