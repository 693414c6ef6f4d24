// What an expansion tells an editor, so that it can treat each field as one thing.
import type { Expansion, Member, Span } from "./api.js";

export interface LinkedExpansion extends Expansion {
  /** Only with `keepDecorators`. */
  readonly fields?: readonly LinkedField[];
}

/** A generated method that stands for a field. */
export interface LinkedMember extends Member {
  readonly name: string;
  /** In the expanded text. */
  readonly span: Span;
}

/** A field, or a method with `@Builder.Method`, and everything that goes by its name. */
export interface LinkedField {
  /** As declared, with any `#` or `_`. */
  readonly name: string;
  /** The name that rules, `$set` and the builder's type use. */
  readonly key: string;
  /** What stands for it in the user's text. Fields that are declared elsewhere may share it. */
  readonly span: Span;
  /**
   * In the expanded text, a name for each symbol that is renamed with it: its property, its
   * parameter, its key in the options type. A generated one refers to a declaration elsewhere.
   */
  readonly symbols: readonly Span[];
  readonly members: readonly LinkedMember[];
  /** In the user's text, the strings that name it, as in `start: ["name"]`, without their quotes. */
  readonly strings: readonly Span[];
  /** Whether it is a key of an options object that has no written type. */
  readonly hasUntypedKey?: boolean;
}
