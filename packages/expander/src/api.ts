/** A stretch of text, in UTF-16 code units from the start of the file. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

/** A catalogued mistake, on the user's own token. */
export interface Diagnostic extends Span {
  /** Stable, such as `BW001`. */
  readonly code: string;
  /** The cause and the fix, without the code. */
  readonly message: string;
  /** Ways to apply the fix that the message names, for editors. */
  readonly fixes?: readonly Fix[];
}

/** Replaces a stretch of the user's text; an insertion has no length. */
export interface TextChange extends Span {
  readonly text: string;
}

export interface Fix {
  /** As a menu shows it. */
  readonly title: string;
  readonly changes: readonly TextChange[];
}

export interface ExpandOptions {
  /** The tsconfig entry as written: project-wide options and `importSources`. */
  readonly project?: Readonly<Record<string, unknown>>;
  /** The tsconfig's folder, which relative `importSources` start from. */
  readonly projectDirectory?: string;
  /**
   * Whether `useDefineForClassFields` is known to be on. A wrong hint changes only an instance's
   * keys: their order, or one more that is `undefined`.
   */
  readonly defineFields?: boolean;
  /** Whether `experimentalDecorators` is known to be off. */
  readonly standardDecorators?: boolean;
  /** Whether `noImplicitOverride` is known to be off. */
  readonly implicitOverride?: boolean;
  /**
   * For editors: decorators and their imports stay, so hover and completion work on them. The text
   * must not be run.
   */
  readonly keepDecorators?: boolean;
  /**
   * For a compiler that emits nothing: a builder's class is left out, unless it names code of the
   * user's. The errors are the same, and the text must not be run.
   */
  readonly isOnlyChecked?: boolean;
}

/**
 * - `source`: the user's text, in place.
 * - `blank`: the user's text, overwritten with as many spaces; line breaks stay.
 * - `moved`: the user's text, copied to where it runs, such as the argument of `@Builder.Check`.
 * - `echo`: a copy of the user's text, such as a field's type. Its errors are reported on the original.
 * - `member`: a generated name that users see, such as a setter. It stands for a name in the user's text.
 * - `generated`: everything else. It stands for the field or decorator that caused it.
 */
export type SegmentKind = "source" | "blank" | "moved" | "echo" | "member" | "generated";

/** What a `member` segment names. */
export interface Member {
  readonly role:
    "setter" | "adder" | "clearer" | "method" | "builder" | "build" | "toBuilder" | "type";
  /**
   * How the name follows from its field's name, less leading `#` and `_`: after a non-empty
   * `prefix` it is capitalised, and `singular` makes it singular. Absent when renaming the field
   * leaves this name alone.
   */
  readonly derived?: { readonly prefix: string; readonly singular: boolean };
}

export interface Segment {
  readonly kind: SegmentKind;
  readonly generated: Span;
  /** As long as `generated`, except for the kinds `member` and `generated`. */
  readonly source: Span;
  readonly member?: Member | undefined;
  /**
   * Reported in place of a compiler error in this segment, which asks the checker what syntax
   * cannot tell.
   */
  readonly report?: Diagnostic | undefined;
}

/** A compiler error that a builder causes on the user's text although nothing is wrong. */
export interface Waiver extends Span {
  /** When absent, any error. */
  readonly code?: number;
  /** When given, only an error whose full text holds this. */
  readonly mentions?: string;
  /** Whether it is for the generated code that stands for this text, and not for the text itself. */
  readonly isForGenerated?: boolean;
}

export interface Expansion {
  readonly text: string;
  /** They tile `text` in order. The `source` and `blank` ones tile the user's text in order. */
  readonly segments: readonly Segment[];
  readonly diagnostics: readonly Diagnostic[];
  /** Shown like the diagnostics, but they never change an exit code or stop emit. */
  readonly warnings: readonly Diagnostic[];
  readonly waivers: readonly Waiver[];
}

export interface DeclarationOptions extends ExpandOptions {
  /**
   * Rewrites a module specifier of the source file so that it resolves from the declaration file.
   */
  readonly rebase: (specifier: string) => string;
  /** The source file itself, as the declaration file imports it. */
  readonly moduleSpecifier: string;
}

export interface Declarations {
  /** A module that augments the source file. Absent when none of its classes can be reached. */
  readonly text: string | undefined;
  /** Mistakes in the source file. */
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** Classes and fields that a declaration file cannot reach, each with the fix. */
  readonly unreachable: readonly Diagnostic[];
}
