import type { Span } from "@buildwright/expander";

export const endOf = (span: Span): number => span.start + span.length;

export const sliceOf = (text: string, span: Span): string => text.slice(span.start, endOf(span));

/** A caret at either end of the span touches it too. */
export const touches = (span: Span, offset: number): boolean =>
  span.start <= offset && offset <= endOf(span);

export const overlaps = (a: Span, b: Span): boolean => a.start <= endOf(b) && b.start <= endOf(a);
