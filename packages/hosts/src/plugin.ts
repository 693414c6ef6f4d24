import type * as ts from "typescript";
import { createEditorPlugin } from "./editors/tsserver/index.js";
import {
  type EmitExtras,
  reportMissingFlag,
  transformProgram,
} from "./compilers/ts-patch/transformer.js";
import type { TypeScript } from "./shared/whole-program/typescript.js";

type EditorCall = [modules: { typescript: TypeScript }];
type EmitCall = [program: ts.Program, entry: object, extras: EmitExtras];
type ProgramCall = [
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  entry: object,
  extras: { ts: TypeScript },
];

/** The one entry for tsserver and ts-patch, which are told apart by their arguments. */
export default function plugin(...call: EditorCall | EmitCall | ProgramCall): unknown {
  if (call.length === 4) return transformProgram(call[3].ts, call[0], call[1]);
  if (call.length === 1 && "typescript" in call[0]) return createEditorPlugin(call[0].typescript);
  if (call.length === 3 && "addDiagnostic" in call[2]) return reportMissingFlag(call[0], call[2]);
  throw new Error(
    'buildwright/plugin is not called directly. List it in the "plugins" of tsconfig.json, with "transformProgram": true and no "type".',
  );
}
