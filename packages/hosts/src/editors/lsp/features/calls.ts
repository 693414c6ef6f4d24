import type {
  CallHierarchyIncomingCall,
  CallHierarchyItem,
  CallHierarchyOutgoingCall,
  CallHierarchyPrepareParams,
  Range,
} from "vscode-languageserver-protocol";
import { setterOffset } from "../../shared/places.js";
import { type Handler, type Handlers, type Inquiry, isScratch } from "../inquiry.js";

interface Params {
  readonly item: CallHierarchyItem;
}

function itemForUser(inquiry: Inquiry, item: CallHierarchyItem): CallHierarchyItem {
  const document = inquiry.expandedAt(item.uri);
  if (!document) return item;
  const selectionRange = document.rangeForUser(item.selectionRange);
  const isWritten = document.isWritten(item.range) && document.isWritten(item.selectionRange);
  const range = isWritten ? document.rangeForUser(item.range) : selectionRange;
  return { ...item, selectionRange, range };
}

/** The item for a setter is placed on its field, so the way back to the setter starts there. */
function itemsForCompiler(inquiry: Inquiry, item: CallHierarchyItem): CallHierarchyItem[] {
  const document = inquiry.expandedAt(item.uri);
  if (!document) return [item];
  const { script, source, expanded } = document;
  const selectionRange = document.rangeForCompiler(item.selectionRange);
  const own = { ...item, selectionRange, range: document.rangeForCompiler(item.range) };
  const start = setterOffset(script, source.offsetAt(item.selectionRange.start));
  if (start === undefined) return [own];
  const range = expanded.rangeOf({ start, length: 0 });
  return [own, { ...item, range, selectionRange: range }];
}

function writtenRanges(inquiry: Inquiry, uri: string, ranges: readonly Range[]): Range[] {
  const document = inquiry.expandedAt(uri);
  if (!document) return isScratch(uri) ? [] : [...ranges];
  return ranges
    .filter((range) => document.isWritten(range))
    .map((range) => document.rangeForUser(range));
}

const prepare: Handler<CallHierarchyPrepareParams> = async (inquiry, params, method) => {
  const document = inquiry.expandedAt(params.textDocument.uri);
  const request = { ...params, ...document?.at(document.caret(params.position)) };
  const found = await inquiry.ask<CallHierarchyItem[]>(method, request);
  return found && found.map((item) => itemForUser(inquiry, item));
};

const incoming: Handler<Params> = async (inquiry, params, method) => {
  const found = await Promise.all(
    itemsForCompiler(inquiry, params.item).map((item) =>
      inquiry.ask<CallHierarchyIncomingCall[]>(method, { ...params, item }),
    ),
  );
  return found
    .flatMap((calls) => calls ?? [])
    .map(({ from, fromRanges }) => ({
      from: itemForUser(inquiry, from),
      fromRanges: writtenRanges(inquiry, from.uri, fromRanges),
    }))
    .filter(({ fromRanges }) => fromRanges.length > 0);
};

const outgoing: Handler<Params> = async (inquiry, params, method) => {
  const [item] = itemsForCompiler(inquiry, params.item);
  const found = await inquiry.ask<CallHierarchyOutgoingCall[]>(method, { ...params, item });
  return (found ?? [])
    .map(({ to, fromRanges }) => ({
      to: itemForUser(inquiry, to),
      fromRanges: writtenRanges(inquiry, params.item.uri, fromRanges),
    }))
    .filter(({ fromRanges }) => fromRanges.length > 0);
};

export const calls: Handlers = {
  "textDocument/prepareCallHierarchy": prepare,
  "callHierarchy/incomingCalls": incoming,
  "callHierarchy/outgoingCalls": outgoing,
};
