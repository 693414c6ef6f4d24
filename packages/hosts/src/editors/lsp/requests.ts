import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver-protocol";
import { isRefusal } from "../shared/edits.js";
import { actions } from "./features/actions.js";
import { calls } from "./features/calls.js";
import { completions } from "./features/completions.js";
import { diagnostics } from "./features/diagnostics.js";
import { commands } from "./features/generated-code.js";
import { information } from "./features/information.js";
import { lenses } from "./features/lenses.js";
import { navigation } from "./features/navigation.js";
import { references } from "./features/references.js";
import { rename } from "./features/rename.js";
import { syntax } from "./features/syntax.js";
import { type Handler, type Handlers, RequestContext, Outdated, type Services } from "./context.js";
import { fileNameOf, identityOf } from "./names.js";
import type { Reach } from "./workspace.js";

const HANDLERS: Handlers = {
  ...actions,
  ...calls,
  ...commands,
  ...completions,
  ...diagnostics,
  ...information,
  ...lenses,
  ...navigation,
  ...references,
  ...rename,
  ...syntax,
};

/** The requests for which the compiler leaves the file's project. */
const REACHES: Readonly<Record<string, Reach>> = {
  "callHierarchy/incomingCalls": "users",
  "callHierarchy/outgoingCalls": "libraries",
  "codeLens/resolve": "users",
  "custom/textDocument/sourceDefinition": "libraries",
  "textDocument/definition": "libraries",
  "textDocument/implementation": "users",
  "textDocument/prepareCallHierarchy": "libraries",
  "textDocument/prepareRename": "libraries",
  "textDocument/references": "users",
  "textDocument/rename": "users",
  "textDocument/typeDefinition": "libraries",
  "workspace/willRenameFiles": "users",
};

/** Its answer names a document and no place in it. */
const HARMLESS = new Set(["custom/projectInfo"]);

const ATTEMPTS = 5;

interface Params {
  readonly textDocument?: { readonly uri?: string };
  readonly item?: { readonly uri?: string };
  readonly data?: { readonly uri?: string };
  readonly files?: readonly { readonly oldUri?: string }[];
}

function uriIn({ textDocument, item, data, files }: Params): string | undefined {
  return textDocument?.uri ?? item?.uri ?? data?.uri ?? files?.[0]?.oldUri;
}

function mentionsExpanded(context: RequestContext, message: unknown): boolean {
  const uris = JSON.stringify(message ?? null).match(/(?<=")(file|untitled):[^"]*/g) ?? [];
  return uris.some((uri) => context.expandedAt(uri));
}

/** A request that nothing here maps passes only while it has nothing to do with expanded text. */
const unmapped: Handler<object> = async (context, params, method) => {
  const result = await context.ask(method, params);
  const isSafe = HARMLESS.has(method) || !mentionsExpanded(context, [params, result]);
  return isSafe ? result : null;
};

/** Answers a request of the editor's. `settle` brings the workspace up to date beforehand. */
export async function answer(
  services: Services,
  settle: () => void,
  request: { method: string; params: object | undefined; token: CancellationToken },
): Promise<unknown> {
  const { method, token } = request;
  const { workspace, turns } = services;
  // Results that came in parts would go past the mapping.
  const params = request.params && { ...request.params, partialResultToken: undefined };
  const handler = (
    Object.hasOwn(HANDLERS, method) ? HANDLERS[method] : unmapped
  ) as Handler<unknown>;
  const uri = uriIn((params ?? {}) as Params);
  const textNow = (): string | undefined =>
    uri && workspace.documents.get(identityOf(fileNameOf(uri)))?.source.content;

  let text: string | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      return await turns.take(() => {
        settle();
        if (uri) workspace.enter(uri, REACHES[method] ?? "project");
        if (attempt === 0) text = textNow();
        const hasStalePosition = text !== textNow() && method !== "textDocument/diagnostic";
        if (hasStalePosition) throw new Outdated();
        return handler(new RequestContext(services, token), params, method);
      });
    } catch (error) {
      if (isRefusal(error)) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof Outdated)) throw error;
    }
  }
  throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
}
