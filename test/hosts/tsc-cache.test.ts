import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectSuccess } from "../support/expected";
import { PLUGIN, Project, run, TS7, tsconfig } from "../support/project";

const config = (options: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], sourceMap: true, ...options });

const USER = `import { Builder } from "buildwright";
@Builder
export class User {
  name!: string;
}
export const note = "written";
`;

/** With a node_modules of its own, for the cache. */
const create = (files = {}) =>
  new Project(TS7, {
    "tsconfig.json": config(),
    "src/user.ts": USER,
    "node_modules/.keep": "",
    ...files,
  });

const tsc = (project: Project, ...args: string[]) => project.run("buildwright", "tsc", ...args);

function changeEntries(project: Project, change: (entry: string) => string) {
  const folder = project.path("node_modules/.cache/buildwright/expansions");
  for (const name of readdirSync(folder)) {
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
  }
}

describe("a build takes a file's expansion from the cache", () => {
  let project: Project;
  let command: string[];

  /** Marks the stored text, so that the output shows where it came from. */
  function isServedFromCache(change: () => unknown, ...args: string[]) {
    project.write({ "tsconfig.json": config(), "src/user.ts": USER });
    expectSuccess(project.run(...command));
    changeEntries(project, (entry) => entry.replace("written", "cached!"));
    change();
    expectSuccess(project.run(...command, ...args));
    const isCached = project.read("out/user.js").includes("cached!");
    rmSync(project.path("node_modules/.cache"), { recursive: true });
    return isCached;
  }
  const setOptions = (options: object) => () => project.write({ "tsconfig.json": config(options) });

  beforeAll(() => {
    project = create();
    const installed = join(project.toolchain, "node_modules/buildwright");
    cpSync(installed, project.path("node_modules/buildwright"), { recursive: true });
    command = ["node", "node_modules/buildwright/dist/tools/cli.cjs", "tsc"];
  });

  test.each([
    ["nothing", () => {}],
    ["an option that no expansion depends on", setOptions({ noUnusedLocals: true })],
  ])("when %s has changed", (_, change) => {
    expect(isServedFromCache(change)).toBe(true);
  });

  test.each([
    ["the source", () => project.write({ "src/user.ts": `${USER}\n` })],
    ["the tsconfig entry", setOptions({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] })],
    ["the kind of decorators", setOptions({ experimentalDecorators: true })],
    ["useDefineForClassFields", setOptions({ useDefineForClassFields: false })],
    [
      "the build of Buildwright",
      () => appendFileSync(project.path("node_modules/buildwright/dist/tools/expander.cjs"), "\n"),
    ],
  ])("but not when %s has changed", (_, change) => {
    expect(isServedFromCache(change)).toBe(false);
  });

  test("but not under a target on the command line that defines no fields", () => {
    expect(isServedFromCache(() => {}, "--target", "es2020")).toBe(false);
  });
});

test("errors and maps are the same in a first build, a later one, with damaged entries and with no cache", () => {
  const project = create({
    "tsconfig.json": { ...config(), include: undefined, files: ["src/main.ts", "src/user.ts"] },
    // The compiler finds this one through an import alone.
    "src/bad.ts": `${USER.replace("name", "build")}export const n: number = "";`,
    "src/main.ts": 'import "./bad.js";',
  });
  const outcome = (result: object) => ({
    ...result,
    outputs: ["user.js", "user.js.map", "bad.js.map"].map((name) => project.read(`out/${name}`)),
  });
  const first = outcome(tsc(project));
  expect(first.stdout).toMatch(/bad\.ts\(4,3\): error BW\d{3}[^]*bad\.ts\(7,14\): error TS2322/);
  expect(outcome(tsc(project))).toEqual(first);

  // A build that emits nothing must not retarget the earlier maps a second time.
  expect(outcome(tsc(project, "--noEmitOnError")).outputs).toEqual(first.outputs);

  changeEntries(project, (entry) => entry.slice(0, 200));
  expect(outcome(tsc(project))).toEqual(first);

  const env = { ...project.env, BUILDWRIGHT_CACHE: "off" };
  expect(outcome(run("buildwright", ["tsc"], project.directory, env))).toEqual(first);
});

test("a file that only looked as if it had a builder is expanded once it has one", () => {
  const project = create({ "src/user.ts": USER.replace("@Builder", "// @Builder") });
  for (let build = 0; build < 2; build++) {
    expectSuccess(tsc(project));
    expect(project.read("out/user.js")).not.toContain("static builder");
  }
  project.write({ "src/user.ts": USER });
  expectSuccess(tsc(project));
  expect(project.read("out/user.js")).toContain("static builder");
});
