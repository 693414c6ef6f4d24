import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { eachMapping, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { runExpand } from "../../../packages/cli/src/expand/run";
import { type Files, temporaryFolder, writeFiles } from "../../support/source";

const USER = `import { Builder, BuilderError, Singular } from "buildwright";
import { shout } from "@/lib/shout"; export const after = shout;

/** A guest. */
@Builder({
  // Why not
  toBuilder: true,
})
export class User {
  @Singular   tags!: string[];

  @Builder.Check((age: number) => age >= 0)

  age = 1;
  fail() { throw new BuilderError("thrown"); }
}
export const last = 1;
`;
const TSCONFIG = { compilerOptions: { paths: { "@/*": ["./src/*"] } } };
const SHOUT = { "src/lib/shout.js": "export const shout = 1;" };

let printed: jest.SpyInstance;
beforeEach(() => {
  jest.spyOn(console, "log").mockImplementation();
  printed = jest.spyOn(console, "error").mockImplementation();
});
afterEach(() => jest.restoreAllMocks());

function project(files: Files) {
  const root = temporaryFolder({ "tsconfig.json": TSCONFIG, ...SHOUT, ...files });
  const out = join(root, "plain");
  return {
    root,
    write: (more: Files) => writeFiles(root, more),
    expand: (argument = "src", flags = {}) => runExpand([join(root, argument)], { out, ...flags }),
    read: (file: string) => readFileSync(join(out, file), "utf8"),
    list: () =>
      readdirSync(out, { recursive: true, encoding: "utf8" })
        .filter((name) => /\w\.\w+$/.test(name) && !name.startsWith("."))
        .sort(),
  };
}

test("holds what the sources name, directly or not, and nothing else", async () => {
  const named = ["a.json", "b.txt", "c.wasm", "d/index.js", "d/index.d.ts", "font.woff", "l/en.js"];
  const { expand, list } = project({
    "src/main.ts": `import a from "./a.json"; import "./b.txt?raw"; import "./s.css";
      new URL("c.wasm", import.meta.url); require("./d"); import(\`./l/\${a}.js\`);
      // import "./unused.js";
      const text = 'import "./unused.js"'; import "./missing.js"; import "some-package";`,
    "src/s.css": "a { src: url(font.woff?v=1) }",
    ...Object.fromEntries([...named, "unused.js"].map((name) => [`src/${name}`, "{}"])),
  });
  expect(await expand("src/main.ts")).toBe(0);
  expect(list()).toEqual([...named, "main.ts", "s.css"].sort());
});

test("aliases, and imports from above the root, lead to copies in the mirror", async () => {
  const { expand, read } = project({
    "src/a/main.ts":
      'import "@/user"; import "../../shared/b.js"; import(`../../shared/${x}.json`);',
    "src/user.ts": USER,
    "shared/b.ts": 'import "../src/user.js"; import "./c.json"; import "../node_modules/d/d.js";',
    "shared/c.json": "{}",
    "node_modules/d/d.js": "",
  });
  await expand();
  expect(read("a/main.ts")).toBe(
    'import "../user"; import "../_parent/shared/b.js"; import(`../_parent/shared/${x}.json`);',
  );
  expect(read("_parent/shared/b.ts")).toBe(
    'import "../../user.js"; import "./c.json"; import "../../../node_modules/d/d.js";',
  );
  expect(read("user.ts")).toContain('from "./lib/shout"');
});

test.each([
  [{ module: "preserve" }, "./lib/a"],
  [{ module: "nodenext" }, "./lib/a.js"],
  [{ module: "preserve", allowImportingTsExtensions: true }, "./lib/a.ts"],
])("under %j, an alias becomes %s", async (options, path) => {
  const { expand, read } = project({
    "tsconfig.json": { compilerOptions: { ...options, paths: { a: ["./src/lib/a.ts"] } } },
    "src/main.ts": 'import "a";',
    "src/lib/a.ts": "",
  });
  await expand();
  expect(read("main.ts")).toBe(`import "${path}";`);
});

test("a linked package whose sources have a builder is left out, with a warning", async () => {
  const { root, expand, list } = project({
    "src/main.ts": 'import "models";',
    "models/package.json": { name: "models", exports: "./user.ts" },
    "models/user.ts": USER,
    "node_modules/.keep": "",
  });
  symlinkSync(join(root, "models"), join(root, "node_modules/models"), "junction");
  await expand();
  expect(list()).toEqual(["main.ts"]);
  expect(printed).toHaveBeenCalledWith(expect.stringContaining('"models" leads out of the mirror'));
});

test.each(["\n", "\r\n"])("the map leads each word of the user's back to it (%j)", async (eol) => {
  const source = USER.replaceAll("\n", eol);
  const { expand, read } = project({ "src/user.ts": source });
  await expand();
  expect(read("user.ts").endsWith(`//# sourceMappingURL=user.ts.map${eol}`)).toBe(true);
  const map = new TraceMap(read("user.ts.map"));
  expect(map.sources).toEqual(["../src/user.ts"]);
  const wordAt = (text: string, line: number, column: number) =>
    /^\w*/.exec(text.split(eol)[line - 1].slice(column))[0];
  const mappedToItself = new Set();
  eachMapping(map, ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    const word = wordAt(read("user.ts"), generatedLine, generatedColumn);
    if (originalLine && word === wordAt(source, originalLine, originalColumn)) {
      mappedToItself.add(`${word}:${originalLine}`);
    }
  });
  expect([...mappedToItself]).toEqual(
    expect.arrayContaining([
      "BuilderError:1",
      "after:2",
      "User:9",
      "tags:10",
      "thrown:15",
      "last:17",
    ]),
  );
});

test("--map-all maps a script without a builder too, past a rewritten alias", async () => {
  const { expand, list, read } = project({
    "src/main.ts": 'import "./a.json";\nimport "@/lib/../lib/shout.js"; run();',
    "src/a.json": "{}",
    "src/types.d.ts": "",
  });
  await expand("src", { mapAll: true });
  expect(list().filter((name) => name.endsWith(".map"))).toEqual([
    "lib/shout.js.map",
    "main.ts.map",
  ]);
  const column = read("main.ts").split("\n")[1].indexOf("run");
  expect(originalPositionFor(new TraceMap(read("main.ts.map")), { line: 2, column })).toMatchObject(
    {
      source: "../src/main.ts",
      line: 2,
      column: 'import "@/lib/../lib/shout.js"; '.length,
    },
  );
});

test("editing only an imported type changes the builder in the mirror", async () => {
  const { expand, read, write } = project({
    "src/order.ts": `import { Builder } from "buildwright";
      import type { OrderProps } from "@/types";
      @Builder({ optionsObject: true })
      export class Order { constructor(readonly props: OrderProps) {} }`,
    "src/types/index.ts": 'export * from "./order";',
    "src/types/order.ts": "export interface OrderProps { total: number }",
  });
  await expand("src/order.ts");
  expect(read("order.ts")).toContain("total(");
  write({ "src/types/order.ts": "export interface OrderProps { coupon: string }" });
  await expand("src/order.ts");
  expect(read("order.ts")).toContain("coupon(");
  expect(read("order.ts")).not.toContain("total(");
});

test("a later run replaces and removes what it wrote, and only that", async () => {
  const { root, expand, list, read, write } = project({
    "src/user.ts": USER,
    "src/old/gone.ts": "",
    "src/edited.ts": "",
    "other/kept.ts": "",
  });
  await expand();
  await expand("other");
  write({ "plain/mine.ts": "", "plain/edited.ts": "mine", "src/user.ts": "export {};" });
  for (const name of ["old", "edited.ts"]) rmSync(join(root, "src", name), { recursive: true });
  await expand();
  expect(list()).toEqual(["edited.ts", "kept.ts", "lib/shout.js", "mine.ts", "user.ts"]);
  expect(read("user.ts")).toBe("export {};");
  expect(existsSync(join(root, "plain/old"))).toBe(false);

  write({ "plain/user.ts": "mine" });
  await expect(expand()).rejects.toThrow("user.ts exists with other content");
});

test("a record that is damaged, or names a file outside the folder, removes nothing", async () => {
  const { root, expand, read, write } = project({ "src/a.ts": "same", "precious.ts": "same" });
  await expand();
  const { hash } = JSON.parse(read(".buildwright-mirror.json"))["a.ts"];
  for (const record of ["{ oops", { "../precious.ts": { origin: "gone.ts", hash } }]) {
    write({ "plain/.buildwright-mirror.json": record });
    expect(await expand()).toBe(0);
  }
  expect(existsSync(join(root, "precious.ts"))).toBe(true);
});
