// Each answer is compared with TypeScript's own, where it has one.
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import {
  findConfig,
  loadConfig,
  withReferences,
} from "../../../packages/hosts/src/shared/tsconfig";
import { temporaryFolder, writeFiles } from "../../support/source";

const entry = (setterPrefix: string) => ({
  compilerOptions: { plugins: [{ name: "buildwright/plugin", setterPrefix }] },
});

function asTscReads(folder: string) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  return ts.getParsedCommandLineOfConfigFile(join(folder, "tsconfig.json"), {}, host);
}

describe("the files of a project", () => {
  const SOURCES = [
    "main.ts",
    "src/a.ts",
    "src/a.test.ts",
    "src/b.mts",
    "src/c.tsx",
    "src/d.js",
    "src/types.d.ts",
    "src/deep/e.cts",
    "src/.hidden/f.ts",
    "out/g.ts",
    "node_modules/h/index.ts",
  ];
  const BASES = {
    "config/plain.json": { include: ["../src/deep"] },
    "config/template.json": { include: ["${configDir}/src/*"] },
  };

  test.each([
    {},
    { compilerOptions: { outDir: "out" } },
    { compilerOptions: { allowJs: true }, include: ["src"] },
    { compilerOptions: { checkJs: true }, include: ["src"] },
    { include: ["src"], exclude: ["**/*.test.ts", "src/deep"] },
    { include: ["src/?.ts", "src/.hidden/*"] },
    { files: ["main.ts"] },
    { files: ["src/a.ts"], include: ["src/deep"], exclude: ["src"] },
    { extends: "./config/plain.json" },
    { extends: "./config/template.json" },
    { extends: "./config/plain.json", include: ["out"] },
  ])("are tsc's for %j", (tsconfig) => {
    const texts = Object.fromEntries(SOURCES.map((name) => [name, ""]));
    const folder = temporaryFolder({ ...texts, ...BASES, "tsconfig.json": tsconfig });
    const expected = asTscReads(folder).fileNames.sort();
    const config = loadConfig(folder);
    expect(expected).not.toEqual([]);
    expect(config.fileNames()).toEqual(expected);
    const paths = SOURCES.map((name) => join(folder, name));
    expect(paths.filter((path) => config.includes(path)).sort()).toEqual(expected);
  });

  test("are found through a linked folder, and not through a broken link", () => {
    const folder = temporaryFolder({ "tsconfig.json": { include: ["src"] }, "src/a.ts": "" });
    symlinkSync(temporaryFolder({ "b.ts": "" }), join(folder, "src/linked"), "junction");
    symlinkSync(join(folder, "gone.ts"), join(folder, "src/broken.ts"));
    expect(loadConfig(folder).fileNames()).toEqual(asTscReads(folder).fileNames.sort());
    expect(loadConfig(folder).fileNames()).toHaveLength(2);
  });
});

test("the options, written as one tsconfig, mean to tsc what the chain of extends means", () => {
  const folder = temporaryFolder({
    "config/first.json": {
      compilerOptions: { strict: true, target: "ES2020", lib: ["ES2022", "DOM"], outDir: "../out" },
    },
    "config/second.json": `{ // A comment, and a last comma.
      "compilerOptions": { "strict": null, "rootDirs": ["a", "\${configDir}/b"], "paths": { "@/*": ["../src/*"] }, } }`,
    "tsconfig.json": {
      extends: ["./config/first.json", "./config/second"],
      compilerOptions: { module: "NodeNext" },
    },
    "src/a.ts": "",
  });
  const { compilerOptions, configFiles } = loadConfig(folder);
  const { options, errors } = ts.convertCompilerOptionsFromJson(compilerOptions, folder);
  expect(errors).toEqual([]);
  const { strict, target, lib, outDir, rootDirs, module } = asTscReads(folder).options;
  const paths = { "@/*": ["./src/*"] };
  expect(options).toEqual({ strict, target, lib, outDir, rootDirs, module, paths });
  expect(configFiles.map((file) => relative(folder, file))).toEqual([
    "tsconfig.json",
    "config/first.json",
    "config/second.json",
  ]);
});

test("an option or a value of a later TypeScript is left for the compiler to judge", () => {
  const compilerOptions = { ...entry("with").compilerOptions, novelty: true, target: "es2099" };
  const folder = temporaryFolder({ "tsconfig.json": { compilerOptions } });
  expect(loadConfig(folder).entry.setterPrefix).toBe("with");
});

test.each([
  ['{\n  "compilerOptions": {\n}', /tsconfig\.json.3.\d+.*invalid JSON/],
  ["[]", /tsconfig\.json.1.1/],
  ['{ "include": "src" }', /tsconfig\.json.1.14.*"include" must be an array of strings/],
  ['{ "extends": 1 }', /"extends" must be a string or an array of strings/],
  ['{ "references": ["./a"] }', /"references" must be an array of \{ "path"/],
  ['{ "compilerOptions": { "plugins": {} } }', /"plugins" must be an array/],
  ['{ "extends": "./gone.json" }', /"extends" names ".*gone\.json", which was not found/],
  ['{ "extends": "gone" }', /"extends" names "gone", which was not found.*install the package/],
  ['{ "extends": "./tsconfig.json" }', /Circularity/],
  ['{ "extends": "./broken.json" }', /broken\.json.1.\d+.*invalid JSON/],
])("%j is refused with its cause", (text, message) => {
  const folder = temporaryFolder({ "tsconfig.json": text, "broken.json": "{ a }", "a.ts": "" });
  expect(() => loadConfig(folder)).toThrow(message);
});

test("a folder without a tsconfig is refused", () =>
  expect(() => loadConfig(temporaryFolder())).toThrow(/There is no tsconfig at/));

test("a change to a base is seen at once, even one that keeps the file's size", () => {
  const folder = temporaryFolder({ "tsconfig.json": { extends: "./base.json" } });
  for (const prefix of ["put", "set", "add"]) {
    writeFiles(folder, { "base.json": entry(prefix) });
    expect(loadConfig(folder).entry.setterPrefix).toBe(prefix);
  }
});

test("an unsaved text counts for the caller that gives it, and for no other", () => {
  const folder = temporaryFolder({ "tsconfig.json": entry("set") });
  const unsaved = (path: string) =>
    path === join(folder, "tsconfig.json") ? JSON.stringify(entry("with")) : undefined;
  expect(loadConfig(folder, unsaved).entry.setterPrefix).toBe("with");
  expect(loadConfig(folder).entry.setterPrefix).toBe("set");
});

describe("references", () => {
  let folder: string;
  beforeAll(() => {
    folder = temporaryFolder({
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tools.json" }, { path: "./app.json" }],
      },
      "tools.json": { include: ["tools"], references: [{ path: "./app.json" }] },
      "app.json": { ...entry("with"), include: ["src"], references: [{ path: "./tools.json" }] },
      "src/nested/tsconfig.json": { files: ["a.ts"] },
      "dangling/tsconfig.json": { references: [{ path: "../gone" }] },
    });
  });

  test("a circle lists each project once", () => {
    const paths = Array.from(withReferences(loadConfig(folder)), ({ path }) => path);
    expect(paths.map((path) => relative(folder, path))).toEqual([
      "tsconfig.json",
      "tools.json",
      "app.json",
    ]);
  });

  test.each([
    ["src/a.ts", "app.json", "includes it"],
    ["tools/a.ts", "tools.json", "includes it"],
    ["src/nested/b.ts", "src/nested/tsconfig.json", "is the nearest"],
    ["test/a.ts", "app.json", "is the solution's first project with an entry"],
  ])("%s belongs to %s, which %s", (file, config) => {
    expect(findConfig(join(folder, file)).path).toBe(join(folder, config));
  });

  test("a missing project is named", () => {
    expect(() => [...withReferences(loadConfig(join(folder, "dangling")))]).toThrow(
      /"references" names .*gone.tsconfig\.json, which does not exist/,
    );
  });
});
