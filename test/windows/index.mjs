// The packed package on Node for Windows, under Wine: `npm run test:windows`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, test } from "node:test";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import pack from "../support/pack.cjs";
import { Wine } from "./wine.mjs";

pack("windows");
const wine = new Wine(join(process.env.BUILDWRIGHT_SCRATCH, "wine"));

const PLUGIN = {
  name: "buildwright/plugin",
  transform: "buildwright/plugin",
  transformProgram: true,
};
const USER = `import { Builder } from "buildwright";
@Builder
export class User {
  name!: string;
  shout() { return this.name.toUpperCase(); }
}
`.replaceAll("\n", "\r\n");
const main = (calls, from = "./models/user.js") =>
  `import { User } from "${from}";\r\nconsole.log(User.builder()${calls}.build().shout());\r\n`;
const CANNOT_BUILD = /^src\/main\.ts\(2,28\): error TS2349: Cannot build User: name is required\./m;

/** Installs the packages for Windows in a folder on drive C, whose name has a space. */
function install(name, ...packages) {
  const folder = wine.onDriveC(name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  const flags = ["--os=win32", "--cpu=x64", "--no-audit", "--no-fund", "--loglevel=error"];
  const all = [process.env.BUILDWRIGHT_TARBALL, "@types/node@20.19.43", ...packages];
  execFileSync("npm", ["install", "--prefer-offline", ...flags, ...all], { cwd: folder });
  return folder;
}

/** A project in a new folder below an installation. */
function project(installation, name, options = {}) {
  const folder = join(installation, name);
  const write = (file, text) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  };
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
    sourceMap: true,
    plugins: [PLUGIN],
    ...options,
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  write("src/models/user.ts", USER);
  write("src/main.ts", main('.name("ada")'));
  return { folder, write, read: (file) => readFileSync(join(folder, file), "utf8") };
}

const CLI = "../node_modules/buildwright/dist/tools/cli.cjs";
const run = (folder, ...args) => wine.start(folder, args).finish();

async function succeed(folder, ...args) {
  const { status, output } = await run(folder, ...args);
  assert.equal(status, 0, output);
  return output;
}

function assertMapped({ read }) {
  const map = JSON.parse(read("out/models/user.js.map"));
  assert.deepEqual(map.sources, ["../../src/models/user.ts"]);
  const lines = read("out/models/user.js").split("toUpperCase")[0].split("\n");
  const generated = { line: lines.length, column: lines.at(-1).length };
  const { line, column } = originalPositionFor(new TraceMap(map), generated);
  assert.deepEqual([line, column], [5, 29]);
}

const classic = install("my project", "typescript@6.0.3", "ts-patch@4.0.1");

test("the quick start", async () => {
  const cli = CLI.slice("../".length);
  await succeed(classic, cli, "init");
  await succeed(classic, cli, "tsc");
  const built = await succeed(classic, "dist/index.js");
  assert.equal(await succeed(classic, "--import", "buildwright/register", "src/index.ts"), built);
  await succeed(classic, cli, "doctor");
});

describe("compilers", () => {
  const commands = {
    "buildwright tsc": [CLI, "tsc"],
    tspc: ["../node_modules/ts-patch/bin/tspc.js"],
  };
  for (const [name, command] of Object.entries(commands)) {
    test(`${name} builds with right maps, and names a mistake as tsc would`, async () => {
      const app = project(classic, name);
      await succeed(app.folder, ...command, "-p", `c:\\My Project\\${name}`);
      assertMapped(app);
      assert.equal(await succeed(app.folder, "out/main.js"), "ADA\n");
      app.write("src/main.ts", main(""));
      assert.match((await run(app.folder, ...command)).output, CANNOT_BUILD);
    });
  }

  test("build info names outputs with forward slashes, and is trusted", async () => {
    const app = project(classic, "incremental", { composite: true });
    await succeed(app.folder, CLI, "tsc", "-b");
    const { buildwright } = JSON.parse(app.read("tsconfig.tsbuildinfo"));
    assert.ok("out/models/user.js" in buildwright.outputs);
    assert.match(await succeed(app.folder, CLI, "tsc", "-b", "--verbose"), /is up to date/);
  });
});

describe("an edit of an imported type", () => {
  const tools = {
    "buildwright tsc -b": [[CLI, "tsc", "-b"], ["out/main.js"]],
    tspc: [["../node_modules/ts-patch/bin/tspc.js"], ["out/main.js"]],
    register: [["--import", "buildwright/register", "src/main.ts"]],
  };
  for (const [name, commands] of Object.entries(tools)) {
    test(`reaches the builder through the cache of ${name}`, async () => {
      const paths = { "@/*": ["./src/*"] };
      const app = project(classic, `imported ${name}`, { incremental: true, paths });
      app.write("src/index.ts", 'export type * from "./models/role.js";');
      app.write(
        "src/main.ts",
        `import { Builder } from "buildwright";
        import type { Role } from "@/index.js";
        @Builder({ json: true }) class Member { role!: Role }
        console.log(Member.tryFromJSON({ role: "owner" }).ok);`,
      );
      for (const role of ["admin", "owner"]) {
        app.write("src/models/role.ts", `export type Role = "${role}";`);
        let output;
        for (const command of commands) output = await succeed(app.folder, ...command);
        assert.equal(output, `${role === "owner"}\n`);
      }
    });
  }
});

describe("typegen", () => {
  test("takes an import in another case for the same file", async () => {
    const app = project(classic, "cases");
    app.write("src/main.ts", main('.name("ada")', "./Models/User.js"));
    assert.equal(
      await succeed(app.folder, CLI, "typegen"),
      "Wrote src/models/user.buildwright.d.ts\n",
    );
    await succeed(app.folder, CLI, "typegen", "--check", "-p", "c:/MY PROJECT/cases");
  });

  test("--watch sees a save, a file in a new folder, and its removal", async () => {
    const app = project(classic, "watched");
    const watcher = wine.start(app.folder, [CLI, "typegen", "--watch"]);
    try {
      await watcher.until(/Watching/);
      appendFileSync(
        join(app.folder, "src/models/user.ts"),
        "@Builder export class Late { x = 1 }",
      );
      await watcher.until(/Wrote src\/models\/user[^]*Watching/);
      assert.match(app.read("src/models/user.buildwright.d.ts"), /Late/);
      app.write("src/new/user.ts", USER);
      await watcher.until(/Wrote src\/new\/user[^]*Watching/);
      rmSync(join(app.folder, "src/new/user.ts"));
      await watcher.until(/Removed src\/new\/user/);
    } finally {
      await watcher.stop();
    }
  });
});

describe("TypeScript 7", async () => {
  const native = install("native project", "typescript@7.1.2");
  const stock = await run(native, "node_modules/typescript/bin/tsc", "--version");
  const skip = stock.status !== 0 && "the compiler itself does not start under this Wine";

  test("builds with right maps", { skip }, async () => {
    const app = project(native, "built");
    await succeed(app.folder, CLI, "tsc");
    assertMapped(app);
  });

  test("--watch sees a save", { skip }, async () => {
    const app = project(native, "watched");
    const watcher = wine.start(app.folder, [CLI, "tsc", "--watch", "--preserveWatchOutput"]);
    try {
      await watcher.until(/Found 0 errors/);
      assertMapped(app);
      app.write("src/main.ts", main(""));
      assert.match(await watcher.until(/Found 1 error/), CANNOT_BUILD);
    } finally {
      await watcher.stop();
    }
  });
});
