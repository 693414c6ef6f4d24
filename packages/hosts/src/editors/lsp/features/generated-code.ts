import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type ExecuteCommandParams,
} from "vscode-languageserver-protocol";
import {
  generatedCode,
  isOnBuilder,
  SHOW_GENERATED_CODE,
  writeToShow,
} from "../../shared/generated-code.js";
import type { Handler, Handlers } from "../context.js";
import type { Document } from "../document.js";

export const SHOW_COMMAND = "buildwright.showGeneratedCode";

export function showActions(
  document: Document,
  { range, context: { only } }: CodeActionParams,
): CodeAction[] {
  const kind = CodeActionKind.Refactor;
  const isWanted = only?.some((wanted) => kind.startsWith(wanted)) ?? true;
  if (!isWanted || !isOnBuilder(document.script, document.source.spanOf(range))) return [];
  const title = SHOW_GENERATED_CODE;
  return [{ title, kind, command: { title, command: SHOW_COMMAND, arguments: [document.uri] } }];
}

/** The answer has the code too, for an editor's own script that would show it in another way. */
const execute: Handler<ExecuteCommandParams> = async (context, params, method) => {
  if (params.command !== SHOW_COMMAND) return context.ask(method, params);
  const document = context.documentAt(String(params.arguments?.[0]));
  if (!document) return null;
  const source = context.sourceOf(document);
  const text = generatedCode(source);
  const uri = context.showFile(writeToShow(source.fileName, text));
  return { uri, text };
};

export const commands: Handlers = { "workspace/executeCommand": execute };
