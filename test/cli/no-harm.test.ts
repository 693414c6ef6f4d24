import { cpSync, writeFileSync } from "node:fs";
import { expectSuccess } from "../support/expected";
import { Project, run, TS59, TS7, type Toolchain, tsconfig } from "../support/project";
import { snapshot } from "../support/snapshot";
import { API_TOOLS, TOOLS } from "../support/toolchains";
import {
  type Files,
  manifest,
  NAME,
  PLAIN_USER,
  PRINTS_NAME,
  succeeds,
  tools,
  USER,
} from "./support";

const TEST = `import { User } from "./user.js";
declare const test: (name: string, body: () => void) => void;
test("builds", () => {
  if (${NAME} !== "Ada") throw new Error("wrong name");
});
`;
/** Needs the whole program, so it fails under a compiler that takes one file at a time. */
const WHOLE_PROGRAM = {
  "src/size.d.ts": "declare const enum Size { Large = 3 }",
  "src/user.test.ts": `/// <reference path="./size.d.ts" />\n${TEST}if (Size.Large !== 3) throw new Error();`,
};
const EXTENSIONLESS = { moduleNameMapper: { "^(\\./.*)\\.js$": "$1" } };

interface Kind {
  name: string;
  toolchain: Toolchain;
  /** Builds, runs or tests the project. */
  script: string;
  files?: Files;
  manifest?: object;
  /** What the script prints, both before and after. */
  prints: RegExp;
}

const jestKind = (name: string, toolchain: Toolchain, files: Files, rest: object = {}): Kind => ({
  name,
  toolchain,
  script: "jest -i --no-cache",
  files: { "src/user.test.ts": TEST, ...files },
  manifest: { type: "commonjs", ...rest },
  prints: /Tests: +(\d) passed, \1 total/,
});

const KINDS: Kind[] = [
  { name: "tsc 5.9", toolchain: TS59, script: "tsc && node out/main.js", prints: /^Ada$/m },
  { name: "tsc 7", toolchain: TS7, script: "tsc -b && node out/main.js", prints: /^Ada$/m },
  {
    name: "Vite in a folder of its own",
    toolchain: TOOLS,
    script: "vite build web && node web/dist/main.js",
    files: { "web/vite.config.js": 'export default { build: { ssr: "../src/main.ts" } };' },
    prints: /^Ada$/m,
  },
  {
    name: "Vitest with projects",
    toolchain: TOOLS,
    script: "vitest run --globals --maxWorkers 1",
    files: {
      "vitest.config.ts": `import { defineConfig } from "vitest/config";
const test = { include: ["src/*.test.ts"], globals: true };
export default defineConfig({
  test: {
    projects: [
      { test: { ...test, name: "inline" } },
      { extends: true, test: { ...test, name: "extending" } },
      "suites/*",
    ],
  },
});`,
      "src/user.test.ts": TEST,
      "suites/bare/a.test.ts": TEST.replace("./", "../../src/"),
      "suites/own/a.test.ts": TEST.replace("./", "../../src/"),
      "suites/own/vitest.config.js": "export default { test: { globals: true } };",
    },
    prints: /Tests +4 passed \(4\)/,
  },
  {
    name: "Rollup with another compiler",
    toolchain: TOOLS,
    script: "rollup -c && node out/main.js",
    files: {
      "rollup.config.js": `import esbuild from "rollup-plugin-esbuild";
const plugins = [esbuild(), false].filter(Boolean);
export default { input: "src/main.ts", output: { dir: "out" }, plugins };`,
    },
    prints: /^Ada$/m,
  },
  {
    name: "webpack with ts-loader",
    toolchain: API_TOOLS,
    script: "webpack && node dist/main.js",
    manifest: { type: "commonjs" },
    files: {
      "webpack.config.js": `const { merge } = require("webpack-merge");
module.exports = merge(require("./common"), { mode: "none" });`,
      "common.js": `module.exports = {
  entry: "./src/main.ts",
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
};`,
    },
    prints: /^Ada$/m,
  },
  {
    name: "Rspack",
    toolchain: TOOLS,
    script: "rspack build && node dist/main.cjs",
    files: {
      "rspack.config.js": `export default {
  entry: "./src/main.ts",
  output: { filename: "main.cjs" },
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\\.ts$/, loader: "builtin:swc-loader" }] },
};`,
    },
    prints: /^Ada$/m,
  },
  {
    name: "an esbuild script",
    toolchain: TOOLS,
    script: "node build.js && node out/main.js",
    files: {
      "build.js": `import * as esbuild from "esbuild";
await esbuild.build({ entryPoints: ["src/main.ts"], bundle: true, outdir: "out" });`,
    },
    prints: /^Ada$/m,
  },
  jestKind("Jest with Babel", TOOLS, {
    "babel.config.json": {
      presets: ["@babel/preset-typescript"],
      plugins: ["@babel/plugin-transform-modules-commonjs"],
    },
    "jest.config.json": EXTENSIONLESS,
  }),
  jestKind("Jest with projects on SWC", TOOLS, {
    "jest.config.json": {
      projects: ["a", "b"].map((displayName) => ({
        displayName,
        ...EXTENSIONLESS,
        transform: { "\\.[jt]s$": ["@swc/jest", { jsc: { target: "es2022" } }] },
      })),
    },
  }),
  jestKind("ts-jest that checks types", API_TOOLS, WHOLE_PROGRAM, {
    ...tools("ts-patch"),
    jest: { preset: "ts-jest", ...EXTENSIONLESS },
  }),
  jestKind("ts-jest without diagnostics", API_TOOLS, WHOLE_PROGRAM, {
    jest: { transform: { "\\.ts$": ["ts-jest", { diagnostics: false }] }, ...EXTENSIONLESS },
  }),
  jestKind("ts-jest with isolated modules", API_TOOLS, {
    "tsconfig.json": tsconfig({ plugins: undefined, isolatedModules: true }),
    "jest.config.js": `const { createDefaultPreset } = require("ts-jest");
const preset = createDefaultPreset().transform;
module.exports = { moduleNameMapper: ${JSON.stringify(EXTENSIONLESS.moduleNameMapper)}, transform: { ...preset } };`,
  }),
];

/** The files as they are once the diff of a dry run has been applied to a copy. */
function afterDryRun(project: Project) {
  const before = snapshot(project.directory);
  const output = succeeds(project, "buildwright", "init", "--dry-run");
  expect(snapshot(project.directory)).toEqual(before);
  const copy = `${project.directory} copy`;
  cpSync(project.directory, copy, { recursive: true });
  writeFileSync(`${copy}.diff`, output);
  expectSuccess(run("git", ["apply", `${copy}.diff`], copy));
  return snapshot(copy);
}

test.each(KINDS)("$name passes before init and after it, and then takes a builder", (kind) => {
  const project = new Project(kind.toolchain, {
    "package.json": manifest({ scripts: { go: kind.script }, ...kind.manifest }),
    "tsconfig.json": tsconfig({ plugins: undefined }),
    "src/user.ts": PLAIN_USER,
    "src/main.ts": PRINTS_NAME,
    ...kind.files,
  });
  const passes = () => expect(succeeds(project, "npm", "run", "-s", "go")).toMatch(kind.prints);
  passes();
  const foreseen = afterDryRun(project);
  succeeds(project, "buildwright", "init");
  expect(snapshot(project.directory)).toEqual(foreseen);
  passes();

  project.write({ "src/user.ts": USER });
  succeeds(project, "buildwright", "doctor");
  passes();
});
