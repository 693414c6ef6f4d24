import { runQuery, startingState } from "@buildwright/expander";
import type * as ts from "typescript";
import { classicTypes } from "../../shared/whole-program/classic-types.js";
import { displayed, type Shown } from "../shared/display.js";
import { endOf } from "../shared/spans.js";
import type { Context } from "./context.js";
import { Search } from "./search.js";

/** What a hover and the details of a completion have in common. */
interface Description {
  displayParts?: ts.SymbolDisplayPart[] | undefined;
  documentation?: ts.SymbolDisplayPart[] | undefined;
  tags?: ts.JSDocTagInfo[] | undefined;
}

export const textOfParts = (parts: readonly { text: string }[]): string =>
  parts.map(({ text }) => text).join("");

/** Shows the compiler's answers for one caret, which counts in expanded text. */
export class Display {
  readonly #shown: Shown;

  /** @param member the completion that is described, if it is not the name at the caret */
  constructor(
    private readonly context: Context,
    private readonly fileName: string,
    caret: number,
    member?: string,
  ) {
    const searcher = new Search(context, { staysInProject: true });
    const { program } = searcher.views.own;
    const file = program.getSourceFile(fileName)!;
    const checked = { name: fileName, text: file.text };
    const types = (): ReturnType<typeof classicTypes> =>
      classicTypes(context.ts, program.getTypeChecker(), file);
    this.#shown = {
      searcher,
      sourceText: searcher.sourceTextOf(fileName),
      ...(member === undefined && { origin: { fileName, textSpan: { start: caret, length: 0 } } }),
      startingState: () => runQuery(startingState(checked, caret, member, types())),
    };
  }

  text(text: string): string {
    return runQuery(displayed(text, this.#shown));
  }

  /** Parts that need a change become one. */
  parts<Part extends { text: string }>(parts: Part[]): (Part | ts.SymbolDisplayPart)[] {
    const before = textOfParts(parts);
    const text = this.text(before);
    return text === before ? parts : [{ text, kind: "text" }];
  }

  /** @param symbolOf what is described, which is asked only of something with overloads */
  description<D extends Description>(found: D, symbolOf: () => ts.Symbol | undefined): D {
    const hasOverloads = found.displayParts?.some(({ text }) => /^overloads?$/.test(text));
    const shown = { ...found, ...(hasOverloads && this.#withoutHiddenOverload(found, symbolOf())) };
    return { ...shown, displayParts: shown.displayParts && this.parts(shown.displayParts) };
  }

  symbolAt(name: ts.TextSpan): ts.Symbol | undefined {
    const { ts, inner } = this.context;
    const program = inner.getProgram()!;
    let node: ts.Node = program.getSourceFile(this.fileName)!;
    const covers = (child: ts.Node): ts.Node | undefined =>
      child.pos <= name.start && endOf(name) <= child.end ? child : undefined;
    for (let next = ts.forEachChild(node, covers); next; next = ts.forEachChild(next, covers)) {
      node = next;
    }
    return program.getTypeChecker().getSymbolAtLocation(node);
  }

  /** The compiler counts the hidden overload, and describes it where the method is not called. */
  #withoutHiddenOverload(found: Description, symbol: ts.Symbol | undefined): Description {
    const { ts, inner } = this.context;
    const checker = inner.getProgram()!.getTypeChecker();
    const [hidden, real, ...others] = symbol
      ? checker.getTypeOfSymbol(symbol).getCallSignatures()
      : [];
    const isHidden =
      hidden?.getJsDocTags().some(({ name }) => name === "hidden") && hidden.thisParameter;
    if (!isHidden || !real) return {};

    const count =
      others.length === 0 ? "" : ` (+${others.length} overload${others.length > 1 ? "s" : ""})`;
    const signature = checker.signatureToString(
      real,
      inner.getProgram()!.getSourceFile(this.fileName),
      ts.TypeFormatFlags.NoTruncation,
    );
    const text = textOfParts(found.displayParts!)
      .replace(/ \(\+\d+ overloads?\)/, count)
      .replace(/(<_Never>)?\(this: never\): never/, () => signature);
    return {
      displayParts: [{ text, kind: "text" }],
      documentation: real.getDocumentationComment(checker),
      tags: real.getJsDocTags(),
    };
  }
}
