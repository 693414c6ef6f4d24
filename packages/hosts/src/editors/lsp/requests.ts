import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver-protocol";
import { actions } from "./features/actions.js";
import { calls } from "./features/calls.js";
import { completions } from "./features/completions.js";
import { diagnostics } from "./features/diagnostics.js";
import { information } from "./features/information.js";
import { lenses } from "./features/lenses.js";
import { navigation } from "./features/navigation.js";
import { references } from "./features/references.js";
import { rename } from "./features/rename.js";
import { syntax } from "./features/syntax.js";
import { type Handler, type Handlers, Inquiry, Outdated, type Services } from "./inquiry.js";
import { fileNameOf, identityOf } from "./names.js";

const HANDLERS: Handlers = {
  ...actions,
  ...calls,
  ...completions,
  ...diagnostics,
  ...information,
  ...lenses,
  ...navigation,
  ...references,
  ...rename,
  ...syntax,
};

/** The requests for which the compiler loads the projects that use a file's project. */
const SEARCHES = new Set([
  "callHierarchy/incomingCalls",
  "codeLens/resolve",
  "textDocument/implementation",
  "textDocument/references",
  "textDocument/rename",
  "workspace/willRenameFiles",
]);

/** Its answer names a document and no place in it. */
const HARMLESS = new Set(["custom/projectInfo"]);

const ATTEMPTS = 5;

interface Params {
  readonly textDocument?: { readonly uri?: string };
  readonly item?: { readonly uri?: string };
  readonly data?: { readonly uri?: string };
  readonly files?: readonly { readonly oldUri?: string }[];
}

function subjectOf({ textDocument, item, data, files }: Params): string | undefined {
  return textDocument?.uri ?? item?.uri ?? data?.uri ?? files?.[0]?.oldUri;
}

function mentionsExpanded(inquiry: Inquiry, message: unknown): boolean {
  const uris = JSON.stringify(message ?? null).match(/(?<=")(file|untitled):[^"]*/g) ?? [];
  return uris.some((uri) => inquiry.expandedAt(uri));
}

/** A request that nothing here maps passes only while it has nothing to do with expanded text. */
const unmapped: Handler<object> = async (inquiry, params, method) => {
  const result = await inquiry.ask(method, params);
  const isSafe = HARMLESS.has(method) || !mentionsExpanded(inquiry, [params, result]);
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
  const uri = subjectOf((params ?? {}) as Params);
  const textNow = (): string | undefined =>
    uri && workspace.documents.get(identityOf(fileNameOf(uri)))?.source.content;

  let text: string | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      return await turns.take(() => {
        settle();
        if (uri) workspace.enter(uri, SEARCHES.has(method));
        if (attempt === 0) text = textNow();
        const hasStalePosition = text !== textNow() && method !== "textDocument/diagnostic";
        if (hasStalePosition) throw new Outdated();
        return handler(new Inquiry(services, token), params, method);
      });
    } catch (error) {
      if (!(error instanceof Outdated)) throw error;
    }
  }
  throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
}
