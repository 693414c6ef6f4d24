import { readdirSync } from "node:fs";
import { Background } from "../support/background";
import { PLUGIN, Project, type Toolchain, tsconfig } from "../support/project";

const TS70: Toolchain = { name: "ts70", packages: ["typescript@7.0.2"] };

const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], noEmit: true, ...options }, rest);
const tsc = (project: Project, ...args: string[]) => project.run("buildwright", "tsc", ...args);

const USER =
  'import { Builder } from "buildwright";\n@Builder\nexport class User {\n  name!: string;\n  email: string;\n}\n';
const main = (chain: string) =>
  `import { User } from "./user.js";\nexport const user = User.builder().${chain}.build();\n`;
const COMPLETE = 'name("ada").email("a@example.com")';

/** Laid out as Vite's templates are. */
const SOLUTION = {
  "package.json": {
    private: true,
    type: "module",
    scripts: { build: "tsc -b" },
    dependencies: { buildwright: "*" },
  },
  "tsconfig.json": {
    files: [],
    references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
  },
  "tsconfig.app.json": config({
    noUnusedLocals: true,
    erasableSyntaxOnly: true,
    verbatimModuleSyntax: true,
    tsBuildInfoFile: "tmp/app.tsbuildinfo",
  }),
  "tsconfig.node.json": config({ rootDir: "." }, { include: ["tool.ts"] }),
  "tool.ts": "export const port: number = 1;\n",
  "src/user.ts": USER,
  "src/main.ts": main(COMPLETE),
};

describe("beside stock tsc", () => {
  let project: Project;
  beforeAll(() => {
    project = new Project(TS70, {
      "tsconfig.json": `\uFEFF// comment\r\n${JSON.stringify(config(), null, "\t").replace(/\n}$/, ",\n}")}`,
      "src/a.ts":
        '\uFEFFexport const a: number = "😀", b: string = 1;\r\ninterface I { x: number }\r\nexport const i: I = {};\r\nconst unused = [1].at(0);',
      "src/b.ts":
        "export const b: { x: { y: string } } = { x: { y: 1 } } as { x: { y: number } };\nexport const f = (x) => x;\n",
      "empty/tsconfig.json": "",
      "empty/c.ts": "export const c = class { private p = 1; m(x) {} };\n",
      "wrong/tsconfig.json": { compilerOptions: { noEmit: true, nonsense: true, baseUrl: "." } },
      "wrong/d.ts": "export const d: string = 1;\n",
      "lib/tsconfig.json": { compilerOptions: { composite: true, outDir: "out" } },
      "lib/l.ts": "export const l = 1;\n",
      "app/tsconfig.json": { compilerOptions: { noEmit: true }, references: [{ path: "../lib" }] },
      "app/e.ts": 'export { l } from "../lib/l";\n',
    });
  });

  test.each([
    "",
    "--pretty --noEmit -p empty --noImplicitAny",
    "--noemit --strict false --noUnusedLocals --checkers 2",
    "--lib es2020 --target es2020",
    "--noCheck",
    "--sourceMap --inlineSourceMap",
    "--noEmit -p empty",
    "--noEmit -p empty --declaration --strict false",
    "--noEmit -p empty --declaration --noEmitOnError",
    "--listFilesOnly -p empty",
    "-p wrong",
    "-p app",
    "-p missing",
    "--unknown",
    "-v",
    "-b",
    "-b . wrong --force",
  ])("tsc %s prints and exits the same", (line) => {
    const args = line.split(" ").filter(Boolean);
    expect(tsc(project, ...args)).toEqual(project.run("tsc", ...args));
  });
});

test("init sets up a solution whose projects emit nothing, and -b checks each of them", () => {
  const project = new Project(TS70, SOLUTION, "with space");
  expect(project.run("buildwright", "init")).toMatchObject({ status: 0 });
  expect(project.run("buildwright", "doctor")).toMatchObject({ status: 0 });
  expect(project.run("npm", "run", "--silent", "build")).toMatchObject({ status: 0, output: "" });

  const broken = Buffer.from(
    `\uFEFF${USER}/* 😀 */ export const n: number = "";\n@Builder\nexport class Bad {\n  build!: string;\n}\n`.replaceAll(
      "\n",
      "\r\n",
    ),
    "utf16le",
  );
  const { status, output } = tsc(
    project.write({
      "src/main.ts": main('name("ada")'),
      "src/user.ts": broken,
      "tool.ts": "export const port: string = 1;\n",
    }),
    "-b",
  );
  expect(output.match(/^\S+ error \w+/gm)).toEqual([
    expect.stringMatching(/^src\/main.ts\(2,48\): error TS/),
    "src/user.ts(7,23): error TS2322",
    expect.stringMatching(/^src\/user.ts\(10,3\): error BW0\d\d$/),
    "tool.ts(1,14): error TS2322",
  ]);
  expect(output).toContain("email");
  expect(status).toBe(1);
  expect(tsc(project, "-b", "--pretty").output).toMatch(
    / BW0\d\d: [^]*build!: string;[^]*Found 4 errors in 3 files/,
  );
});

test("what needs emit is refused with the fix, by doctor too, and nothing is written", () => {
  const project = new Project(TS70, {
    "tsconfig.json": config({ noEmit: false }),
    "src/user.ts": USER,
    "src/main.ts": main(COMPLETE),
  });
  project.write({
    "package.json": { ...SOLUTION["package.json"], scripts: { build: "buildwright tsc" } },
  });
  const before = readdirSync(project.directory);
  for (const args of [
    [],
    ["-b"],
    ["--ignoreConfig", "--noEmit", "src/main.ts"],
    ["--noEmit", "--strict", "null"],
    ["--noEmit", "--quiet"],
  ]) {
    expect(tsc(project, ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/On TypeScript 7\.0.* cannot .*typescript@\^7\.1/),
    });
  }
  expect(tsc(project, "--noEmit")).toMatchObject({ status: 0, output: "" });
  expect(readdirSync(project.directory)).toEqual(before);
  expect(project.run("buildwright", "doctor")).toMatchObject({
    status: 1,
    output: expect.stringMatching(/"build".*7\.0\.2.*\n.*typescript@\^7\.1/),
  });

  project.write({ "tsconfig.json": config({ plugins: [{ ...PLUGIN, staged: "yes" }] }) });
  expect(tsc(project)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/^error BW025: .*"staged"/),
  });
});

test("--watch follows an edit of an annotated file", async () => {
  const project = new Project(TS70, SOLUTION);
  const watcher = new Background(project, "buildwright", "tsc", "-b", "--watch");
  try {
    await watcher.until(/Found 0 errors/);
    project.write({
      "src/user.ts": USER.replace("email: string;", "email: string;\n  age!: number;"),
    });
    expect(await watcher.until(/Found 1 error/)).toMatch(/src\/main.ts\(2,[^]*age/);
  } finally {
    await watcher.stop();
  }
});
