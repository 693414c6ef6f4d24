// No cache serves an old expansion after an edit of an imported file alone.
import { CACHING, ESBUILD, pack, ROLLUP, type Setup, VITE } from "../support/bundlers";
import { expectSuccess } from "../support/expected";
import {
  BUN,
  EDITS,
  importingProject,
  JEST,
  library,
  MAIN,
  SWC,
  UNRESOLVED,
  USER,
  VITEST,
} from "../support/imported-type";
import { newerNode } from "../support/other-nodes.cjs";
import { Project, TS6, TS7 } from "../support/project";
import { ownCopy } from "../support/sample-app";
import { API_TOOLS, STACK_TOOLS, TOOLS } from "../support/toolchains";
import { config, PLAIN6, SOLUTION } from "./tsc-projects";

const compiler = (toolchain, line: string) => ({
  name: `${line} on ${toolchain.name}`,
  toolchain,
  line: `${line} && node out/main.js`,
});

const bundler = ({ name, toolchain, files, command }: Setup) => ({
  name,
  toolchain,
  files,
  line: `${command.join(" ")} && node out/main.cjs`,
});

const stack = (name: string, line: string, files = {}) => ({
  name,
  toolchain: STACK_TOOLS,
  line,
  files,
});

/** Runs a package's program on a newer Node, from a project of the toolchain. */
const onNode24 = (program: string) => `"${newerNode("node24")}" ../../node_modules/${program}`;

const WEBPACK_CACHE = `cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" },`;

const ROLLUP_CACHE = `const { existsSync, readFileSync, writeFileSync } = require("node:fs");
  const config = require("./rollup.config.cjs");
  const cache = existsSync("cache.json") ? JSON.parse(readFileSync("cache.json", "utf8")) : undefined;
  require("rollup").rollup({ ...config, cache }).then((bundle) => {
    writeFileSync("cache.json", JSON.stringify(bundle.cache));
    return bundle.write(config.output);
  });`;

test.each([
  compiler(TS6, "tspc --incremental"),
  compiler(TS6, "tspc -b"),
  ...[PLAIN6, TS7].flatMap((toolchain) =>
    ["", " --incremental", " -b"].map((flag) => compiler(toolchain, `buildwright tsc${flag}`)),
  ),
  ...[VITE, ESBUILD, ...CACHING].map(bundler),
  bundler({
    ...pack("webpack", "ts-loader", { compiler: "ts-patch/compiler" }, WEBPACK_CACHE),
    toolchain: API_TOOLS,
  }),
  bundler({
    name: "Rollup with its cache",
    files: { ...ROLLUP.files, "build.cjs": ROLLUP_CACHE },
    command: ["node", "build.cjs"],
  }),
  { name: "Jest", files: JEST, line: "jest" },
  { name: "Vitest", files: VITEST, line: "vitest run" },
  { name: "register", line: "node --import buildwright/register src/main.ts" },
  stack("Bun", "bun src/main.ts", BUN),
  stack("SWC", "buildwright swc src -d out --strip-leading-paths --sync && node out/main.js", SWC),
  stack("Babel", "babel src -d out -x .ts && node out/main.js", {
    "babel.config.json": { presets: ["@babel/preset-typescript"], plugins: ["buildwright/babel"] },
  }),
  stack("tsup", "tsup && node out/main.js", library("tsup", "esbuildPlugins")),
  stack(
    "tsdown",
    `${onNode24("tsdown/dist/run.mjs")} && node out/main.js`,
    library("tsdown", "plugins"),
  ),
  stack("Playwright", "playwright test", {
    "playwright.config.ts": 'import "buildwright/playwright";\nexport default {};',
    "src/main.spec.ts":
      'import { test } from "@playwright/test";\nimport "./main.js";\ntest("runs", () => {});',
  }),
])("$name follows the file's creation and its edit", ({ toolchain = TOOLS, files, line }) => {
  const project = importingProject(toolchain, files);
  expect(project.run("sh", "-c", line).output).toMatch(UNRESOLVED);
  for (const { text, printed } of EDITS) {
    project.write({ "src/props.ts": text });
    const output = expectSuccess(project.run("sh", "-c", line));
    expect(output).toContain(printed);
    expect(output).not.toMatch(UNRESOLVED);
  }
});

test("typegen follows the file's creation and its edit, and --check sees the edit", () => {
  const project = importingProject(TS7);
  const typegen = (...args) => project.run("buildwright", "typegen", ...args);
  expect(typegen().stderr).toMatch(UNRESOLVED);
  project.write({ "src/props.ts": EDITS[0].text });
  expect(expectSuccess(typegen())).not.toMatch(UNRESOLVED);
  expect(project.read("src/user.buildwright.d.ts")).not.toContain("age(");
  project.write({ "src/props.ts": EDITS[1].text });
  expect(typegen("--check").status).toBe(1);
  expectSuccess(typegen());
  expect(project.read("src/user.buildwright.d.ts")).toContain("age(");
});

test.each([
  ["tspc", TS6],
  ["buildwright tsc", PLAIN6],
  ["buildwright tsc", TS7],
])("%s -b follows a referenced source whose declarations stay the same (%#)", (line, toolchain) => {
  const project = new Project(toolchain, SOLUTION.files);
  const build = (...args) => expectSuccess(project.run(...line.split(" "), "-b", ...args));
  const declarations = new Set();
  for (const { text, printed } of SOLUTION.edits) {
    project.write({ "lib/src/base.ts": text });
    build();
    expect(project.run("node", "app/out/main.js").output).toContain(printed);
    declarations.add(project.read("lib/out/base.d.ts"));
  }
  expect(declarations.size).toBe(1);
  if (line !== "tspc") expect(build("--verbose")).not.toContain("Building project");
});

test.each([PLAIN6, TS7])("-b on $name follows a package's declaration file", (toolchain) => {
  const project = importingProject(toolchain, {
    "src/types.ts": 'export type { Props } from "props";\n',
    "node_modules/props/package.json": { name: "props", types: "index.d.ts" },
  });
  for (const { text, printed } of EDITS) {
    project.write({ "node_modules/props/index.d.ts": text });
    expectSuccess(project.run("buildwright", "tsc", "-b"));
    expect(project.run("node", "out/main.js").output).toContain(printed);
  }
});

test.each([
  ["buildwright tsc", "node node_modules/buildwright/dist/tools/cli.cjs tsc"],
  ["register", "node --import buildwright/register src/main.ts"],
  ["Jest", "jest"],
])("%s expands again only the file that depends on the edited one", (_, line) => {
  const project = importingProject(TOOLS, {
    ...JEST,
    "tsconfig.json": config({}, { exclude: ["src/main.test.ts"] }),
    "src/props.ts": EDITS[0].text,
    "src/other-props.ts": EDITS[0].text,
    "src/other.ts": USER.replace("./types.js", "./other-props.js"),
    "src/main.ts": `import "./other.js";\n${MAIN}`,
  });
  ownCopy(project);
  const expansions = () => {
    expectSuccess(project.write({ "expansions.log": "" }).run("sh", "-c", line));
    return project.read("expansions.log").length;
  };
  expect([expansions(), expansions()]).toEqual([2, 0]);
  project.write({ "src/props.ts": EDITS[1].text });
  expect([expansions(), expansions()]).toEqual([1, 0]);
});
