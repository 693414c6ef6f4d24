import { cpSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import { parserOnly } from "./parser.mjs";

/** Bundles in dist/tools, by file name. They share one copy of the expander. */
const TOOLS = {
  "plugin.cjs": "packages/hosts/src/plugin/index.ts",
  "cli.cjs": "packages/cli/src/main.ts",
};

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** @type {import("esbuild").BuildOptions} */
const COMMON = { bundle: true, platform: "node", target: "node20", mainFields: ["module", "main"], metafile: true, logLevel: "warning" };

/** @type {import("esbuild").Plugin} */
const sharedExpander = {
  name: "shared-expander",
  setup(bundle) {
    bundle.onResolve({ filter: /^@buildwright\/expander$/ }, () => ({ path: "./expander.cjs", external: true }));
  },
};

/** @returns {Promise<string[]>} every file that went into a bundle */
export async function buildTools() {
  const results = await Promise.all([
    build({
      ...COMMON,
      entryPoints: ["packages/expander/src/index.ts"],
      outfile: "dist/tools/expander.cjs",
      format: "cjs",
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      plugins: [parserOnly],
    }),
    ...Object.entries(TOOLS).map(([name, entry]) =>
      build({
        ...COMMON,
        entryPoints: [entry],
        outfile: `dist/tools/${name}`,
        format: name.endsWith(".mjs") ? "esm" : "cjs",
        external: ["typescript", ...Object.keys(manifest.dependencies ?? {})],
        define: { BUILDWRIGHT_VERSION: JSON.stringify(manifest.version) },
        plugins: [sharedExpander],
      }),
    ),
  ]);
  cpSync("packages/hosts/types", "dist/tools", { recursive: true });
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
