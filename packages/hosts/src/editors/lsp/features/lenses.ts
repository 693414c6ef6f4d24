import type { CodeLens, CodeLensParams, Location } from "vscode-languageserver-protocol";
import { written } from "../../shared/places.js";
import type { Handler, Handlers, Inquiry } from "../inquiry.js";
import { findReferences } from "./references.js";

/** What the compiler keeps in a lens. */
interface Data {
  readonly uri: string;
  readonly kind: "references" | "implementations";
}

const list: Handler<CodeLensParams> = async (inquiry, params, method) => {
  const found = await inquiry.ask<CodeLens[]>(method, params);
  const document = inquiry.expandedAt(params.textDocument.uri);
  if (!found || !document) return found;
  return found
    .filter(({ range }) => document.isWritten(range))
    .map((lens) => ({ ...lens, range: document.rangeForUser(lens.range) }));
};

/** The command's arguments are the document, a position, and the places to show. */
function counting(inquiry: Inquiry, lens: CodeLens, noun: string, places: Location[]): CodeLens {
  const title = `${places.length} ${noun}${places.length === 1 ? "" : "s"}`;
  const command = inquiry.lensCommand;
  if (!command || places.length === 0) return { ...lens, command: { title, command: "" } };
  const { uri } = lens.data as Data;
  return { ...lens, command: { title, command, arguments: [uri, lens.range.start, places] } };
}

const resolve: Handler<CodeLens> = async (inquiry, lens, method) => {
  const { uri, kind } = lens.data as Data;
  const document = inquiry.documentAt(uri);
  if (!document) return inquiry.ask(method, lens);
  if (kind === "references") {
    const request = { textDocument: { uri }, position: lens.range.start };
    const uses = await findReferences(inquiry, {
      ...request,
      context: { includeDeclaration: false },
    });
    return counting(inquiry, lens, "reference", uses);
  }

  const range = document.rangeForCompiler(lens.range);
  const found = await inquiry.ask<CodeLens>(method, { ...lens, range });
  const listed = found?.command?.arguments?.[2] as Location[] | undefined;
  if (!listed) return { ...lens, command: found?.command };
  const places = written(
    inquiry,
    listed.flatMap((location) => inquiry.placeOf(location) ?? []),
  );
  return counting(
    inquiry,
    lens,
    "implementation",
    places.map((place) => inquiry.locationOf(place)),
  );
};

/** The counts of references and implementations above declarations. */
export const lenses: Handlers = { "textDocument/codeLens": list, "codeLens/resolve": resolve };
