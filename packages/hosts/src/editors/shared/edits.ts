// The way out for edits. Each edit that either host gives to an editor passes `checkEdits`.
import type { Span } from "@buildwright/expander";
import { isCompiledOutput, mentionsInternals } from "./internals.js";
import type { Script } from "./script.js";
import { endOf, sliceOf } from "./spans.js";

/** A request that is turned down. The editor shows the message. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  static ofOtherText(fileName: string, oldText: string): Refusal {
    return new Refusal(
      `Nothing was changed: an edit for ${JSON.stringify(oldText)} would replace other text in ${fileName}. If that file belongs to another package, save it and build the package again.`,
    );
  }
}

export const NEEDS_GENERATED_CODE =
  "This edit would have to change or name code that @Builder generates.";

/** Not `instanceof`: in tsserver, each project may load its own copy of the plugin. */
export const isRefusal = (error: unknown): error is Refusal =>
  error instanceof Error && error.name === "Refusal";

/** For one of several offers, such as quick fixes. One that is refused is left out. */
export function unlessRefused<Offer>(make: () => Offer): Offer | undefined {
  try {
    return make();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

export interface Edit {
  readonly span: Span;
  readonly newText: string;
}

/** A file for which edits have been computed. */
export interface EditedFile {
  readonly fileName: string;
  /** The user's text at that time. */
  readonly sourceText: string;
  /** The user's text now: the editor's buffer, or else the file on disk. */
  readonly currentText: string | undefined;
  /** If the edits count in expanded text. */
  readonly script?: Script | undefined;
}

/** Throws a `Refusal` unless each edit replaces the text that it was computed for, and only it does. */
export function checkEdits(
  { fileName, sourceText, currentText }: EditedFile,
  edits: readonly { readonly span: Span; readonly oldText: string }[],
): void {
  if (edits.length === 0) return;
  if (currentText !== sourceText) {
    throw new Refusal(`Nothing was changed: ${fileName} has changed meanwhile. Try again.`);
  }
  if (isCompiledOutput(fileName, sourceText)) {
    throw new Refusal(
      `Nothing was changed: ${fileName} is compiled, and no declaration map leads from this place to its source. Make the change in the source, or build that package again with "declarationMap".`,
    );
  }
  let done = 0;
  const inOrder = edits.toSorted(
    (a, b) => a.span.start - b.span.start || a.span.length - b.span.length,
  );
  for (const { span, oldText } of inOrder) {
    const isFree = done <= span.start && endOf(span) <= sourceText.length;
    if (!isFree || sliceOf(sourceText, span) !== oldText) {
      throw Refusal.ofOtherText(fileName, oldText);
    }
    done = endOf(span);
  }
}

/** A type that generated code reaches through its own import, and that the package exports too. */
const PUBLIC_TYPE =
  /(?<![\w$])\$bw\d*\.(?=(?:BuildResult|BuilderError|BuilderIssue|BuilderSchema)\b)/g;

export const withPublicTypes = (text: string): string =>
  text.replace(PUBLIC_TYPE, 'import("buildwright").');

/** One file's edits in offsets of the user's text, checked. Nothing if one touches generated text. */
export function editsForUser(file: EditedFile, edits: readonly Edit[]): Edit[] | undefined {
  const { script, sourceText } = file;
  const mapped = new Map<string, Edit & { oldText: string }>();
  for (const [index, edit] of edits.entries()) {
    const span = script ? script.exactSpan(edit.span) : edit.span;
    if (!span) return undefined;
    const newText = script ? withPublicTypes(edit.newText) : edit.newText;
    const oldText = sliceOf(script?.expansion.text ?? sourceText, edit.span);
    // Text that stands twice in the expansion gets each of its replacements twice.
    const key = script && span.length > 0 ? `${span.start}+${span.length}` : `${index}`;
    mapped.set(key, { span, newText, oldText });
  }
  checkEdits(file, [...mapped.values()]);
  return [...mapped.values()]
    .map(({ span, newText }) => ({ span, newText }))
    .sort((a, b) => a.span.start - b.span.start);
}

/** Whether edits that were computed on expanded text would write generated names. */
export function copiesGenerated({ sourceText }: EditedFile, edits: readonly Edit[]): boolean {
  return edits.some(({ newText }) => mentionsInternals(newText, sourceText));
}

/** The place and style of a new import follow those of the other imports, and one is generated. */
export function addsImport({ script }: EditedFile, edits: readonly Edit[]): boolean {
  return script !== undefined && edits.some(({ newText }) => /^\s*import\b(?!\()/m.test(newText));
}

/**
 * A compiler that sees no generated code knows no builders, and writes `any` for what they return.
 * Its edits must then not stand in for those that were computed on the expanded text.
 */
export function losesTypes(standIn: readonly string[], original: readonly string[]): boolean {
  const untypedIn = (texts: readonly string[]): number =>
    texts.join("\n").match(/\b(any|unknown)\b/g)?.length ?? 0;
  return untypedIn(standIn) > untypedIn(original);
}
