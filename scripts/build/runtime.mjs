// The run-time library, three times. Bundlers get a module for each source file, so that they drop
// what a class does not use. Node and test runners pay for each file that they load, so they get
// the same code joined into a few, as ES modules and as CommonJS.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";

const ENTRIES = ["index", "runtime", "reflect"];

/**
 * @param {ts.CompilerOptions} options
 * @returns {void}
 */
function compile(options) {
  const sources = ENTRIES.map((name) => `packages/runtime/src/${name}.ts`);
  const { diagnostics } = ts
    .createProgram(sources, {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      lib: ["lib.es2022.d.ts"],
      types: [],
      strict: true,
      declaration: true,
      noCheck: true,
      rootDir: "packages/runtime/src",
      ...options,
    })
    .emit();
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  }
}

/** @returns {void} */
function join() {
  const { outputFiles } = buildSync({
    entryPoints: ENTRIES.map((name) => `dist/esm/${name}.js`),
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
    outdir: "dist/node",
    chunkNames: "shared-[hash]",
    write: false,
  });
  mkdirSync("dist/node");
  for (const { path, text } of outputFiles) {
    writeFileSync(path, text);
    const { code } = transformSync(text, { format: "cjs", platform: "node" });
    writeFileSync(`dist/cjs/${basename(path)}`, code);
  }
}

/** @returns {void} */
export function buildRuntime() {
  compile({ outDir: "dist/esm" });
  compile({ outDir: "dist/cjs", emitDeclarationOnly: true });
  join();
  for (const [folder, type] of Object.entries({ esm: "module", node: "module", cjs: "commonjs" })) {
    writeFileSync(
      `dist/${folder}/package.json`,
      `${JSON.stringify({ type, sideEffects: false })}\n`,
    );
  }
}
