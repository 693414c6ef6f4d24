import { isAbsolute, normalize } from "node:path";
import {
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
  Range,
  type TextEdit,
} from "vscode-languageserver-protocol";
import { mayListBuilder, sortTextOf } from "../../shared/completion-order.js";
import {
  generates,
  hasInternalShape,
  isRuntimeFile,
  mayBeInternal,
  RUNTIME,
  writesGenerated,
} from "../../shared/internals.js";
import type { Document } from "../document.js";
import type { Handler, Handlers, RequestContext } from "../context.js";
import { displayFor } from "../display.js";
import { textEditsForUser } from "./edits.js";
import { missingSetters } from "./missing-setters.js";

const LIST = "textDocument/completion";
const RESOLVE = "completionItem/resolve";

/** What the compiler keeps in an item. */
interface Data {
  readonly fileName?: string;
  readonly name?: string;
  /** The specifier of the import that it adds. */
  readonly source?: string;
}

type EditRange = Range | { insert: Range; replace: Range };

/** The names that a compiled library shows of its generated code. */
const COMPILED =
  /^\$(builder|json(Type)?$|method\$)|\$\w*(Model|Own|Setters|Parent|Settled|Dropped|Generic|Arguments|Methods)$/;

/** The latest list's request. Editors resolve the items of no other. */
let latest: CompletionParams | undefined;

const nameOf = ({ label, data }: CompletionItem): string =>
  (data as Data | undefined)?.name ?? label;

/** The protocol does not say where an item is declared, so a generated one is known by its name. */
function isInternal(context: RequestContext, document: Document, item: CompletionItem): boolean {
  const name = nameOf(item);
  const source = (item.data as Data | undefined)?.source ?? "";
  if (source === RUNTIME || isRuntimeFile(source)) return true;
  if (writesGenerated(item.insertText)) return true;
  if (!mayBeInternal(name)) return false;
  if (source.split("/")[0] === "buildwright") return true;
  if (document.script && generates(document.script, name)) return true;
  if (!hasInternalShape(name)) return false;
  if (COMPILED.test(name)) return !document.source.content.includes(name);
  return context.expandedDocuments.some(({ script }) => generates(script!, name));
}

function editRangeForUser(document: Document, range: EditRange): EditRange | undefined {
  if (Range.is(range)) return document.exactRange(range);
  const insert = document.exactRange(range.insert);
  // The word after the caret may run on into generated text.
  return insert && { insert, replace: document.exactRange(range.replace) ?? insert };
}

/** Nothing for an item whose own text has no place in the user's. */
function itemForUser(
  context: RequestContext,
  document: Document,
  item: CompletionItem,
): CompletionItem | undefined {
  const { textEdit, additionalTextEdits } = item;
  if (!textEdit && !additionalTextEdits) return item;
  const additional =
    additionalTextEdits && textEditsForUser(context, document, additionalTextEdits);
  if (!textEdit) return { ...item, additionalTextEdits: additional };
  const range = editRangeForUser(document, "range" in textEdit ? textEdit.range : textEdit);
  if (!range) return undefined;
  const moved = { newText: textEdit.newText, ...(Range.is(range) ? { range } : range) };
  return { ...item, textEdit: moved, additionalTextEdits: additional };
}

/** Puts a builder's missing setters first and its helpers last. */
async function ordered(
  context: RequestContext,
  document: Document,
  caret: number,
  items: CompletionItem[],
): Promise<CompletionItem[]> {
  if (!mayListBuilder(items.map(nameOf))) return items;
  const missing = await missingSetters(context, document, caret, items);
  return items
    .map((item) => ({
      ...item,
      sortText: sortTextOf(nameOf(item), missing) ?? item.sortText,
    }))
    .sort((a, b) => (a.sortText ?? a.label).localeCompare(b.sortText ?? b.label));
}

const list: Handler<CompletionParams> = async (context, params) => {
  const document = context.documentAt(params.textDocument.uri);
  if (!document) return context.ask(LIST, params);
  latest = params;
  const caret = document.caret(params.position);
  const found = await context.ask<CompletionList>(LIST, { ...params, ...document.at(caret) });
  if (!found) return null;

  const items = found.items
    .filter((item) => !isInternal(context, document, item))
    .flatMap((item) => itemForUser(context, document, item) ?? []);
  const editRange = found.itemDefaults?.editRange;
  const itemDefaults = found.itemDefaults && {
    ...found.itemDefaults,
    editRange: editRange && editRangeForUser(document, editRange),
  };
  return { ...found, itemDefaults, items: await ordered(context, document, caret, items) };
};

/** The import that the item adds when the compiler sees no generated one. */
function importAsWritten(
  context: RequestContext,
  document: Document,
  item: CompletionItem,
): Promise<TextEdit[] | undefined> {
  const request = latest;
  const isSame = (other: CompletionItem): boolean =>
    other.label === item.label && (other.data as Data)?.source === (item.data as Data).source;
  return context.asWritten([document], async (ask) => {
    if (!request || context.expandedAt(request.textDocument.uri) !== document) return undefined;
    const { textDocument, position } = request;
    const twin = (await ask<CompletionList>(LIST, { textDocument, position }))?.items.find(isSame);
    const edits = twin && (await ask<CompletionItem>(RESOLVE, twin))?.additionalTextEdits;
    return edits && textEditsForUser(context, document, edits, "source");
  });
}

function documentOf(context: RequestContext, item: CompletionItem): Document | undefined {
  const fileName = (item.data as Data | undefined)?.fileName ?? "";
  if (isAbsolute(fileName)) return context.documentNamed(normalize(fileName));
  // The compiler makes up a name for a document that was never saved.
  return latest && context.documentAt(latest.textDocument.uri);
}

const resolve: Handler<CompletionItem> = async (context, item) => {
  const document = documentOf(context, item);
  // Its edits could not be mapped.
  if (!document) return item;

  // The item's edits are in the user's text already, and the compiler would hand them back.
  const bare = { ...item, textEdit: undefined, additionalTextEdits: undefined };
  const found = await context.ask<CompletionItem>(RESOLVE, bare);
  const edits = found?.additionalTextEdits;
  const added =
    edits &&
    (textEditsForUser(context, document, edits) ??
      (await importAsWritten(context, document, item)));
  const isOfLatest = latest && context.documentAt(latest.textDocument.uri) === document;
  const caret = isOfLatest ? document.caret(latest!.position) : undefined;
  const detail =
    found?.detail && (await displayFor(context, document, caret, nameOf(item))(found.detail));
  return {
    ...item,
    ...found,
    detail,
    // The compiler gives an overloaded method the comment of its first overload, the hidden one.
    ...(found?.detail?.includes("(this: never)") && { documentation: undefined }),
    textEdit: item.textEdit,
    additionalTextEdits: added ?? item.additionalTextEdits,
  };
};

export const completions: Handlers = { [LIST]: list, [RESOLVE]: resolve };
