import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { Background } from "../support/background";
import { eventually } from "../support/eventually";
import { PLUGIN, Project, TS6, TS7, tsconfig } from "../support/project";
import { ENCODINGS, snapshot } from "../support/snapshot";

const USER = `import { BuilderError, Builder, Singular } from "buildwright";

/** A café guest. */
@Builder({
  toBuilder: true,

  check: "runtime",
})
export class User {
  name!: string;
  @Singular readonly tags!: string[];
  @Builder.Check((age: number) => age >= 0) // never negative
  age?: number;
  motto = \`a    b

  c\`;
}
export { BuilderError };
`;
const MAIN =
  'import { User } from "./models/user.js";\nconsole.log(User.builder().name("Ada").tag("a").build().tags);\n';
const SOURCES = { "src/models/user.ts": USER, "src/main.ts": MAIN };

test("prints code without the gaps that decorators leave", () => {
  const { status, stdout, stderr } = new Project(TS6, SOURCES).run(
    "buildwright",
    "expand",
    "src/models/user.ts",
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).not.toMatch(/@Builder|@Singular|[ \t]$/m);
  expect(stdout).toContain('import { BuilderError } from "buildwright";');
  expect(stdout).toContain("/** A café guest. */\nexport class User {\n");
  expect(stdout).toMatch(/^ {2}readonly tags.*\n {2}\/\/ never negative\n {2}age/m);
  expect(stdout).toContain("`a    b\n\n  c`");
});

test.each([TS6, TS7])(
  "a folder written with --out compiles and runs on the stock tsc of $name",
  (toolchain) => {
    const others = {
      "src/[id]/名前.mts":
        '#!/usr/bin/env node\n"use client"\nimport * as bw from "buildwright"\nexport@bw.Builder class 名前 { 名 = "😀"\n@bw.Singular tags!: string[] }\n名前.builder().名("a").build()',
      "src/old.cts":
        'import { Builder } from "buildwright";\n@Builder export class Old { x!: number }\nOld.builder().x(1).build();',
      "src/view.tsx":
        'import { Builder } from "buildwright";\n@Builder export class View { x!: number }\nView.builder().x(1).build();',
      "plain.json": tsconfig(
        { plugins: undefined, rootDir: "plain", jsx: "preserve", noUnusedLocals: true },
        { include: ["plain"] },
      ),
    };
    const project = new Project(toolchain, { ...SOURCES, ...others }, "my app");
    project.run("buildwright", "typegen");
    const sources = snapshot(project.path("src"));
    expect(project.run("buildwright", "expand", "src", "--out", "plain")).toMatchObject({
      status: 0,
      stdout: "Wrote to plain: 4 expanded, 1 copied unchanged.\n",
    });
    expect(snapshot(project.path("src"))).toEqual(sources);
    expect(project.run("tsc", "-p", "plain.json")).toMatchObject({ status: 0, output: "" });
    expect(project.run("node", "out/main.js").output).toBe("[ 'a' ]\n");
  },
);

test("overwrites only what it is asked to", () => {
  const project = new Project(TS6, { ...SOURCES, "plain/main.ts": "mine" });
  const expand = (...args: string[]) =>
    project.run("buildwright", "expand", "src/**/*.ts", ...args);
  const before = snapshot(project.directory);
  symlinkSync("src", project.path("link"), "junction");
  for (const out of ["src", "link"]) {
    expect(expand("--out", out, "--force")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("is one of the sources"),
    });
  }
  expect(expand("--out", "plain")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("plain/main.ts exists with other content"),
  });
  expect(snapshot(project.directory)).toMatchObject(before);
  expect(project.exists("plain/models")).toBe(false);

  expect(expand("--out", "plain", "--force").status).toBe(0);
  expect(expand("--out", "plain", "--no-source-maps").status).toBe(0);
  rmSync(project.path("plain/.buildwright-mirror.json"));
  expect(expand("--in-place").stdout).toBe("Expanded src/models/user.ts\n");
  expect(snapshot(project.path("src"))).toEqual(snapshot(project.path("plain")));
  expect(expand("--in-place").stdout).toBe("None of the files has a @Builder.\n");
});

test("--watch follows edits, assets and removals, and outlives a mistake", async () => {
  const project = new Project(TS6, {
    ...SOURCES,
    "src/notes.ts": 'import "./notes.txt";',
    "src/notes.txt": "first",
  });
  const watcher = new Background(project, "buildwright", "expand", "src", "-o", "plain", "-w");
  const shows = (file: string, text: string) =>
    eventually(() => expect(project.read(`plain/${file}`)).toContain(text));
  try {
    await watcher.until(/Watching/);
    project.write({ "src/notes.txt": "second" });
    await shows("notes.txt", "second");
    project.write({ "src/models/user.ts": USER.replace("name!", "build!") });
    await watcher.until(/error BW\d+[^]*Watching/);
    project.write({
      "src/models/user.ts": USER.replace("name!", "title!"),
      "src/new.ts": "// new",
    });
    await shows("models/user.ts", "title(");
    await shows("new.ts", "new");
    rmSync(project.path("src/main.ts"));
    await eventually(() => expect(project.exists("plain/main.ts")).toBe(false));
  } finally {
    await watcher.stop();
  }
});

test("--watch expands a class again when only the file of its imported type changes", async () => {
  const project = new Project(TS6, {
    "src/order.ts": `import { Builder } from "buildwright";
import type { OrderProps } from "order-types";
@Builder({ optionsObject: true })
export class Order {
  constructor(readonly props: OrderProps) {}
}`,
    // A package's files are not in the mirror, so only the expansion leads to this one.
    "node_modules/order-types/index.d.ts": "export interface OrderProps { total: number }",
  });
  const watcher = new Background(project, "buildwright", "expand", "src", "-o", "plain", "-w");
  const types = "node_modules/order-types/index.d.ts";
  try {
    await watcher.until(/Watching/);
    expect(project.read("plain/order.ts")).toContain("total(");
    project.write({ [types]: "export interface OrderProps { coupon: string }" });
    await eventually(() => expect(project.read("plain/order.ts")).toContain("coupon("));
  } finally {
    await watcher.stop();
  }
});

test("prints a warning, and still expands", () => {
  const declared =
    'import { Builder } from "buildwright";\n@Builder export class A { declare name: string }';
  expect(
    new Project(TS6, { "src/a.ts": declared }).run("buildwright", "expand", "src"),
  ).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("builder()"),
    stderr: expect.stringMatching(/^src\/a\.ts\(2,\d+\): warning BW\d+: /),
  });
});

test("keeps each comment once, wherever it stands in what expansion removes", () => {
  const commented = `import { /* c1 */ Builder /* c2 */, Singular } /* c3 */ from "buildwright"; // c4
import {
  // c5
  BuilderError,
} from "buildwright";
/** c6 */
@Builder(/* c7 */ {
  // c8 why
  toBuilder: true, // c9
  /*
   * c10
   */
})
export class User {
  @Builder.Check(
    // c11
    (name: string) => /* c12 */ !/\\/* no/.test(name), // c13
    "see http://example.com" /* c14 */,
  )
  name!: string;
  @Singular(/* c15 */) /* c16 */ tags!: string[];
}
console.log(User.builder().name("Ada").tag("a").build().name, BuilderError.name);
`;
  const project = new Project(TS7, { "src/main.ts": commented });
  expect(project.run("buildwright", "expand", "src", "--in-place").status).toBe(0);
  const text = project.read("src/main.ts");
  expect(text.match(/\bc\d+\b/g)!.sort()).toEqual(commented.match(/\bc\d+\b/g)!.sort());
  expect(text).toMatch(/^ {2}\/\/ c11\n {2}\/\/ c13\n {2}\/\* c14 \*\/\n {2}name/m);
  expect(project.run("tsc")).toMatchObject({ status: 0, output: "" });
  expect(project.run("node", "out/main.js").output).toBe("Ada BuilderError\n");
});

test("puts every file back when one cannot be written", () => {
  const large = `${USER}// ${"x".repeat(200_000)}\n`;
  const project = new Project(TS6, { "src/a.ts": USER, "src/b.ts": large, "plain/z": "mine" });
  const before = snapshot(project.directory);
  // The limit on a file's size stands in for a full disk, and holds for root too.
  const limited = (args: string) =>
    project.run("bash", "-c", `trap "" XFSZ; ulimit -f 197; buildwright expand src ${args}`);
  for (const args of ["--in-place", "--out plain"]) {
    expect(limited(args)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/Could not write \w+\/b\.ts .* No file was changed\./),
    });
    expect(snapshot(project.directory)).toEqual(before);
  }
});

test("writes each file in its own encoding and line endings", () => {
  const encodings = Object.values(ENCODINGS);
  // One of them indents with tabs, which would change the template's value.
  const source = USER.replace("  c`", "c`");
  const project = new Project(TS6, {
    "src/user.ts": source,
    ...Object.fromEntries(encodings.map((encode, index) => [`src/${index}.ts`, encode(source)])),
  });
  expect(project.run("buildwright", "expand", "src", "--in-place").status).toBe(0);
  const plain = project.read("src/user.ts");
  const unindented = (bytes: Buffer) => bytes.toString("latin1").replace(/^[ \t]+/gm, "");
  for (const [index, encode] of encodings.entries()) {
    expect(unindented(readFileSync(project.path(`src/${index}.ts`)))).toBe(
      unindented(encode(plain)),
    );
  }
});

test("takes its options from the project that includes the file, through extends", () => {
  const prefix = (setterPrefix: string) => ({
    compilerOptions: { plugins: [{ ...PLUGIN, setterPrefix }] },
  });
  const project = new Project(TS6, {
    "tsconfig.json":
      '\uFEFF{ "files": [], /* solution */ "references": [{ "path": "./a.json" }, { "path": "./b.json" },], }',
    "a.json": { ...prefix("set"), include: ["src"], exclude: ["src/models"] },
    "b.json": ENCODINGS["UTF-16"]!(
      '{ "extends": ["./a", "@scope/base/strict"], "include": ["src/models"], "exclude": [] }',
    ),
    "node_modules/@scope/base/package.json": { exports: { "./strict": "./configs/strict.json" } },
    "node_modules/@scope/base/configs/strict.json": prefix("with"),
    "src/models/user.ts": USER,
    "src/user.ts": USER,
  });
  expect(project.run("buildwright", "expand", "src/models/user.ts").stdout).toContain("withName");
  expect(project.run("buildwright", "expand", "src/user.ts").stdout).toContain("setName");
  expect(project.run("buildwright", "expand", "src/user.ts", "-p", "b.json").stdout).toContain(
    "withName",
  );
});

test.each([
  ["src", /^src\/wrong\.ts\(4,3\): error BW\d+: /],
  ["cut.ts", /^cut\.ts\(10,8\): error TS1005: /],
  ["src/nope.ts", /src\/nope\.ts does not exist/],
  ["lib/*.ts", /no TypeScript file that matches/],
  ["package.json", /not a TypeScript file/],
  ["bare.ts", /UTF-16 without a byte-order mark/],
])("fails on %s, and writes nothing", (argument, message) => {
  const wrong =
    'import { Builder } from "buildwright";\r\n@Builder\r\nclass Job {\r\n  build!: string;\r\n}';
  const project = new Project(TS6, {
    ...SOURCES,
    "src/wrong.ts": wrong,
    "cut.ts": USER.split(": string")[0]!,
    "bare.ts": Buffer.from(USER, "utf16le"),
  });
  const before = snapshot(project.directory);
  expect(
    project.run("buildwright", "expand", "src/models/user.ts", argument, "--in-place"),
  ).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(snapshot(project.directory)).toEqual(before);
});
