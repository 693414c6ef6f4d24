import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
} from "vscode-languageserver-protocol";
import { SHOW_COMMAND } from "./features/generated-code.js";

/** The compiler's features that are mapped. One that a later compiler adds is not offered. */
const MAPPED = new Set([
  "_vs_onAutoInsertProvider",
  "callHierarchyProvider",
  "codeLensProvider",
  "completionProvider",
  "definitionProvider",
  "diagnosticProvider",
  "documentFormattingProvider",
  "documentHighlightProvider",
  "documentOnTypeFormattingProvider",
  "documentRangeFormattingProvider",
  "documentSymbolProvider",
  "experimental",
  "foldingRangeProvider",
  "hoverProvider",
  "implementationProvider",
  "inlayHintProvider",
  "linkedEditingRangeProvider",
  "positionEncoding",
  "referencesProvider",
  "renameProvider",
  "selectionRangeProvider",
  "semanticTokensProvider",
  "signatureHelpProvider",
  "textDocumentSync",
  "typeDefinitionProvider",
  "workspace",
  "workspaceSymbolProvider",
]);

/** What the compiler is told of the editor. Where the editor falls short, this server steps in. */
export function capabilitiesForCompiler(editor: ClientCapabilities): ClientCapabilities {
  const { general, textDocument, workspace } = editor;
  return {
    ...editor,
    // The protocol has every editor support it, and the expander counts in it.
    general: { ...general, positionEncodings: ["utf-16"] },
    textDocument: {
      ...textDocument,
      diagnostic: { ...textDocument?.publishDiagnostics, ...textDocument?.diagnostic },
      // An action's edits are checked as it is offered.
      codeAction: { ...textDocument?.codeAction, resolveSupport: undefined },
    },
    workspace: {
      ...workspace,
      diagnostics: { refreshSupport: true },
      didChangeWatchedFiles: { ...workspace?.didChangeWatchedFiles, dynamicRegistration: true },
    },
  };
}

export function capabilitiesForEditor(compiler: ServerCapabilities): ServerCapabilities {
  const mapped = Object.entries(compiler).filter(([name]) => MAPPED.has(name));
  const tokens = compiler.semanticTokensProvider;
  const actions =
    typeof compiler.codeActionProvider === "object" ? compiler.codeActionProvider : {};
  const kinds = new Set([
    ...(actions.codeActionKinds ?? []),
    CodeActionKind.QuickFix,
    CodeActionKind.Refactor,
  ]);
  return {
    ...Object.fromEntries(mapped),
    codeActionProvider: { ...actions, codeActionKinds: [...kinds] },
    executeCommandProvider: { commands: [SHOW_COMMAND] },
    // Not their deltas.
    semanticTokensProvider: tokens && { ...tokens, full: Boolean(tokens.full) },
  };
}
