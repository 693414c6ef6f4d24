// `register` blanks out types where that is enough. The result must be the compiler's program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project, repositoryFiles, ROOT, tsconfig } from "../support/project";
import { API_TOOLS } from "../support/toolchains";

const ERASED = [
  `import { a, type B, C, d as e } from "x"; let v: C = a; e();`,
  `import { A, b } from "x"; import { c, D, } from "y"; f<A, D>(b, { c });`,
  `import A, * as b from "x"; import { type C } from "y"; import {} from "z"; import "w"; let v: A | b.T;`,
  `let a = 1\nimport { T } from "x"\n;[a as T].length`,
  `import { a, b, c, d } from "x"; v.a; ({ b: 1, c() {} }); d: for (;;) break d; const { a: z } = v;`,
  `import { A, I, T } from "x"; class B extends A<T> implements I { declare t: typeof T; u?: T; }`,
  `import { a, k } from "x"; export { a as b }; export const o = { [k]: 1 };`,
  `import * as a from "x"; import { k } from "y"; interface I extends a.B { [k]: 1 } a.f(k);`,
  `interface I {} export { type I }; export { type J } from "y";`,
  `import a from "x"; export default a; export * from "y"; export { b } from "z";`,
  "const text: string = `a  \n  \nb`;\nabstract class A { abstract m(): void; n(this: A): void {} }",
];

const COMPILED = [
  `import { k } from "x"; interface I { [k]: 1 }`,
  `import { a } from "x"; function f(a: number) { return a; }`,
  `import A, { b } from "x"; let v: A = b;`,
  `interface I {} export { I };`,
  `interface I {} export default I;`,
  `import type { T } from "x"; export { T };`,
  `declare const enum E { A = 1 } f(E.A);`,
  `class A { constructor(private a: number) {} }`,
  `class A { accessor a = 1; }`,
  `@mark class A {}`,
  `{ using a = open(); }`,
  `namespace N { export const a = 1; }`,
  `const a = <string>b;`,
  `const a = 1 + 2 as number * 3;`,
];

const COMPARE = `const { readFileSync, readdirSync } = require("node:fs");
  const { pathToFileURL } = require("node:url");
  const ts = require("typescript");
  const { transformSync } = require("esbuild");
  const { load } = require(require.resolve("buildwright/register").replace("register.cjs", "import-hooks.cjs"));
  const compilerOptions = { target: "es2022", module: "esnext", moduleDetection: "force" };
  const normal = (code) => transformSync(code, { minifyWhitespace: true, legalComments: "none" }).code
    .replaceAll("export{};", "").replaceAll(",{}from", " from").replace(/(?<=^|[;{}]);+/g, "").trim();
  const results = readdirSync("src").map((name) => {
    const text = readFileSync("src/" + name, "utf8");
    const { source } = load(pathToFileURL("src/" + name).href, {});
    const isErased = source.length === text.length;
    const theirs = isErased && normal(ts.transpileModule(text, { compilerOptions }).outputText);
    return { name, isErased, ours: isErased && normal(source), theirs };
  });
  console.log(JSON.stringify(results));`;

test("erasing gives the compiler's program, on hard cases and on this repository's sources", () => {
  const real = repositoryFiles()
    .filter((file) => /^packages\/(?:hosts|runtime)\/src\/.*\.ts$/.test(file))
    .map((file) => readFileSync(join(ROOT, file), "utf8"));
  const named = (kind: string, texts: string[]) =>
    texts.map((text, index) => [`src/${kind}${index}.ts`, text]);
  const project = new Project(API_TOOLS, {
    ...Object.fromEntries([
      ...named("erased", ERASED),
      ...named("compiled", COMPILED),
      ...named("real", real),
    ]),
    "tsconfig.json": tsconfig(),
    "compare.cjs": COMPARE,
  });
  const { stdout, stderr } = project.run("node", "compare.cjs");
  expect(stderr).toBe("");
  const results = JSON.parse(stdout);
  for (const { name, isErased, ours, theirs } of results) {
    expect({ name, code: ours }).toEqual({ name, code: theirs });
    if (!name.startsWith("real")) {
      expect([name, isErased]).toEqual([name, name.startsWith("erased")]);
    }
  }
  expect(results.filter(({ isErased }) => isErased).length).toBeGreaterThan(real.length / 2);
});

const LOAD_ONE = `const { pathToFileURL } = require("node:url");
  const { load } = require(require.resolve("buildwright/register").replace("register.cjs", "import-hooks.cjs"));
  load(pathToFileURL("src/main.ts").href, {});
  console.log(Object.keys(require.cache).some((path) => path.endsWith("transpiler.cjs")));`;

const CLASS = `import { Builder, Singular } from "buildwright";
@Builder class User { name!: string; role = "member"; @Singular tags!: string[]; }`;

test.each([
  ["a class", CLASS, false],
  ["a subclass", `${CLASS} @Builder class Admin extends User { level = this.name.length; }`, false],
  ["a class with rules", CLASS.replace("@Builder", "@Builder({ staged: true })"), false],
  ["a class with JSON", CLASS.replace("@Builder", "@Builder({ json: true })"), false],
  ["a class beside an enum", `${CLASS} enum Role { Member }`, true],
])("the compiler is loaded only where it is needed: %s", (_, source, isNeeded) => {
  const project = new Project(API_TOOLS, {
    "src/main.ts": source,
    "tsconfig.json": tsconfig(),
    "load.cjs": LOAD_ONE,
  });
  expect(project.run("node", "load.cjs").output).toBe(`${isNeeded}\n`);
});
