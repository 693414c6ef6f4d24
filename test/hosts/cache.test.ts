// The shared cache, through `register`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  readdirSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { PLUGIN, Project, run, TS6, tsconfig } from "../support/project";
import { entry, ownCopy, SETTER } from "../support/sample-app";

const FOLDER = "node_modules/.cache/buildwright/register";
const ARGS = ["--import", "buildwright/register", "src/main.ts"];

function setUp() {
  const project = new Project(TS6, { "src/main.ts": SETTER, "expansions.log": "" });
  const upgrade = ownCopy(project);
  /** Runs the program, and tells whether that took an expansion. */
  const expands = (env = {}, output = "label\n") => {
    project.write({ "expansions.log": "" });
    expect(run("node", ARGS, project.directory, env)).toMatchObject({ status: 0, output });
    return project.read("expansions.log") !== "";
  };
  const entries = () =>
    readdirSync(project.path(FOLDER)).map((name) => join(project.path(FOLDER), name));
  return { project, upgrade, expands, entries };
}

test("each input invalidates an entry, which is then replaced", () => {
  const { project, upgrade, expands, entries } = setUp();
  const options: Record<string, unknown> = {};
  const setOption = (name: string, value: unknown) => () =>
    project.write({ "tsconfig.json": tsconfig(Object.assign(options, { [name]: value })) });
  const changes = {
    source: () => project.write({ "src/main.ts": `${SETTER}// more\n` }),
    entry: setOption("plugins", [{ ...PLUGIN, toBuilder: true }]),
    decorators: setOption("experimentalDecorators", true),
    fields: setOption("useDefineForClassFields", false),
    override: setOption("noImplicitOverride", true),
    emit: setOption("removeComments", true),
    build: () => project.write({ "node_modules/buildwright/dist/tools/build-hash.txt": "other" }),
    patch: upgrade,
    format: () => project.write({ "package.json": { type: "commonjs" } }),
    module: setOption("module", "commonjs"),
    typescript: () =>
      project.write({ "node_modules/typescript/package.json": { version: "5.9.3" } }),
  };
  expect([expands(), expands()]).toEqual([true, false]);
  for (const [input, change] of Object.entries(changes)) {
    change();
    expect({ input, expands: expands() }).toEqual({ input, expands: true });
  }
  expect(expands()).toBe(false);
  project.write({ "base.json": { compilerOptions: { plugins: [entry("with")] } } });
  project.write({ "tsconfig.json": { extends: "./base.json" } });
  expect(expands({}, "withLabel\n")).toBe(true);
  expect(entries()).toHaveLength(1);
});

test("a damaged entry is made anew", () => {
  const { expands, entries } = setUp();
  expands();
  const [path] = entries() as [string];
  const damages = [
    () => truncateSync(path, statSync(path).size - 1),
    () => truncateSync(path, 200),
    () => truncateSync(path, 0),
    () => writeFileSync(path, Buffer.alloc(statSync(path).size)),
    () => appendFileSync(path, "\nmore"),
  ];
  for (const damage of damages) {
    damage();
    expect(expands()).toBe(true);
  }
  expect(expands()).toBe(false);
});

test("it does without a folder that cannot be written, and BUILDWRIGHT_CACHE moves or ends it", () => {
  const { project, expands } = setUp();
  // Permissions would not stop root.
  project.write({ "node_modules/.cache": "a file" });
  expect([expands(), expands()]).toEqual([true, true]);
  const moved = { BUILDWRIGHT_CACHE: "elsewhere" };
  expect([expands(moved), expands(moved)]).toEqual([true, false]);
  expands({ BUILDWRIGHT_CACHE: "off" });
  expect([project.exists("elsewhere/register"), project.exists("off")]).toEqual([true, false]);
});

test("parallel runs leave one whole entry", async () => {
  const { project, expands, entries } = setUp();
  const start = () =>
    once(spawn("node", ARGS, { cwd: project.directory, stdio: "ignore" }), "exit");
  const exits = await Promise.all([start(), start(), start(), start()]);
  expect(exits.map(([code]) => code)).toEqual([0, 0, 0, 0]);
  expect(entries()).toHaveLength(1);
  expect(expands()).toBe(false);
});

test("the entries that were used longest ago go when it is full, and no other file", () => {
  const { project, expands } = setUp();
  const names = ["1", "2", "3", "4"].map((digit) => digit.repeat(32)).concat("notes.txt");
  for (const [age, name] of names.entries()) {
    const path = project.write({ [`${FOLDER}/${name}`]: "" }).path(`${FOLDER}/${name}`);
    truncateSync(path, 40 * 2 ** 20);
    utimesSync(path, 1000 - age, 1000 - age);
  }
  expands();
  const kept = names.map((name) => project.exists(`${FOLDER}/${name}`));
  expect(kept).toEqual([true, true, false, false, true]);
});
