// What one file's search has learned is shared with the next, and large libraries are read only
// when a name needs them. Neither may change an answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expand } from "@buildwright/expander";
import { openFacts } from "../../../packages/hosts/src/shared/facts";
import { type Files, temporaryFolder, writeFiles } from "../../support/source";

const USER = `import { Builder } from "buildwright";
import type { Props } from "./props.js";
@Builder({ optionsObject: true })
export class User { constructor(props: Props) {} }`;

function project(files: Files, compilerOptions = {}) {
  const folder = temporaryFolder({
    "user.ts": USER,
    "tsconfig.json": { compilerOptions },
    ...files,
  });
  const path = join(folder, "user.ts");
  return {
    write: (changed: Files) => writeFiles(folder, changed),
    /** Which of the keys have a setter, and the files that the answer rests on. */
    expand(...keys: string[]) {
      const text = readFileSync(path, "utf8");
      const { facts, dependencies } = openFacts(path, text, join(folder, "tsconfig.json"));
      const expansion = expand(path, text, {}, facts)!;
      const paths = dependencies().flatMap(({ kind, path }) => (kind === "file" ? path : []));
      const setters = keys.filter((key) => expansion.text.includes(` ${key}(`));
      return { setters, files: paths.sort().join("\n").replaceAll("\\", "/") };
    },
  };
}

const CHAIN = {
  "props.ts": 'import type { Base } from "./barrel.js"; export interface Props extends Base {}',
  "barrel.ts": 'export * from "./first.js"; export * from "./second.js";',
  "first.ts": "export {};",
  "second.ts": "export interface Base { name: string }",
};
const WITH_AGE = "export interface Base { age: number }";

test.each([
  ["the file at its end is edited", { "second.ts": WITH_AGE }],
  ["the name moves within a barrel", { "first.ts": WITH_AGE, "second.ts": "export {};" }],
  ["a barrel is edited", { "barrel.ts": WITH_AGE }],
])("a way that was taken before is searched again when %s", (_, edits) => {
  const { write, expand } = project(CHAIN);
  const first = expand("name", "age");
  expect(first.setters).toEqual(["name"]);
  expect(expand("name", "age")).toEqual(first);
  write(edits);
  expect(expand("name", "age").setters).toEqual(["age"]);
});

test("a way that ended nowhere is searched again", () => {
  const { write, expand } = project({ ...CHAIN, "second.ts": "export {};" });
  expect(expand("age").setters).toEqual([]);
  write({ "first.ts": WITH_AGE });
  expect(expand("age").setters).toEqual(["age"]);
});

describe("the platform's types", () => {
  const PACKAGE = {
    "node_modules/@types/node/package.json": { name: "@types/node", types: "index.d.ts" },
    "node_modules/@types/node/index.d.ts": `interface Server { port: number }
      declare namespace NodeJS { interface Timer { port: number } }
      declare module "node:url" { export interface URL { port: number } }`,
  };
  const AMBIENT = "interface Own { port: number } declare namespace NodeJS { interface Env {} }";

  test.each([
    ['export type Props = Record<"port", Intl.Locale>;', false],
    ['export type Props = Pick<URL, "port">;', false],
    ["export type Props = Own;", false],
    ["export type Props = Server;", true],
    ["export type Props = NodeJS.Timer;", true],
    ['import type { URL } from "node:url"; export type Props = URL;', true],
    ['export type Props = import("node:url").URL;', true],
  ])("for %s, Node's are read: %s", (text, readsNode) => {
    const { expand } = project({ ...PACKAGE, "own.d.ts": AMBIENT, "props.ts": text });
    const { setters, files } = expand("port");
    expect(setters).toEqual(["port"]);
    expect(files.includes("@types/node/index.d.ts")).toBe(readsNode);
  });
});

test.each([
  ["nodenext", false],
  ["preserve", true],
])("under the module %s, a file without imports or exports counts: %s", (module, counts) => {
  const { expand } = project({ ...CHAIN, "script.ts": "const a = 1;" }, { module });
  expect(expand().files.includes("script.ts")).toBe(counts);
});
