// "Show generated code". An editor can be sent only to a file, so the code gets a temporary one.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Span } from "@buildwright/expander";
import { expandSource, type Source } from "../../shared/expansions/index.js";
import { readable } from "../../shared/expansions/readable.js";
import type { Script } from "./script.js";
import { endOf, overlaps } from "./spans.js";

export const SHOW_GENERATED_CODE = "Show generated code";

/** Whether a selection in the user's text touches a `@Builder`. */
export function isOnBuilder(script: Script | undefined, selection: Span): boolean {
  const isTouched = (decorator: Span): boolean => {
    const start = script!.sourceText.lastIndexOf("@", decorator.start);
    return overlaps({ start, length: endOf(decorator) - start }, selection);
  };
  // The builder's type is what every `@Builder` has, that of an abstract class too.
  const segments = script?.expansion.segments ?? [];
  return segments.some(({ member, source }) => member?.role === "type" && isTouched(source));
}

/** What `buildwright expand` prints for the file. */
export function generatedCode(source: Source): string {
  const { expansion } = expandSource({ ...source, save: "never" });
  return expansion ? readable(source.fileName, source.text, expansion).text : source.text;
}

let folder: string | undefined;

/** The folder goes when the server ends. */
function temporaryFolder(): string {
  if (folder === undefined) {
    const made = mkdtempSync(join(tmpdir(), "buildwright-generated-"));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
    folder = made;
  }
  return folder;
}

export const isShownCode = (fileName: string): boolean =>
  folder !== undefined && fileName.includes(basename(folder));

/** Writes a new file outside the project, `user.generated.ts` for `user.ts`, and gives its path. */
export function writeToShow(sourceName: string, text: string): string {
  const name = basename(sourceName)
    .replace(/[^\p{ID_Continue}.-]/gu, "-")
    .replace(/\.\w+$/, ".generated$&");
  const path = join(mkdtempSync(join(temporaryFolder(), "v")), name);
  writeFileSync(path, text);
  return path;
}
