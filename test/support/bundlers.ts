import type { Project, Toolchain } from "./project";
import { API_TOOLS, TOOLS } from "./toolchains";

/** Bundles src/main.ts into out/main.cjs, with a source map. */
export interface Setup {
  name: string;
  toolchain?: Toolchain;
  files: Record<string, string>;
  command: [string, ...string[]];
  without?: string[];
}

export const vite = (
  name: string,
  toolchain: Toolchain,
  without: string[] = [],
  options = "",
): Setup => ({
  name,
  toolchain,
  without,
  command: ["vite", "build"],
  files: {
    "vite.config.ts": `import buildwright from "buildwright/vite";
      const lib = { entry: "src/main.ts", formats: ["cjs"], fileName: "main" };
      export default { plugins: [buildwright(${options})], build: { outDir: "out", sourcemap: true, minify: false, lib } };`,
  },
});

export const rollup = (name: string, before = "", toolchain = TOOLS): Setup => ({
  name,
  toolchain,
  command: ["rollup", "-c"],
  files: {
    "rollup.config.cjs": `module.exports = {
      input: "src/main.ts",
      external: [/^buildwright/, "reflect-metadata"],
      output: { file: "out/main.cjs", format: "cjs", sourcemap: true },
      plugins: [${before} require("buildwright/rollup")()],
    };`,
  },
});

export const esbuild = (options = ""): Setup => ({
  name: `esbuild ${options}`,
  command: ["node", "build.mjs"],
  files: {
    "build.mjs": `import { build } from "esbuild";
      import buildwright from "buildwright/esbuild";
      await build({ entryPoints: ["src/main.ts"], bundle: true, target: "es2022", outfile: "out/main.cjs", sourcemap: true, plugins: [buildwright(${options})] })
        .catch(() => process.exit(1));`,
  },
});

export const pack = (tool: "webpack" | "rspack", loader = "", options = {}, rest = ""): Setup => ({
  name: `${tool} with ${loader || "no loader"}`,
  command: [tool, "--config", "config.cjs"],
  files: {
    "config.cjs": `module.exports = {
      mode: "none",
      target: "node",
      devtool: "source-map",
      entry: "./src/main.ts",
      output: { path: __dirname + "/out", filename: "main.cjs" },
      module: { rules: ${JSON.stringify(loader ? [{ loader, options }] : []).replace("{", "{ test: /\\.[cm]?tsx?$/,")} },
      plugins: [require("buildwright/${tool}")()],
      ${rest}
    };`,
  },
});

export const SWC = {
  jsc: {
    target: "es2022",
    parser: { syntax: "typescript", tsx: true },
    transform: { react: { pragma: "h" } },
  },
};
export const VITE = vite("Vite 8", TOOLS);
export const VITE_7 = vite("Vite 7", API_TOOLS, ["common.cts"]);
export const ROLLUP = rollup("Rollup");
export const ESBUILD = esbuild();
export const WEBPACK = pack("webpack");
export const RSPACK = pack("rspack");

export const CACHING = [
  pack("webpack", "", {}, `cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" },`),
  pack(
    "rspack",
    "",
    {},
    `cache: { type: "persistent", storage: { type: "filesystem", directory: __dirname + "/cache" } },`,
  ),
];

export function bundle(project: Project, { files, command }: Setup) {
  return project.write(files).run(...command);
}

export function bundleAndRun(project: Project, setup: Setup) {
  expect(bundle(project, setup)).toEqual(
    expect.objectContaining({
      status: 0,
      output: expect.not.stringMatching(/TS\d{4}|sourcemap|deprecat/i),
    }),
  );
  return project.run("node", "--enable-source-maps", "out/main.cjs").output.trim();
}
