import { Project, run, tsconfig } from "../support/project";
import {
  DECORATED,
  DECORATOR_MODES,
  entry,
  MISTAKE,
  ownCopy,
  sampleApp,
  SETTER,
} from "../support/sample-app";
import { API_TOOLS, TOOLS } from "../support/toolchains";

const ESM = { extensionsToTreatAsEsm: [".ts", ".tsx", ".mts"] };
const WITHOUT_JS = { moduleNameMapper: { "^(\\.\\.?/.*)\\.[cm]?js$": "$1" } };

function configure(project: Project, options: object = {}, config: object = {}) {
  const transform = { "^.+\\.[cm]?tsx?$": ["buildwright/jest", options] };
  return project.write({
    "jest.config.json": { transform, cacheDirectory: "<rootDir>/cache", ...config },
  });
}

function runJest(project: Project, ...args: string[]) {
  const NODE_OPTIONS = project.read("jest.config.json").includes("extensionsToTreatAsEsm")
    ? "--experimental-vm-modules"
    : "";
  return run("jest", ["--runInBand", ...args], project.directory, { ...project.env, NODE_OPTIONS });
}

function expectToPass(project: Project, ...args: string[]) {
  const { status, output } = runJest(project, ...args);
  expect(output).toMatch(/^Tests: +\d+ passed/m);
  expect(status).toBe(0);
}

test.each([
  { name: "alone, as CommonJS" },
  { name: "alone, as ES modules", config: ESM },
  {
    name: "over @swc/jest",
    config: WITHOUT_JS,
    transformer: [
      "@swc/jest",
      {
        jsc: { parser: { syntax: "typescript", tsx: true }, transform: { react: { pragma: "h" } } },
      },
    ],
  },
  {
    name: "over babel-jest",
    config: WITHOUT_JS,
    transformer: [
      "babel-jest",
      {
        presets: ["@babel/preset-typescript"],
        plugins: ["@babel/plugin-transform-modules-commonjs"],
      },
    ],
    without: ["view.tsx"],
  },
  {
    name: "over ts-jest",
    config: WITHOUT_JS,
    transformer: "ts-jest",
    toolchain: API_TOOLS,
    without: ["module.mts"],
  },
])(
  "$name: files run however they are saved, with the user's lines in stack traces",
  ({ config, transformer, toolchain = TOOLS, without }) => {
    const { project, expected } = sampleApp(toolchain, without);
    project.write({
      "base.json": {
        compilerOptions: { isolatedModules: true, rootDir: ".", plugins: [entry("with")] },
      },
      "src/app.test.ts": `import { lines } from "./app.js";\ntest("lines", () => expect(lines).toEqual(${JSON.stringify(expected)}));`,
    });
    expectToPass(configure(project, { transformer }, config));
  },
);

test.each(DECORATOR_MODES)("compiles as $options says", ({ options, outcome }) => {
  const project = new Project(TOOLS, {
    "src/a.test.ts": `${DECORATED}test("a", () => expect(outcome).toBe("${outcome}"));`,
    "tsconfig.json": tsconfig(options),
  });
  expectToPass(configure(project));
});

test("jest.mock is hoisted above imports, however jest is named", () => {
  const spec = (imports: string, jest: string) => `"use strict";
    import { now } from "./clock.js";
    ${SETTER}
    ${imports}
    ${jest}.unmock("node:os").mock("./clock.js", () => ({ now: () => "mocked" }));
    test("mocked", async () => {
      expect([now(), (await import("./clock.js")).now(), ${jest}.requireActual("./clock.js").now()]).toEqual(["mocked", "mocked", "real"]);
      expect("./clock.js").toMatch(/js$/);
    });`;
  const project = new Project(TOOLS, {
    "src/clock.ts": `export const now = (): string => "real";`,
    "src/global.test.ts": spec("", "jest"),
    "src/imported.test.ts": spec(`import { jest } from "@jest/globals";`, "jest"),
    "src/renamed.test.ts": spec(`import { jest as j } from "@jest/globals";`, "j"),
    "src/namespace.test.ts": spec(`import * as globals from "@jest/globals";`, "globals.jest"),
  });
  expectToPass(configure(project));
});

test("a mistake fails the run, with its place", () => {
  const project = new Project(TOOLS, {
    "src/main.ts": MISTAKE.text,
    "src/a.test.ts": `import "./main.js";\ntest("a", () => {});`,
  });
  expect(runJest(configure(project))).toMatchObject({
    status: 1,
    output: expect.stringMatching(MISTAKE.report),
  });
  expect(runJest(configure(project, { transformer: "./missing.js" })).output).toContain(
    'cannot find the transformer "./missing.js"',
  );
});

test("the cache notices new options and another build", () => {
  const project = configure(
    new Project(TOOLS, {
      "src/a.test.ts": `${SETTER}test("a", () => expect(setter).toBe("label"));`,
    }),
  );
  const upgrade = ownCopy(project);
  expectToPass(project);
  expectToPass(project);
  expect(project.read("expansions.log")).toBe(".");
  upgrade();
  expectToPass(project);
  expect(project.read("expansions.log")).toBe("..");
  project.write({ "tsconfig.json": tsconfig({ plugins: [entry("with")] }) });
  expect(runJest(project).output).toContain('Received: "withLabel"');
});
