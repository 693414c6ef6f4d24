import { writeFileSync } from "node:fs";
import ts from "typescript";

const ENTRIES = ["index", "runtime", "reflect"].map((name) => `packages/runtime/src/${name}.ts`);
const FORMATS = [
  { outDir: "dist/esm", module: ts.ModuleKind.ES2022, type: "module" },
  { outDir: "dist/cjs", module: ts.ModuleKind.CommonJS, type: "commonjs" },
];

/**
 * Compiles the run-time library file by file, so that bundlers drop what a class does not use.
 *
 * @returns {void}
 */
export function buildRuntime() {
  for (const { outDir, module, type } of FORMATS) {
    const { diagnostics } = ts
      .createProgram(ENTRIES, {
        target: ts.ScriptTarget.ES2022,
        module,
        moduleResolution: ts.ModuleResolutionKind.Bundler,
        lib: ["lib.es2022.d.ts"],
        types: [],
        strict: true,
        declaration: true,
        noCheck: true,
        rootDir: "packages/runtime/src",
        outDir,
      })
      .emit();
    if (diagnostics.length > 0) {
      throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    }
    writeFileSync(`${outDir}/package.json`, `${JSON.stringify({ type, sideEffects: false })}\n`);
  }
}
