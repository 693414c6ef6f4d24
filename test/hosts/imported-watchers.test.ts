// Each watch mode and hot reload follows an edit of an imported file alone.
import { rmSync } from "node:fs";
import { Background } from "../support/background";
import { ROLLUP, RSPACK, type Setup, VITE, WEBPACK } from "../support/bundlers";
import { eventually } from "../support/eventually";
import {
  BUN,
  EDITS,
  importingProject,
  JEST,
  library,
  SWC,
  UNRESOLVED,
  VITEST,
} from "../support/imported-type";
import { keepSaving } from "../support/keep-saving";
import { newerNode } from "../support/other-nodes.cjs";
import { Project, TS6, TS7 } from "../support/project";
import { API_TOOLS, STACK_TOOLS, TOOLS } from "../support/toolchains";
import { PLAIN6, SOLUTION } from "./tsc-projects";

// The first edit creates a file while the tool may still be setting up its watcher.
// A stale expansion would fail every attempt.
jest.retryTimes(2, { logErrorsBeforeRetry: true });

const SAVE_EVERY_MS = 3000;
const NODE_24 = newerNode("node24");

/**
 * A row has a `command` that watches. It runs the program itself, unless it names an `output` to
 * run. With `needsFile`, the tool cannot wait for a file that is missing. It prints `ready` when it
 * has begun to watch, which may be well after its first build.
 */
const compiler = (toolchain, line: string) => ({
  name: `${line} on ${toolchain.name}`,
  toolchain,
  command: line.split(" "),
  output: "out/main.js",
  ready: /Watching/,
});

const bundler = ({ name, files, command }: Setup) => ({
  name,
  files,
  command: [...command, "--watch"],
  output: "out/main.cjs",
});

const runner = (line: string, more = {}) => ({ name: line, command: line.split(" "), ...more });
const stack = (line: string, more = {}) => runner(line, { toolchain: STACK_TOOLS, ...more });

const ESBUILD = `const options = { entryPoints: ["src/main.ts"], bundle: true, outfile: "out/main.cjs" };
  require("esbuild").context({ ...options, logLevel: "info", plugins: [require("buildwright/esbuild")()] })
    .then((context) => context.watch());`;

/** Runs the program as a framework's server does, which is again after each hot update. */
const VITE_SERVER = `import { createServer, createServerModuleRunner } from "vite";
  import buildwright from "buildwright/vite";
  const server = await createServer({ plugins: [buildwright()], server: { middlewareMode: true, ws: false } });
  const runner = createServerModuleRunner(server.environments.ssr);
  await runner.import("/src/main.ts").catch((error) => console.log(error.message));`;

const REGISTER = "--import buildwright/register src/main.ts";
const COMMONJS = { "package.json": { type: "commonjs" } };

test.each([
  compiler(TS6, "tspc --watch"),
  ...[PLAIN6, TS7].flatMap((toolchain) => [
    compiler(toolchain, "buildwright tsc --watch"),
    compiler(toolchain, "buildwright tsc -b --watch"),
  ]),
  ...[VITE, ROLLUP, WEBPACK, RSPACK].map(bundler),
  runner("node esbuild.cjs", { files: { "esbuild.cjs": ESBUILD }, output: "out/main.cjs" }),
  runner("node vite-8.js", { files: { "vite-8.js": VITE_SERVER } }),
  runner("node vite-7.js", { files: { "vite-7.js": VITE_SERVER }, toolchain: API_TOOLS }),
  runner("vitest --watch", { files: VITEST }),
  runner("jest --watchAll", { files: JEST }),
  runner("jest --watchAll --runInBand", { files: JEST }),
  runner(`node --watch ${REGISTER}`),
  runner(`node --watch ${REGISTER}`, { name: "node --watch with CommonJS", files: COMMONJS }),
  { name: "node --watch on Node 24", command: [NODE_24, "--watch", ...REGISTER.split(" ")] },
  runner(`tsx watch ${REGISTER}`, { needsFile: true }),
  runner(`tsx watch ${REGISTER}`, { name: "tsx with CommonJS", files: COMMONJS, needsFile: true }),
  stack("bun --watch src/main.ts", { files: BUN, needsFile: true }),
  stack("bun --hot src/main.ts", { files: BUN, needsFile: true }),
  stack("buildwright swc src -d out --strip-leading-paths --watch", {
    files: SWC,
    ready: /Watching/,
    output: "out/main.js",
  }),
  stack("tsup --watch", {
    files: library("tsup", "esbuildPlugins"),
    output: "out/main.js",
    needsFile: true,
  }),
  stack("tsdown --watch", {
    command: [NODE_24, "../../node_modules/tsdown/dist/run.mjs", "--watch"],
    files: library("tsdown", "plugins"),
    output: "out/main.js",
  }),
])("$name", async ({ toolchain = TOOLS, files, command, output, needsFile, ready }) => {
  const project = importingProject(toolchain, files);
  // Vite's server can miss a file that is created just after it has started.
  needsFile ||= /^vite-\d+\.js$/.test(command[1] ?? "");
  if (needsFile) project.write({ "src/props.ts": EDITS[0].text });
  await Background.during(project, command, async (watcher) => {
    if (!needsFile) await watcher.until(UNRESOLVED);
    if (ready) await watcher.until(ready);
    for (const { text, printed } of EDITS) {
      const save = () => {
        // `tsc -b` says that it watches just before it does, and then sees only a file's creation.
        if (ready && text === EDITS[0].text) rmSync(project.path("src/props.ts"), { force: true });
        project.write({ "src/props.ts": text });
      };
      await keepSaving(save, SAVE_EVERY_MS, () =>
        output ? untilItPrints(project, output, printed) : watcher.until(new RegExp(printed)),
      );
    }
  });
});

function untilItPrints(project: Project, file: string, printed: string) {
  const assertion = () => expect(project.run("node", file).output).toContain(printed);
  return eventually(assertion, { pauseMs: 300 });
}

test("typegen --watch", async () => {
  const project = importingProject(TS7, {
    "src/types.ts": 'export type { Props } from "../outside/props.js";\n',
    "outside/.keep": "",
  });
  await Background.during(project, ["buildwright", "typegen", "--watch"], async (watcher) => {
    expect(await watcher.until(/Watching/)).toMatch(UNRESOLVED);
    for (const { text } of EDITS) {
      project.write({ "outside/props.d.ts": text });
      await watcher.until(/Wrote[^]*Watching/);
    }
    expect(project.read("src/user.buildwright.d.ts")).toContain("age(");
  });
});

test("jest --watch runs the tests that import the type, and no other", async () => {
  const project = importingProject(TOOLS, {
    ...JEST,
    "src/props.ts": EDITS[0].text,
    "src/other.test.ts": 'test("other", () => {});',
    ".gitignore": "node_modules",
  });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Start"]]) {
    expect(project.run("git", ...args).status).toBe(0);
  }
  await Background.during(project, ["jest", "--watch"], async (watcher) => {
    await watcher.until(/No tests found/);
    const save = () => project.write({ "src/props.ts": EDITS[1].text });
    const output = await keepSaving(save, SAVE_EVERY_MS, () => watcher.until(/Tests: .*total/));
    expect(output).toMatch(/Tests: +1 passed, 1 total/);
    expect(output).toContain(EDITS[1].printed);
  });
});

test.each([PLAIN6, TS7])(
  "-b --watch on $name follows a referenced source whose declarations stay the same",
  async (toolchain) => {
    const [first, second] = SOLUTION.edits;
    const project = new Project(toolchain, { ...SOLUTION.files, "lib/src/base.ts": first.text });
    // The watcher finds both projects up to date, and so has expanded nothing.
    expect(project.run("buildwright", "tsc", "-b").status).toBe(0);
    await Background.during(project, ["buildwright", "tsc", "-b", "-w"], async (watcher) => {
      await watcher.until(/Found 0 errors/);
      for (const { text, printed } of [second, first]) {
        const save = () => project.write({ "lib/src/base.ts": text });
        await keepSaving(save, SAVE_EVERY_MS, () =>
          untilItPrints(project, "app/out/main.js", printed),
        );
      }
    });
  },
);
