import type * as ts from "typescript";
import { ExpandedScript } from "./expanded-script.js";

export const RUNTIME = "buildwright/runtime";

/** The declarations of the run-time library, through which the type of a builder is computed. */
export const isRuntimeFile = (fileName: string): boolean =>
  /\/buildwright\/dist\/(esm|cjs)\/(runtime(\.d\.ts)?$|types\/)/.test(fileName);

const HELPERS = new Set(["$set", "$clone", "$apply", "$if", "$unchecked", "$tryBuild"]);

/** In a compiled library nothing marks generated text, so its names are known by their shape. */
const COMPILED_INTERNAL = /^\$(builder$|[A-Z])|.\$./;

const mayBeInternal = (name: string): boolean => /\$./.test(name) && !HELPERS.has(name);

/** Whether the name that is declared at this offset is generated and not meant for users. */
export function isInternal(name: string, file: ts.SourceFile, offset: number): boolean {
  if (!mayBeInternal(name)) return false;
  const script = ExpandedScript.of(file);
  if (script) return !script.isWritten(offset) && !script.sourceText.includes(name);
  return file.isDeclarationFile && COMPILED_INTERNAL.test(name) && file.text.includes(RUNTIME);
}

/** Errs towards yes: a name of the user's with a `$` in it counts too. */
export function mentionsInternals(text: string): boolean {
  return text.includes(RUNTIME) || (text.match(/[\p{ID_Continue}$]+/gu) ?? []).some(mayBeInternal);
}
