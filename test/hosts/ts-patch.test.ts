import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { keepSaving } from "../support/keep-saving";
import { PLUGIN, Project, TS59, TS6, tsconfig } from "../support/project";
import { SAVED_FILES } from "../support/saved-files";

const USER = `import { Builder } from "buildwright";

@Builder
export class User {
  name!: string;
  email!: string;
  role: string = "member";

  fail(): never {
    throw new Error("boom");
  }
}

export function after(text: string): string {
  return text;
}
`;
const MAIN = `import { User } from "./user.js";
export const ada = User.builder().name("Ada").email("a@example.com").build();
console.log(ada.name, ada.role);
`;
const MISTAKE = `import { Builder } from "buildwright";
@Builder export class First { a!: string }
@Builder export class Job { build!: string }
`;
const WRONG = 'export const wrong: number = "text";\n';

/** Only the language's own library, which halves the time of each compile. */
const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], ...options }, rest);
const CONSOLE = "declare const console: { log(...values: unknown[]): void };\n";
const APP = {
  "tsconfig.json": config(),
  "src/user.ts": USER,
  "src/main.ts": MAIN,
  "src/console.d.ts": CONSOLE,
};

const places = (output: string) =>
  [...output.matchAll(/^(.+\(\d+,\d+\)): error (TS\d+)/gm)].map(
    ([, place, code]) => `${place} ${code!.replace(/^TS99\d{4}/, "BW")}`,
  );

/**
 * Where a map says that the first occurrence of a text in the output comes from, as `line:column`.
 */
function origin(map: string, output: string, text: string) {
  const lines = output.slice(0, output.indexOf(text)).split("\n");
  const { line, column } = originalPositionFor(new TraceMap(map), {
    line: lines.length,
    column: lines.at(-1)!.length,
  });
  return `${line}:${column}`;
}

type Next = (expected: RegExp, files?: Parameters<Project["write"]>[0]) => Promise<string>;

/**
 * Runs tspc in watch mode. `next` saves files, and gives the first report of errors that matches.
 */
async function watching(project: Project, args: string[], use: (next: Next) => Promise<void>) {
  const child = spawn("tspc", [...args, "--watch", "--preserveWatchOutput"], {
    cwd: project.directory,
    env: project.env,
    stdio: ["ignore", "pipe", "inherit"],
    timeout: 180_000,
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function reportMatching(expected: RegExp) {
    for (let report = "", line = await lines.next(); !line.done; line = await lines.next()) {
      report += `${line.value}\n`;
      if (!line.value.includes("Watching for file changes")) continue;
      if (expected.test(report)) return report;
      report = "";
    }
    throw new Error(`tspc ended without reporting ${expected}`);
  }
  const next: Next = (expected, files = {}) => {
    const save = () => project.write(files);
    return keepSaving(save, 2000, () => reportMatching(expected));
  };
  try {
    await use(next);
  } finally {
    if (child.kill()) await once(child, "exit");
  }
}

describe.each([TS6, TS59])("tspc with $name", (toolchain) => {
  describe("a clean build", () => {
    let project: Project;
    beforeAll(() => {
      project = new Project(toolchain, {
        ...APP,
        "tsconfig.json": config({
          sourceMap: true,
          inlineSources: true,
          declaration: true,
          declarationMap: true,
          plugins: [PLUGIN, { transform: "./shout.cjs" }],
        }),
        "src/plain.ts": "// @Builder in a comment\nexport class Plain {\n  text = '@Builder';\n}\n",
        "src/crash.ts": 'import { ada } from "./main.js";\nada.fail();\n',
        "src/user.buildwright.d.ts":
          'export {};\ndeclare module "./user.js" {\n  namespace User {\n    function builder(): 1;\n  }\n}\n',
        "shout.cjs": `module.exports = (program, entry, { ts }) => (context) => (file) => {
          const visit = (node) => ts.isStringLiteral(node) && node.text === "member" ? ts.factory.createStringLiteral("MEMBER") : ts.visitEachChild(node, visit, context);
          return visit(file);
        };`,
      });
      expect(project.run("tspc")).toMatchObject({ status: 0, output: "" });
    });

    test("runs, with typegen's file hidden and another transformer applied", () => {
      expect(project.run("node", "out/main.js").output).toBe("Ada MEMBER\n");
    });

    test("maps code, declarations and stack traces to the user's text", () => {
      expect(
        origin(project.read("out/user.js.map"), project.read("out/user.js"), "return text"),
      ).toBe("15:2");
      expect(
        origin(project.read("out/user.d.ts.map"), project.read("out/user.d.ts"), "after("),
      ).toBe("14:16");
      expect(JSON.parse(project.read("out/user.js.map")).sourcesContent).toEqual([USER]);
      expect(project.run("node", "--enable-source-maps", "out/crash.js").stderr).toContain(
        "src/user.ts:10:11",
      );
    });

    test("emits other files as tsc does", () => {
      project.run("tsc", "--outDir", "ref", "--noCheck");
      for (const file of ["plain.js", "plain.js.map", "plain.d.ts"]) {
        expect(project.read(`out/${file}`)).toBe(project.read(`ref/${file}`));
      }
    });

    test("gives stock tsc the whole builder through declarations", () => {
      project.write({
        "consumer/tsconfig.json": config({
          plugins: [],
          skipLibCheck: false,
          skipDefaultLibCheck: true,
          noEmit: true,
        }),
        "consumer/src/use.ts": `${MAIN.replace("./user", "../../out/user").replace(/console.*\n/, "")}User.builder().name("Ada").build();\n`,
      });
      const { output } = project.run("tsc", "-p", "consumer");
      expect(places(output)).toEqual(["consumer/src/use.ts(3,28) TS2349"]);
      expect(output).toContain("email");
    });
  });

  test("reports errors, their frames and related places in the user's text, also when replayed", () => {
    const project = new Project(toolchain, {
      ...APP,
      "tsconfig.json": config({ incremental: true, noEmit: true }),
      "src/user.ts": USER + WRONG,
      "src/job.ts": MISTAKE,
      "src/call.ts":
        'import { after, User } from "./user.js";\nafter();\nUser.builder().name("Ada").build();\n',
    });
    expect(project.run("tsc").output).toContain("'builder' does not exist");

    const first = project.run("tspc", "--pretty");
    // eslint-disable-next-line no-control-regex
    const shown = first.output.replace(/\x1b\[\d+m/g, "");
    expect(first.status).not.toBe(0);
    expect(shown).toContain(`17 ${WRONG}                ~~~~~\n`);
    expect(shown).toMatch(/src\/user.ts:14:23\n +14 export function after\(text: string\)/);
    expect(shown).toMatch(/src\/job.ts:3:29 - error TS990(\d{3}): BW\1: /);

    expect(project.run("tspc", "--pretty").output).toBe(first.output);
    expect(places(project.run("tspc").output)).toEqual([
      "src/call.ts(2,1) TS2554",
      "src/call.ts(3,28) TS2349",
      "src/job.ts(3,29) BW",
      "src/user.ts(17,14) TS2322",
    ]);
    expect(project.exists("out/user.js")).toBe(false);
  });

  test("builds referenced projects, and rebuilds them in watch mode", async () => {
    const project = new Project(toolchain, {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/tsconfig.json": config({ composite: true }),
      "lib/src/user.ts": USER,
      "app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
      "app/src/console.d.ts": CONSOLE,
      "app/src/main.ts": `import { Builder } from "buildwright";
import { User } from "../../lib/out/user.js";
@Builder class Admin extends User { level!: number }
console.log(Admin.builder().level(1).name("Ada").email("a").build().name);
`,
    });
    expect(project.run("tspc", "-b")).toMatchObject({ status: 0, output: "" });
    expect(project.run("node", "app/out/main.js").output).toBe("Ada\n");

    await watching(project, ["-b"], async (next) => {
      await next(/Found 0 errors/);
      const missing = await next(/Found [1-9]/, {
        "lib/src/user.ts": USER.replace("  role", "  phone!: string;\n  role"),
      });
      expect(places(missing)).toEqual(["app/src/main.ts(4,61) TS2349"]);
      expect(missing).toContain("phone");
      expect(places(await next(/TS2322/, { "lib/src/user.ts": USER + WRONG }))).toEqual([
        "lib/src/user.ts(17,14) TS2322",
      ]);
    });
  });

  test("follows a new @Builder, edits and options in watch mode", async () => {
    const project = new Project(toolchain, {
      ...APP,
      "src/user.ts": USER.replace(/^(import|@Builder).*/gm, ""),
    });
    await watching(project, [], async (next) => {
      expect(await next(/Found/)).toContain("'builder' does not exist");
      expect(places(await next(/TS2322/, { "src/user.ts": USER + WRONG }))).toEqual([
        "src/user.ts(17,14) TS2322",
      ]);
      expect(places(await next(/main.ts/, { "src/main.ts": MAIN + WRONG }))).toEqual([
        "src/main.ts(4,14) TS2322",
        "src/user.ts(17,14) TS2322",
      ]);
      await next(/Found 0 errors/, {
        "src/main.ts": MAIN,
        "src/user.ts": USER.replace("member", "guest"),
      });
      expect(project.run("node", "out/main.js").output).toBe("Ada guest\n");
      expect(
        await next(/Found [1-9]/, {
          "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }),
        }),
      ).toContain("'name' does not exist");
    });
  });

  test("reads files as people save them", () => {
    const project = new Project(
      toolchain,
      {
        ...SAVED_FILES,
        "base.json": `// shared\n${JSON.stringify(config({ jsx: "preserve", inlineSourceMap: true })).replace(/}$/, ",}")}`,
        "tsconfig.json":
          '{ /* the entry is inherited */ "extends": "./base.json", "compilerOptions": { "rootDir": ".", }, }',
        "packages/shared/package.json": { name: "shared", type: "module", exports: "./user.ts" },
        "packages/shared/user.ts": USER + WRONG,
        "src/linked.ts": 'import { User } from "shared";\nUser.builder().name("Ada");\n',
      },
      "my project",
    );
    mkdirSync(project.path("node_modules"));
    symlinkSync(project.path("packages/shared"), project.path("node_modules/shared"), "junction");

    expect(places(project.run("tspc").output)).toEqual([
      "packages/shared/user.ts(17,14) TS2322",
      ...Object.keys(SAVED_FILES).map((file) => `${file}(8,23) TS2322`),
    ]);
    for (const file of [
      "bom.js",
      "crlf.js",
      "shebang.js",
      "utf16be.js",
      "module.mjs",
      "client.jsx",
    ]) {
      const output = project.read(`out/src/${file}`);
      expect([
        file,
        origin(Buffer.from(output.split("base64,")[1]!, "base64").toString(), output, "wrong"),
      ]).toEqual([file, "8:22"]);
    }
    expect(project.read("out/src/shebang.js")).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(project.read("out/src/client.jsx")).toMatch(/^"use client";\n/);
    expect(project.run("node", "-p", 'require("./out/src/common.cjs").wrong').output).toBe("x\n");
  });
});

describe("tspc", () => {
  test("writes nothing under noEmitOnError for a mistake of Buildwright's, which --noCheck reports too", () => {
    const project = new Project(TS6, {
      "tsconfig.json": config({ noEmitOnError: true }),
      "src/job.ts": MISTAKE,
    });
    for (const flags of [[], ["--noCheck"]]) {
      expect(places(project.run("tspc", ...flags).output)).toEqual(["src/job.ts(3,29) BW"]);
      expect(project.exists("out/job.js")).toBe(false);
    }
  });

  test("emits again in an incremental build only when the source, an option or Buildwright has changed", () => {
    const project = new Project(TS6, {
      "tsconfig.json": config({ incremental: true }),
      "src/user.ts": USER,
      "src/plain.ts": "export {};",
    });
    cpSync(
      join(project.toolchain, "node_modules/buildwright"),
      project.path("node_modules/buildwright"),
      { recursive: true },
    );
    const emitted = () =>
      project.run("tspc", "--listEmittedFiles").output.match(/\w+\.js$/gm) ?? [];

    expect(emitted()).toEqual(["plain.js", "user.js"]);
    expect(emitted()).toEqual([]);
    project.write({
      "tsconfig.json": config({
        incremental: true,
        plugins: [{ ...PLUGIN, setterPrefix: "with" }],
      }),
    });
    expect(emitted()).toEqual(["user.js"]);
    expect(project.read("out/user.js")).toContain("withName");
    appendFileSync(
      project.path("node_modules/buildwright/dist/tools/expander.cjs"),
      "\n// another release\n",
    );
    expect(emitted()).toEqual(["user.js"]);
  });

  test.each([{ noEmit: true }, { incremental: true }])(
    "says what to do about a forgotten transformProgram with %j, until it is added",
    (options) => {
      const project = new Project(TS6, {
        ...APP,
        "tsconfig.json": config({
          ...options,
          plugins: [{ ...PLUGIN, transformProgram: undefined }],
        }),
      });
      const { status, output } = project.run("tspc");
      expect(status).not.toBe(0);
      expect(
        output.match(/^tsconfig.json\(\d+,\d+\): error .*Add "transformProgram": true/gm),
      ).toHaveLength(1);
      project.write({ "tsconfig.json": config(options) });
      expect(project.run("tspc")).toMatchObject({ status: 0, output: "" });
    },
  );

  test("reports a mistake in the entry, even where no file is expanded", () => {
    const project = new Project(TS6, {
      "tsconfig.json": config({ plugins: [{ ...PLUGIN, importSauces: [] }] }),
      "src/plain.ts": "export {};",
    });
    expect(project.run("tspc").output).toMatch(
      /^tsconfig.json\(\d+,\d+\): error TS990025: BW025: .*importSauces/,
    );
  });

  test.each(["before", "after"])("works with another program transformer %s it", (order) => {
    const other = { transform: "./add.cjs", transformProgram: true };
    const project = new Project(TS6, {
      ...APP,
      "tsconfig.json": config({ plugins: order === "before" ? [other, PLUGIN] : [PLUGIN, other] }),
      "src/user.ts": `${USER + WRONG}export type Added = typeof added;\n`,
      "added.d.ts": "declare const added: number;",
      "add.cjs": `module.exports = (program, host, entry, { ts }) => {
        const getSourceFile = (name, ...rest) => program.getSourceFile(name) ?? host.getSourceFile(name, ...rest);
        return ts.createProgram([...program.getRootFileNames(), "added.d.ts"], program.getCompilerOptions(), { ...host, getSourceFile });
      };`,
    });
    expect(places(project.run("tspc").output)).toEqual(["src/user.ts(17,14) TS2322"]);
    expect(project.run("node", "out/main.js").output).toBe("Ada member\n");
  });
});
