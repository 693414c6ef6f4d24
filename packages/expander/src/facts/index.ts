// What the expander may ask about the names in a file. Expansion is a function of the file's text
// and of these answers.
import type { Route, TypeFact } from "./types.js";

export type * from "./types.js";

/** A node of a syntax tree, as another parse of the same text can find it. */
export interface Place {
  readonly fileName: string;
  readonly pos: number;
  readonly end: number;
  readonly kind: number;
}

/** Where something is declared, with the text of that file. */
export interface DeclarationFact extends Place {
  readonly text: string;
  /** Whether the file belongs to an installed package. A linked workspace package is not one. */
  readonly isInstalled: boolean;
}

export interface Facts {
  /**
   * What a name such as `Base` or `models.Base` refers to, through imports and re-exports. It only
   * parses files. Gives nothing for a global, and for a name whose module is missing.
   */
  declarationsOf(name: Place): readonly DeclarationFact[];
  /** The type of a type node, an expression or a declaration. It loads the checker. */
  typeAt(place: Place): TypeFact;
  /** An import that gives the asking file a class which an earlier answer has led to. */
  routeTo(declaration: Place): Route | undefined;
}
