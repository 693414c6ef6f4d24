import type { CodeLens, CodeLensParams, Location } from "vscode-languageserver-protocol";
import { written } from "../../shared/places.js";
import type { Handler, Handlers, RequestContext } from "../context.js";
import { findReferences } from "./references.js";

/** What the compiler keeps in a lens. */
interface Data {
  readonly uri: string;
  readonly kind: "references" | "implementations";
}

const list: Handler<CodeLensParams> = async (context, params, method) => {
  const found = await context.ask<CodeLens[]>(method, params);
  const document = context.expandedAt(params.textDocument.uri);
  if (!found || !document) return found;
  return found
    .filter(({ range }) => document.isWritten(range))
    .map((lens) => ({ ...lens, range: document.rangeForUser(lens.range) }));
};

/** The command's arguments are the document, a position, and the places to show. */
function counting(
  context: RequestContext,
  lens: CodeLens,
  noun: string,
  places: Location[],
): CodeLens {
  const title = `${places.length} ${noun}${places.length === 1 ? "" : "s"}`;
  const command = context.lensCommand;
  if (!command || places.length === 0) return { ...lens, command: { title, command: "" } };
  const { uri } = lens.data as Data;
  return { ...lens, command: { title, command, arguments: [uri, lens.range.start, places] } };
}

const resolve: Handler<CodeLens> = async (context, lens, method) => {
  const { uri, kind } = lens.data as Data;
  const document = context.documentAt(uri);
  if (!document) return context.ask(method, lens);
  if (kind === "references") {
    const request = { textDocument: { uri }, position: lens.range.start };
    const uses = await findReferences(context, {
      ...request,
      context: { includeDeclaration: false },
    });
    return counting(context, lens, "reference", uses);
  }

  const range = document.rangeForCompiler(lens.range);
  const found = await context.ask<CodeLens>(method, { ...lens, range });
  const listed = found?.command?.arguments?.[2] as Location[] | undefined;
  if (!listed) return { ...lens, command: found?.command };
  const places = written(
    context,
    listed.flatMap((location) => context.placeOf(location) ?? []),
  );
  return counting(
    context,
    lens,
    "implementation",
    places.map((place) => context.locationOf(place)),
  );
};

/** The counts of references and implementations above declarations. */
export const lenses: Handlers = { "textDocument/codeLens": list, "codeLens/resolve": resolve };
