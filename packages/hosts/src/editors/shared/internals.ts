import type { Script } from "./script.js";

export const RUNTIME = "buildwright/runtime";

/** The declarations of the run-time library, through which the type of a builder is computed. */
export const isRuntimeFile = (fileName: string): boolean =>
  /[\\/]buildwright[\\/]dist[\\/](esm|cjs)[\\/](runtime(\.d\.ts)?$|types[\\/])/.test(fileName);

/** The members of a builder that start with `$` and are meant for users. */
export const HELPERS: ReadonlySet<string> = new Set([
  "$apply",
  "$clone",
  "$defaults",
  "$get",
  "$if",
  "$set",
  "$tryBuild",
  "$unchecked",
  "$update",
]);

const WORD = /[\p{ID_Continue}$]+/gu;

/** In a compiled library nothing marks generated text, so its names are known by their shape. */
export const hasInternalShape = (name: string): boolean =>
  /^\$(builder|json$|[A-Z])|.\$./.test(name);

export const mayBeInternal = (name: string): boolean => /\$./.test(name) && !HELPERS.has(name);

/** Errs towards yes: a name of the user's with a `$` in it counts too. */
export function mentionsInternals(text: string): boolean {
  return text.includes(RUNTIME) || (text.match(WORD) ?? []).some(mayBeInternal);
}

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
