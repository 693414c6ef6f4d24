// What a copy does with each property. read/copies/fates.ts decides, and the run-time library follows.
import type * as ts from "typescript";
import type { Span } from "../api.js";
import type { Field } from "./field.js";

/** What the user has said about a property, with `@Builder.Keep`, `@Builder.Ignore` or `fields`. */
export interface Answer {
  readonly property: string;
  readonly kind: "keep" | "ignore";
  readonly span: Span;
}

/** A property that is put back once the copy is constructed. */
export interface Carried {
  readonly property: string;
  /** If only this key of the property's object is meant. */
  readonly key?: string | undefined;
  /** It is made anew after all if the setter of one of these fields is called. */
  readonly until: readonly string[];
  /** How many levels of it the class changes in place. The copy gets its own of those. */
  readonly depth: number;
}

/** A field that is not simply read from the original and given to the builder. */
export interface Feed {
  readonly field: string;
  readonly depth?: number;
  /** Whether the value may be one that the class has tied to the original. */
  readonly mayBeTied?: boolean;
  /** Whether its set accessor runs only if its setter is called. What that writes is carried. */
  readonly isWithheld?: boolean;
  readonly isMadeAnew?: boolean;
}

/** An expression whose value holds `this`, and is marked as it is made. */
export interface Tie {
  readonly node: ts.Expression;
  /** The field's own input, if the value is made from it, as in `handler.bind(this)`. */
  readonly given: ts.Node | undefined;
}

/** A kept property that is put back after a statement already, as later ones compute from it. */
export interface PutBack {
  readonly after: ts.Statement;
  readonly property: string;
}

export type Topic =
  "transformed" | "checked" | "cache" | "holdsThis" | "state" | "helper" | "volatile" | "private";

/** A property whose fate the code does not show. */
export interface Question {
  readonly topic: Topic;
  readonly property: string;
  readonly field?: Field | undefined;
  readonly declaration?: ts.Node | undefined;
  /** Whether version 0.2.0 asked it too. */
  readonly isEstablished?: boolean;
}

export interface Copies {
  readonly carried: readonly Carried[];
  /** For a subclass of `Map` or `Set`, the fields that its constructor makes entries of. */
  readonly entries: { readonly until: readonly string[] } | undefined;
  readonly feeds: readonly Feed[];
  /** Properties that start afresh even where the constructor leaves them undefined. */
  readonly madeAnew: readonly string[];
  readonly questions: readonly Question[];
  readonly ties: readonly Tie[];
  readonly putBacks: readonly PutBack[];
  /** What a factory returns that may be an instance from earlier. */
  readonly reused: readonly ts.Expression[];
}

export const NO_COPIES: Copies = {
  carried: [],
  entries: undefined,
  feeds: [],
  madeAnew: [],
  questions: [],
  ties: [],
  putBacks: [],
  reused: [],
};
