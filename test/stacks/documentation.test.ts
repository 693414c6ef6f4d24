import { expectUsable, libraryFiles } from "./support/library";
import { Stack } from "./support/stack";

let stack: Stack;

beforeAll(() => {
  const scripts = { build: "tsc", api: "api-extractor run", docs: "typedoc --json docs.json" };
  stack = new Stack("documentation").merge("package.json", { scripts });
  const files = libraryFiles({ outDir: "lib", sourceMap: true, stripInternal: true });
  stack.write({
    ...files,
    // With "files", the tsconfig selects none of typegen's files until init adds them.
    "tsconfig.json": { ...files["tsconfig.json"], include: undefined, files: ["src/index.ts"] },
    "typedoc.json": { entryPoints: ["src/index.ts"] },
    "api-extractor.json": {
      mainEntryPointFilePath: "<projectFolder>/lib/index.d.ts",
      apiReport: { enabled: false },
      docModel: { enabled: true },
      dtsRollup: { enabled: true, untrimmedFilePath: "<projectFolder>/dist/index.d.ts" },
      messages: { extractorMessageReporting: { "ae-missing-release-tag": { logLevel: "none" } } },
    },
  });
  stack.init();
});

test("TypeDoc documents the builder, and not what is there for generated code", () => {
  stack.pass("rm src/*.d.ts && npm run docs");
  expect(stack.read("docs.json")).toContain('"name": "builder"');
  const [user] = JSON.parse(stack.read("docs.json")).children.filter(({ name }) => name === "User");
  expect(user.children.map(({ name }) => name)).not.toContain("$Model");

  stack.pass("npm run docs -- --entryPointStrategy expand --entryPoints src");
  expect(JSON.parse(stack.read("docs.json")).children.map(({ name }) => name)).toEqual([
    "index",
    "user",
  ]);
});

test("API Extractor accepts the declarations, and its rollup has the builder", () => {
  stack.pass("npm run docs && npm run build && npm run api");
  stack.write({ "dist/index.js": 'export * from "../lib/index.js";' });
  expectUsable(stack, "dist/index.js");
});
