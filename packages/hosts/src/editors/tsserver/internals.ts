import type * as ts from "typescript";
import { generates, hasInternalShape, mayBeInternal, RUNTIME } from "../shared/internals.js";
import { ExpandedScript } from "./expanded-script.js";

/** Whether the name that is declared at this offset is generated and not meant for users. */
export function isInternal(name: string, file: ts.SourceFile, offset: number): boolean {
  if (!mayBeInternal(name)) return false;
  const script = ExpandedScript.of(file);
  if (script) return !script.isWritten(offset) && generates(script, name);
  return file.isDeclarationFile && hasInternalShape(name) && file.text.includes(RUNTIME);
}
