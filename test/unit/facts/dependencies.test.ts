// What an expansion rests on, and what happens when one of those files is wrong.
import { readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expand } from "@buildwright/expander";
import { areCurrent, openFacts } from "../../../packages/hosts/src/shared/facts";
import { type Files, temporaryFolder, writeFiles } from "../../support/source";

const TSCONFIG = {
  compilerOptions: { strict: true, module: "preserve", lib: ["es2022"], types: [] },
};
const ticket = (from: string) => `import { Builder } from "buildwright";
import type { Props } from "${from}";
@Builder({ optionsObject: true }) export class Ticket { constructor(private props: Props) {} }`;

function project(files: Files, main = "main.ts", config = "tsconfig.json") {
  const folder = temporaryFolder({ "tsconfig.json": TSCONFIG, ...files });
  const expandMain = () => {
    const path = join(folder, main);
    const text = readFileSync(path, "utf8");
    const opened = openFacts(path, text, join(folder, config));
    const expansion = expand(path, text, {}, opened.facts)!;
    const dependencies = opened.dependencies();
    const read = dependencies
      .filter(({ kind }) => kind === "file")
      .map((one) => relative(folder, one.path));
    const said = [...expansion.diagnostics, ...expansion.warnings];
    return { text: expansion.text, said, dependencies, read };
  };
  return { folder, expandMain, write: (more: Files) => writeFiles(folder, more) };
}

test("a class that the text describes depends on nothing", () => {
  const { expandMain } = project({
    "types.ts": "export type Id = string;",
    "main.ts":
      'import { Builder } from "buildwright"; import type { Id } from "./types.js"; @Builder class A { id!: Id; }',
  });
  expect(expandMain().dependencies).toEqual([]);
});

test("an expansion depends on the files that its types reach, and on no other import", () => {
  const { expandMain, write } = project({
    "main.ts": `import "./service.js";\n${ticket("./types.js")}`,
    "types.ts":
      'import type { Base } from "./base.js"; import "./far.js"; export interface Props extends Base {}',
    "base.ts": "export interface Base { subject: string }",
    "far.ts": "export {};",
    "service.ts": "export {};",
  });
  const { read, dependencies } = expandMain();
  expect(read.sort()).toEqual(["base.ts", "tsconfig.json", "types.ts"]);
  write({ "far.ts": "export const changed = 1;" });
  expect(areCurrent(dependencies)).toBe(true);
  write({ "base.ts": "export interface Base { title: string }" });
  expect(areCurrent(dependencies)).toBe(false);
  expect(expandMain().text).toContain("title(");
});

test.each([
  ["is missing", {}, "cannot be found"],
  ["has a syntax error", { "types.ts": "export interface Props { subject: " }, "syntax error"],
  ["lacks the name", { "types.ts": "export {};" }, "Props"],
])("a file that %s gets a warning, which clears when it is mended", (_, files, reason) => {
  const { expandMain, write } = project({ ...files, "main.ts": ticket("./types.js") });
  const { said, dependencies } = expandMain();
  expect(said).toMatchObject([{ code: "BW047", message: expect.stringContaining(reason) }]);
  write({ "types.ts": "export interface Props { subject: string }" });
  expect(areCurrent(dependencies)).toBe(false);
  expect(expandMain().said).toEqual([]);
});

test("types and parents that never end do not hang", () => {
  const { expandMain } = project({
    "types.ts": `type Grow<T> = T extends never ? never : Grow<[T]>; export type Props = Grow<1>;
      export { Loop } from "./loop.js";`,
    "loop.ts": 'export { Loop } from "./types.js";',
    "main.ts": `${ticket("./types.js")} import { Loop } from "./loop.js"; @Builder({ inherited: true }) class Child extends Loop { id = 1; }`,
  });
  expect(expandMain().said.map(({ code }) => code)).toEqual(["BW047", "BW047"]);
});

test("a package behind pnpm's links finds its own dependencies", () => {
  const store = "node_modules/.pnpm/support@1/node_modules";
  const { folder, expandMain } = project({
    [`${store}/support/package.json`]: { name: "support", types: "index.d.ts" },
    [`${store}/support/index.d.ts`]: 'export type { Props } from "basics";',
    [`${store}/basics/index.d.ts`]: "export interface Props { subject: string }",
    "main.ts": ticket("support"),
  });
  symlinkSync(join(folder, store, "support"), join(folder, "node_modules/support"), "junction");
  expect(expandMain()).toMatchObject({ said: [], text: expect.stringContaining("subject(") });
});

test("a referenced project is read from its source, before it is built", () => {
  const library = { ...TSCONFIG.compilerOptions, composite: true, rootDir: "src", outDir: "dist" };
  const { expandMain } = project(
    {
      "library/tsconfig.json": { compilerOptions: library, include: ["src"] },
      "library/src/index.ts": "export interface Props { subject: string }",
      "app/tsconfig.json": { ...TSCONFIG, references: [{ path: "../library" }] },
      "app/main.ts": ticket("../library/dist/index.js"),
    },
    "app/main.ts",
    "app/tsconfig.json",
  );
  const { said, read } = expandMain();
  expect(said).toEqual([]);
  expect(read).toContain(join("library", "src", "index.ts"));
});
