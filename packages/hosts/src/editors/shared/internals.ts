// Tells the names and files that only generated code uses from those that are meant for users.
import type { Script } from "./script.js";

export const RUNTIME = "buildwright/runtime";

/** The declarations of the run-time library, through which the type of a builder is computed. */
export const isRuntimeFile = (fileName: string): boolean =>
  /[\\/]buildwright[\\/]dist[\\/](esm|cjs)[\\/](runtime(\.d\.ts)?$|types[\\/])/.test(fileName);

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

export const isDeclarationFile = (fileName: string): boolean => /\.d\.[cm]?ts$/.test(fileName);

/** Whether the file is what a build has made of a source with builders. */
export const isCompiledOutput = (fileName: string, text: string): boolean =>
  isDeclarationFile(fileName) && text.includes(RUNTIME);

/** The members of a builder that start with `$` and are meant for users. */
export const HELPERS: ReadonlySet<string> = new Set([
  "$apply",
  "$buildMany",
  "$clone",
  "$defaults",
  "$get",
  "$if",
  "$set",
  "$tryBuild",
  "$unchecked",
  "$update",
  "$values",
]);

const WORD = /[\p{ID_Continue}$]+/gu;

/** In a compiled library nothing marks generated text, so its names are known by their shape. */
export const hasInternalShape = (name: string): boolean =>
  /^\$(builder|json($|[A-Z])|[A-Z])|.\$./.test(name);

export const mayBeInternal = (name: string): boolean => /\$./.test(name) && !HELPERS.has(name);

/** Whether a text has a name that may be generated. One that `sourceText` has too is the user's. */
export function mentionsInternals(text: string, sourceText: string): boolean {
  const suspects = (text.match(WORD) ?? []).filter(mayBeInternal);
  if (text.includes(RUNTIME)) suspects.push(RUNTIME);
  return suspects.some((name) => !sourceText.includes(name));
}

/** For the text of a completion, such as the override of a generated method with its signatures. */
export const writesGenerated = (text: string | undefined): boolean =>
  text !== undefined && /\$bw\d*\.|\.\$\w*Model\b|\(this: never\): never/.test(text);

const internalNames = new WeakMap<Script, ReadonlySet<string>>();

/** Whether the name is one that generated code in this file has, and the user's text has not. */
export function generates(script: Script, name: string): boolean {
  let names = internalNames.get(script);
  if (!names) {
    const own = new Set(script.sourceText.match(WORD));
    const words = script.expansion.text.match(WORD) ?? [];
    names = new Set(words.filter((word) => mayBeInternal(word) && !own.has(word)));
    internalNames.set(script, names);
  }
  return names.has(name);
}
