import { dirname } from "node:path";
import { type Diagnostic, type Expansion, Positions } from "@buildwright/expander";
import type ts from "typescript";
import { retarget, type SourceMap } from "../project/source-maps.js";
import { bundledCompiler, type Compiler } from "../project/bundled-compiler.js";
import { emitSettings } from "./emit-settings.js";
import { parsedName, sourceError, type SourceModule } from "./source-module.js";

/**
 * - `bundler`: imports and preserved JSX stay as written.
 * - `module`: an ES module.
 * - `commonjs`: CommonJS in which `import()` stays, so that it can load ES modules.
 * - `commonjs-only`: CommonJS in which `import()` becomes `require`.
 */
export type Format = "bundler" | "module" | "commonjs" | "commonjs-only";

export interface Output {
  readonly code: string;
  readonly map: SourceMap;
}

export type MapBack = (map: SourceMap, source: string, expansion: Expansion) => SourceMap;

interface Extras {
  readonly before?: ts.TransformerFactory<ts.SourceFile>[];
  /** Turns a map to the expanded text into one to the user's text. */
  readonly mapBack?: MapBack;
}

/** The compiler's helpers look for themselves on a top-level `this`, which bundlers warn about. */
const SHARED_HELPER = /^(var (__\w+) = )\(this && this\.\2\) \|\| /gm;

function compilerOptions(
  compiler: Compiler,
  module: SourceModule,
  format: Format,
): ts.CompilerOptions {
  const { JsxEmit, ScriptTarget } = compiler;
  const { options } = compiler.convertCompilerOptionsFromJson(
    emitSettings(module),
    dirname(module.fileName),
  );
  // Above ES2022, decorators and `accessor` would be left for an engine that does not have them.
  // Below ES2015, a builder could not extend the run-time library's class.
  const target = Math.max(
    ScriptTarget.ES2015,
    Math.min(options.target ?? ScriptTarget.ES2022, ScriptTarget.ES2022),
  );
  const keepsJsx = options.jsx === JsxEmit.Preserve || options.jsx === JsxEmit.ReactNative;
  const mustRun = keepsJsx && format !== "bundler";
  const jsx = mustRun ? JsxEmit.ReactJSX : (options.jsx ?? JsxEmit.ReactJSX);
  return { ...options, target, jsx, sourceMap: true };
}

/** The compiler goes by a file's ending before its `module` option, so both are chosen here. */
function moduleSettings(
  { ModuleKind }: Compiler,
  format: Format,
  fileName: string,
): { kind: ts.ModuleKind; ending: string } {
  const isJavaScript = /\.[cm]?jsx?$/.test(fileName);
  const typeScriptEnding = fileName.endsWith(".tsx") ? ".tsx" : ".ts";
  const ending = isJavaScript ? ".jsx" : typeScriptEnding;
  // Only in an `.mts` file does the compiler turn `import x = require()` into valid module code.
  if (format === "module" && ending === ".ts") return { kind: ModuleKind.NodeNext, ending: ".mts" };
  const kinds = {
    bundler: ModuleKind.Preserve,
    module: ModuleKind.ESNext,
    commonjs: ModuleKind.NodeNext,
    "commonjs-only": ModuleKind.CommonJS,
  };
  return { kind: kinds[format], ending };
}

function syntaxErrors(
  compiler: Compiler,
  diagnostics: readonly ts.Diagnostic[],
  expansion: Expansion | undefined,
): Diagnostic[] {
  return diagnostics.flatMap(({ file, start = 0, length = 0, code, messageText }) => {
    if (file === undefined) return [];
    const span = expansion
      ? new Positions(expansion).spanToSource({ start, length })
      : { start, length };
    return {
      ...span,
      code: `TS${code}`,
      message: compiler.flattenDiagnosticMessageText(messageText, "\n"),
    };
  });
}

/** Compiles one file to JavaScript without checking types. The map leads to the user's text. */
export function transpile(
  module: SourceModule,
  expansion: Expansion | undefined,
  format: Format,
  { before, mapBack = retarget }: Extras = {},
): Output {
  const compiler = bundledCompiler();
  const { fileName, source } = module;
  const { kind, ending } = moduleSettings(compiler, format, parsedName(module));
  const { outputText, sourceMapText, diagnostics } = compiler.transpileModule(
    expansion?.text ?? source,
    {
      fileName: fileName.replace(/(?:\.d)?\.\w+$/, ending),
      compilerOptions: { ...compilerOptions(compiler, module, format), module: kind },
      reportDiagnostics: true,
      jsDocParsingMode: compiler.JSDocParsingMode.ParseNone,
      transformers: { before },
    },
  );
  const errors = syntaxErrors(compiler, diagnostics ?? [], expansion);
  if (errors.length > 0) throw sourceError(module, errors);
  const { names, mappings } = JSON.parse(sourceMapText!) as SourceMap;
  const map: SourceMap = {
    version: 3,
    sources: [fileName],
    sourcesContent: [source],
    names,
    mappings,
  };
  const code = outputText.replace(/\/\/# sourceMappingURL=.*$/, "").replace(SHARED_HELPER, "$1");
  return { code, map: expansion ? mapBack(map, source, expansion) : map };
}
