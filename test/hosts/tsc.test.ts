import { readdirSync, rmSync, symlinkSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { Background } from "../support/background";
import { PLUGIN, Project, TS7 } from "../support/project";
import {
  APP,
  COMPLETE,
  config,
  CONSOLE,
  main,
  MISTAKE,
  node,
  outputs,
  PATCHED6,
  PLAIN59,
  PLAIN6,
  TS54,
  tsc,
  USER,
} from "./tsc-projects";

function solution(options: object = {}) {
  return {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": config({ composite: true, ...options }),
    "lib/src/user.ts": USER,
    "app/tsconfig.json": config(options, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": main(COMPLETE, "../../lib/out/user.js"),
  };
}

/** Where a map says that the first `needle` of an output came from, as `line:column`. */
function origin(output: string, map: string, needle: string) {
  const before = output.slice(0, output.indexOf(needle)).split("\n");
  const { line, column } = originalPositionFor(new TraceMap(map), {
    line: before.length,
    column: before.at(-1)!.length,
  });
  return `${line}:${column}`;
}

describe("on TypeScript 7", () => {
  test.each([
    ["separate maps", { sourceMap: true, declarationMap: true, inlineSources: true }, []],
    [
      "a source root and a byte-order mark",
      { sourceMap: true, declarationMap: true, sourceRoot: "/sources", emitBOM: true },
      [],
    ],
    ["inline maps", { inlineSourceMap: true, declarationMap: true, newLine: "crlf" }, []],
    [
      "the maps of an incremental build",
      { inlineSourceMap: true, declarationMap: true, emitBOM: true },
      ["-i"],
    ],
    [
      "files on the command line",
      {},
      "--ignoreConfig --lib es2022 --module nodenext --sourceMap -d --declarationMap --outDir out src/main.ts src/more/user.ts".split(
        " ",
      ),
    ],
  ])("%s point at the user's text", (_, options, args) => {
    const namesake = `${USER.replace("@Builder", "\n\n@Builder")}export const last = 1;`;
    const project = new Project(TS7, {
      ...APP,
      "tsconfig.json": config({ declaration: true, ...options }),
      "src/user.ts": `${USER}export const last = 1;`,
      "src/more/user.ts": namesake,
    });
    expect(tsc(project, ...args)).toMatchObject({ status: 0, output: "" });
    for (const [file, line] of [
      ["user.js", 8],
      ["user.d.ts", 8],
      ["more/user.js", 10],
    ] as const) {
      const text = project.read(`out/${file}`);
      const inline = /base64,(.*)/.exec(text)?.[1];
      const map = inline
        ? Buffer.from(inline, "base64").toString()
        : project.read(`out/${file}.map`);
      expect(origin(text, map, "last =")).toBe(`${line}:13`);
      expect(origin(text, map, "shout(")).toBe(`${line - 2}:2`);
      if ("inlineSources" in options && file === "more/user.js") {
        expect(JSON.parse(map).sourcesContent).toEqual([namesake]);
      }
    }
  });

  test("our mistakes are printed like tsc's, also without a check and on every later run", () => {
    const project = new Project(TS7, {
      ...APP,
      "src/bad.ts": MISTAKE,
      "src/z.ts": "export const z: string = 1;",
    });
    expect(tsc(project)).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(
        /^src\/bad\.ts\(4,3\): error BW\d{3}: .*\nsrc\/z\.ts\(1,14\): error TS2322: .*\n$/,
      ),
    });
    // eslint-disable-next-line no-control-regex
    expect(tsc(project, "--pretty").stdout.replace(/\x1b\[\d+m/g, "")).toMatch(
      /^src\/bad\.ts:4:3 - error BW\d{3}: .*\n\n4 {3}build!: string;\n {4}~{5}\n[^]*Found 2 errors in 2 files/,
    );
    for (let run = 0; run < 2; run++) {
      expect(tsc(project, "-b", "--noCheck")).toMatchObject({
        status: 2,
        stdout: expect.stringMatching(/^src\/bad\.ts\(4,3\): error BW\d{3}: .*\n$/),
      });
    }
  });

  test("an error that is not shown holds back no output, later project or check of declarations", () => {
    // To the compiler, a subclass whose builder() is less visible than its parent's extends it
    // incorrectly.
    const waived = `${USER}@Builder({ access: "private" })\nexport class Admin extends User { level!: number; }\n`;
    const project = new Project(TS7, {
      ...solution({ noEmitOnError: true }),
      "lib/src/user.ts": waived,
    });
    for (const args of [["-b"], ["-b", "--stopBuildOnErrors"]]) {
      for (const path of ["lib/out", "app/out"]) {
        rmSync(project.path(path), { recursive: true, force: true });
      }
      expect(tsc(project, ...args)).toMatchObject({ status: 0, output: "" });
      expect(node(project, "app/out/main.js")).toBe("ADA\n");
    }
    rmSync(project.path("lib/out"), { recursive: true });
    expect(tsc(project, "-p", "lib", "--composite", "false")).toMatchObject({
      status: 0,
      output: "",
    });
    expect(project.exists("lib/out/user.js")).toBe(true);
    project.write({ "lib/src/list.ts": "export const list = [1];" });
    expect(tsc(project, "-p", "lib", "--noEmit", "--isolatedDeclarations").stdout).toMatch(
      /^lib\/src\/list\.ts\(1,21\): error TS9017/,
    );
  });

  test("-p leaves referenced projects alone and reads their outputs", () => {
    const project = new Project(TS7, {
      ...solution(),
      "app/src/main.ts": main(COMPLETE, "../../lib/src/user.js"),
    });
    expect(tsc(project, "-p", "app").stdout).toBe(project.run("tsc", "-p", "app").stdout);
    expect(project.exists("lib/out")).toBe(false);
    expect(tsc(project, "-p", "lib")).toMatchObject({ status: 0, output: "" });
    expect(tsc(project, "-p", "app")).toMatchObject({ status: 0, output: "" });
  });

  test("--incremental emits only what changed, and notices an imported file and a new option", () => {
    const project = new Project(TS7, {
      ...APP,
      "tsconfig.json": config({ incremental: true }, { include: ["src/main.ts", "src/other.ts"] }),
      "src/other.ts": "export {};",
    });
    const emitted = (...args: string[]) =>
      tsc(project, "--listEmittedFiles", ...args)
        .stdout.match(/\w+\.js$/gm)
        ?.sort();
    expect(emitted()).toEqual(["main.js", "other.js", "user.js"]);
    expect(emitted()).toBeUndefined();
    project.write({ "src/user.ts": USER.replace("toUpperCase", "toLowerCase") });
    expect(emitted()).toEqual(["main.js", "user.js"]);
    expect(emitted("--removeComments")).toEqual(["main.js", "other.js", "user.js"]);
  });

  test("-b takes --verbose, --force, --stopBuildOnErrors and --clean", () => {
    const project = new Project(TS7, {
      ...solution(),
      "lib/src/user.ts": USER.replace("email:", "email!:"),
      "lib/src/bad.ts": MISTAKE,
    });
    expect(tsc(project, "-b", "--stopBuildOnErrors")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^lib\/src\/bad\.ts\(4,3\): error BW.*\n$/),
    });
    expect(project.exists("app/out")).toBe(false);
    rmSync(project.path("lib/src/bad.ts"));
    expect(tsc(project, "-b", "--stopBuildOnErrors")).toMatchObject({ status: 0, output: "" });
    expect(node(project, "app/out/main.js")).toBe("ADA\n");
    expect(tsc(project, "-b", "-v").stdout).toMatch(
      /'lib\/tsconfig.json' is up to date[^]*'app\/tsconfig.json' is up to date/,
    );
    expect(tsc(project, "-b", "-v", "-f").stdout).toMatch(
      /Building project 'lib\/tsconfig.json'[^]*Building project 'app\/tsconfig.json'/,
    );
    expect(tsc(project, "-b", "--clean").status).toBe(0);
    expect(project.exists("lib/out/user.js")).toBe(false);
  });

  test("-b expands each project with its own options, through a symlinked workspace", () => {
    const project = new Project(TS7, {
      ...solution({ noEmitOnError: true }),
      "lib/tsconfig.json": config({
        composite: true,
        noEmitOnError: true,
        plugins: [{ ...PLUGIN, setterPrefix: "with" }],
      }),
      "lib/package.json": { name: "lib", type: "module", exports: "./out/user.js" },
      "app/node_modules/.keep": "",
      "app/src/local.ts": `${USER}User.builder().name("x");`,
      "app/src/main.ts": main('withName("ada").withEmail("")', "lib"),
    });
    symlinkSync(project.path("lib"), project.path("app/node_modules/lib"), "junction");
    expect(tsc(project, "-b")).toMatchObject({ status: 0, output: "" });
    expect(node(project, "app/out/main.js")).toBe("ADA\n");
  });
});

describe.each([TS7, PLAIN6, PLAIN59, PATCHED6])("with $name", (toolchain) => {
  beforeAll(() => {
    if (toolchain === PATCHED6) {
      expect(new Project(toolchain).run("ts-patch", "install").status).toBe(0);
    }
  });

  test("builds, hides typegen's files, and names a missing field", () => {
    const project = new Project(toolchain, {
      ...APP,
      "tsconfig.json": config({ noEmitOnError: true, skipLibCheck: false }),
    });
    expect(project.run("buildwright", "typegen").stdout).toContain(
      "Wrote src/user.buildwright.d.ts",
    );
    expect(tsc(project)).toMatchObject({ status: 0, output: "" });
    expect(node(project, "out/main.js")).toBe("ADA\n");

    rmSync(project.path("out"), { recursive: true });
    project.write({ "src/bad.ts": MISTAKE, "src/main.ts": main('name("ada")') });
    const { status, stdout } = tsc(project);
    expect(stdout.match(/^\S+: error/gm)).toEqual([
      "src/bad.ts(4,3): error",
      "src/main.ts(3,40): error",
    ]);
    expect(stdout).toMatch(/BW\d{3}: [^]*email/);
    expect({ status, outputs: outputs(project) }).toEqual({ status: 1, outputs: {} });
  });

  if (toolchain === PATCHED6) return;

  test("noEmitOnError counts our mistakes", () => {
    const project = new Project(toolchain, { "tsconfig.json": config(), "src/bad.ts": MISTAKE });
    expect(tsc(project, "--noEmitOnError").status).toBe(1);
    expect(outputs(project)).toEqual({});
  });

  if (toolchain === PLAIN59) return;

  test("a mistake in the tsconfig entry is an error", () => {
    const project = new Project(toolchain, {
      ...APP,
      "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefx: "with" }] }),
    });
    const { status, stdout } = tsc(project, "--noEmit");
    expect(stdout).toMatch(/error (TS990025: )?BW025: .*"setterPrefx"/);
    expect(status).not.toBe(0);
  });

  test.each([
    ["-b", {}, []],
    ["-b", { incremental: true }, ["-b"]],
    ["-i", { incremental: true }, []],
  ])(
    "%s with %j leaves no output of stock tsc %j, or of other options",
    (flag, options, stockArgs) => {
      const user = USER.replace("email:", "email!:");
      const project = new Project(toolchain, {
        "tsconfig.json": config(options),
        "base.json": { compilerOptions: { plugins: [PLUGIN] } },
        "src/user.ts": `${user}${CONSOLE}console.log(["builder", "create"].filter((name) => name in User).join());`,
      });
      project.write({
        "tsconfig.json": config({ ...options, plugins: undefined }, { extends: "./base.json" }),
      });
      for (let round = 0; round < 2; round++) {
        expect(
          project.run("tsc", ...stockArgs, ...(stockArgs.length ? ["--force"] : [])).status,
        ).toBe(0);
        expect(tsc(project, flag)).toMatchObject({ status: 0, output: "" });
        expect(node(project, "out/user.js")).toBe("builder\n");
      }
      project.write({
        "base.json": { compilerOptions: { plugins: [{ ...PLUGIN, builderMethodName: "create" }] } },
      });
      expect(tsc(project, flag).status).toBe(0);
      expect(node(project, "out/user.js")).toBe("create\n");
    },
  );

  test("--watch follows edits, new files and the tsconfig", async () => {
    const project = new Project(toolchain, APP);
    const watcher = new Background(project, "buildwright", "tsc", "--watch");
    try {
      expect(await watcher.until(/Found 0 errors\. Watching for file changes\./)).toContain(
        "Starting compilation in watch mode...",
      );
      project.write({ "src/user.ts": USER.replace("name!", "age!: number;\n  name!") });
      expect(await watcher.until(/Found 1 error\. /)).toMatch(
        /File change detected[^]*src\/main\.ts\(3,\d+\): error[^]*age/,
      );
      project.write({ "src/new/bad.ts": MISTAKE });
      expect(await watcher.until(/Found 2 errors\. /)).toMatch(
        /src\/new\/bad\.ts\(4,3\): error .*BW\d{3}/,
      );
      rmSync(project.path("src/new"), { recursive: true });
      await watcher.until(/Found 1 error\. /);
      project.write({
        "src/main.ts": main('withAge(1).withName("bo").withEmail("")'),
        "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }),
      });
      await watcher.until(/Found 0 errors\. /);
      expect(node(project, "out/main.js")).toBe("BO\n");
      expect(readdirSync(project.directory).sort()).toEqual([
        "out",
        "package.json",
        "src",
        "tsconfig.json",
      ]);
    } finally {
      await watcher.stop();
    }
  });

  test("-b --watch carries a change from a library to its users", async () => {
    const project = new Project(toolchain, solution());
    const watcher = new Background(project, "buildwright", "tsc", "-b", "-w");
    try {
      await watcher.until(/Found 0 errors\. /);
      const save = () =>
        project.write({ "lib/src/user.ts": USER.replace("name!", "age!: number;\n  name!") });
      save();
      // In this mode TypeScript 6 says that it is watching just before it is, and can miss the
      // first save.
      const saveAgain = toolchain === TS7 ? undefined : setInterval(save, 2000);
      expect(
        await watcher.until(/Found 1 error\. /).finally(() => clearInterval(saveAgain)),
      ).toMatch(/app\/src\/main\.ts\(3,\d+\): error[^]*age/);
      project.write({
        "app/src/main.ts": main('age(1).name("bo").email("")', "../../lib/out/user.js"),
      });
      await watcher.until(/Found 0 errors\. /);
      expect(node(project, "app/out/main.js")).toBe("BO\n");
    } finally {
      await watcher.stop();
    }
  });
});

test.each([
  [{ name: "bare", packages: [] }, "TypeScript is not installed in this project"],
  [TS54, "TypeScript 5.4.5 in"],
])("a missing or unsupported TypeScript is an error with its fix: %j", (toolchain, message) => {
  const { status, stderr } = tsc(new Project(toolchain));
  expect(stderr).toContain(message);
  expect(stderr).toContain("npm install --save-dev typescript");
  expect(status).toBe(1);
});
