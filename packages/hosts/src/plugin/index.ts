import type * as ts from "typescript";
import { type EmitExtras, reportMissingFlag, transformProgram } from "../ts-patch/transformer.js";
import type { TypeScript } from "../ts-patch/typescript.js";

type ProgramCall = [program: ts.Program, host: ts.CompilerHost | undefined, entry: object, extras: { ts: TypeScript }];
type EmitCall = [program: ts.Program, entry: object, extras: EmitExtras];

/** The one entry for ts-patch, told apart by the arguments. */
export default function plugin(...call: ProgramCall | EmitCall): unknown {
  if (call.length === 4) return transformProgram(call[3].ts, call[0], call[1]);
  return reportMissingFlag(call[0], call[2]);
}
