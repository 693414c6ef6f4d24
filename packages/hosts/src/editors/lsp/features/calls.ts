import type {
  CallHierarchyIncomingCall,
  CallHierarchyItem,
  CallHierarchyOutgoingCall,
  CallHierarchyPrepareParams,
  Range,
} from "vscode-languageserver-protocol";
import { setterOffset } from "../../shared/places.js";
import { type Handler, type Handlers, type RequestContext, isScratch } from "../context.js";

interface Params {
  readonly item: CallHierarchyItem;
}

function itemForUser(context: RequestContext, item: CallHierarchyItem): CallHierarchyItem {
  const document = context.expandedAt(item.uri);
  if (!document) return item;
  const selectionRange = document.rangeForUser(item.selectionRange);
  const isWritten = document.isWritten(item.range) && document.isWritten(item.selectionRange);
  const range = isWritten ? document.rangeForUser(item.range) : selectionRange;
  return { ...item, selectionRange, range };
}

/** The item for a setter is placed on its field, so the way back to the setter starts there. */
function itemsForCompiler(context: RequestContext, item: CallHierarchyItem): CallHierarchyItem[] {
  const document = context.expandedAt(item.uri);
  if (!document) return [item];
  const { script, source, expanded } = document;
  const selectionRange = document.rangeForCompiler(item.selectionRange);
  const own = { ...item, selectionRange, range: document.rangeForCompiler(item.range) };
  const start = setterOffset(script, source.offsetAt(item.selectionRange.start));
  if (start === undefined) return [own];
  const range = expanded.rangeOf({ start, length: 0 });
  return [own, { ...item, range, selectionRange: range }];
}

function writtenRanges(context: RequestContext, uri: string, ranges: readonly Range[]): Range[] {
  const document = context.expandedAt(uri);
  if (!document) return isScratch(uri) ? [] : [...ranges];
  return ranges
    .filter((range) => document.isWritten(range))
    .map((range) => document.rangeForUser(range));
}

const prepare: Handler<CallHierarchyPrepareParams> = async (context, params, method) => {
  const document = context.expandedAt(params.textDocument.uri);
  const request = { ...params, ...document?.at(document.caret(params.position)) };
  const found = await context.ask<CallHierarchyItem[]>(method, request);
  return found && found.map((item) => itemForUser(context, item));
};

const incoming: Handler<Params> = async (context, params, method) => {
  const found = await Promise.all(
    itemsForCompiler(context, params.item).map((item) =>
      context.ask<CallHierarchyIncomingCall[]>(method, { ...params, item }),
    ),
  );
  return found
    .flatMap((calls) => calls ?? [])
    .map(({ from, fromRanges }) => ({
      from: itemForUser(context, from),
      fromRanges: writtenRanges(context, from.uri, fromRanges),
    }))
    .filter(({ fromRanges }) => fromRanges.length > 0);
};

const outgoing: Handler<Params> = async (context, params, method) => {
  const [item] = itemsForCompiler(context, params.item);
  const found = await context.ask<CallHierarchyOutgoingCall[]>(method, { ...params, item });
  return (found ?? [])
    .map(({ to, fromRanges }) => ({
      to: itemForUser(context, to),
      fromRanges: writtenRanges(context, params.item.uri, fromRanges),
    }))
    .filter(({ fromRanges }) => fromRanges.length > 0);
};

export const calls: Handlers = {
  "textDocument/prepareCallHierarchy": prepare,
  "callHierarchy/incomingCalls": incoming,
  "callHierarchy/outgoingCalls": outgoing,
};
