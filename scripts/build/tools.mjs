import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildCommandLine } from "./commands.mjs";
import { DEFAULT_EXPORTS, TOOLS } from "./entries.mjs";
import standardLibrary from "./standard-library.cjs";
import { blankSpaceByName, compilerUpTo, wholeCompiler } from "./typescript.mjs";
import { bundledUnplugin } from "./unplugin.mjs";

const HOSTS = "packages/hosts/src";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  metafile: true,
  logLevel: "warning",
};

/** Loads the expander on first use, which a run that is served from a cache never comes to. */
const LAZY_EXPANDER = `let expander;
module.exports = new Proxy({}, { get: (_, name) => (expander ??= require("./expander.cjs"))[name] });
`;

/** @type {import("esbuild").Plugin} */
const sharedExpander = {
  name: "shared-expander",
  setup(bundle) {
    bundle.onResolve({ filter: /^@buildwright\/(expander|facts)$/ }, () => ({
      path: "./lazy-expander.cjs",
      external: true,
    }));
  },
};

/** Makes the default export what `require` gives, and still its `default`. */
const CALLABLE =
  "module.exports = Object.assign(module.exports.default, { default: module.exports.default });";

/**
 * @param {string} name
 * @param {string} entry
 * @returns {import("esbuild").BuildOptions}
 */
function tool(name, entry) {
  return {
    ...COMMON,
    entryPoints: [entry],
    outfile: `dist/tools/${name}`,
    format: "cjs",
    external: ["typescript", ...Object.keys(manifest.dependencies ?? {})],
    define: { BUILDWRIGHT_VERSION: JSON.stringify(manifest.version) },
    plugins: [sharedExpander, bundledUnplugin],
  };
}

/**
 * A bundle with a part of TypeScript, which the tools load when they need it.
 *
 * @param {string} name
 * @param {string} folder of its `entry.ts`, below the hosts' sources
 * @param {string} next the first of the compiler's files that it does without
 * @returns {import("esbuild").BuildOptions}
 */
function compilerPart(name, folder, next) {
  return {
    ...COMMON,
    entryPoints: [`${HOSTS}/${folder}/entry.ts`],
    outfile: `dist/tools/${name}`,
    format: "cjs",
    minify: true,
    lineLimit: 200,
    plugins: [compilerUpTo(next), blankSpaceByName],
  };
}

/** @returns {Promise<string[]>} every file that went into a bundle */
export async function buildTools() {
  const results = await Promise.all([
    build({
      ...COMMON,
      // The facts read syntax with the same parser.
      stdin: {
        contents: 'export * from "@buildwright/expander"; export * from "@buildwright/facts";',
        resolveDir: HOSTS,
      },
      outfile: "dist/tools/expander.cjs",
      format: "cjs",
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      plugins: [compilerUpTo("commandLineParser")],
    }),
    build({
      ...COMMON,
      stdin: { contents: 'module.exports = require("typescript");', resolveDir: "." },
      outfile: "dist/tools/transpiler.cjs",
      format: "cjs",
      minify: true,
      lineLimit: 200,
      external: ["source-map-support"],
      plugins: [wholeCompiler],
    }),
    build(compilerPart("config-compiler.cjs", "shared/tsconfig/compiler", "programDiagnostics")),
    build(compilerPart("module-syntax.cjs", "shared/one-file/syntax", "commandLineParser")),
    ...Object.entries(TOOLS).map(([name, entry]) => build(tool(name, `${HOSTS}/${entry}`))),
    ...Object.entries(DEFAULT_EXPORTS).map(([name, entry]) =>
      build({ ...tool(name, `${HOSTS}/${entry}`), footer: { js: CALLABLE } }),
    ),
  ]);
  results.push(...(await buildCommandLine(tool)));
  writeFileSync("dist/tools/lazy-expander.cjs", LAZY_EXPANDER);
  writeFileSync("dist/tools/standard-library.json", JSON.stringify(standardLibrary));
  cpSync("packages/hosts/types", "dist/tools", { recursive: true });
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
