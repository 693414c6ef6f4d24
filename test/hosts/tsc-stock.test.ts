import { rmSync } from "node:fs";
import { Project, TS7 } from "../support/project";
import { config, outputs, PLAIN6, tsc } from "./tsc-projects";

const withoutTimes = (text: string) => text.replace(/\d+:\d\d:\d\d\s[AP]M/g, "TIME");

/** Runs stock tsc and then ours, each from a clean state. */
function sideBySide(project: Project, args: string[]) {
  return [["tsc"], ["buildwright", "tsc"]].map(([command, ...first]) => {
    for (const path of ["out", "tsconfig.tsbuildinfo"]) {
      rmSync(project.path(path), { recursive: true, force: true });
    }
    const { status, stdout, stderr } = project.run(command!, ...first, ...args);
    return {
      status,
      stdout: withoutTimes(stdout),
      stderr,
      outputs: outputs(project),
      buildInfo: project.exists("tsconfig.tsbuildinfo"),
    };
  });
}

describe("on TypeScript 7, beside stock tsc", () => {
  const PLAIN = {
    "tsconfig.json": config({ sourceMap: true }),
    "src/a.ts":
      'export const a: number = "😀";\ninterface I { x: number }\nexport const i: I = {};\n',
    "src/b.ts": "export const b: { x: { y: string } } = { x: { y: 1 } } as { x: { y: number } };\n",
    "clean/c.ts": "export const c = 1;\n",
    "clean/tsconfig.json": { compilerOptions: { outDir: "../out", lib: ["es2022"], pretty: true } },
    "syntax/d.ts": "export const d: string = 1 +;\n",
    "syntax/tsconfig.json":
      '{ "compilerOptions": { "outDir": "../out", "lib": ["es2022"], "nonsense": true } "files": ["d.ts"] }',
    "options.txt": "--declaration --removeComments",
  };
  const FILES = "--ignoreConfig --lib es2022 --outDir out";
  let project: Project;
  beforeAll(() => void (project = new Project(TS7, PLAIN)));

  test.each([
    "",
    "--pretty",
    "--pretty --quiet",
    "--noEmit",
    "--noEmitOnError",
    "--noEmit --noEmitOnError",
    "--noCheck --emitDeclarationOnly -d",
    "--incremental",
    "--sourceMap null",
    "--listFilesOnly -p clean",
    "--listFiles --listEmittedFiles -p clean/tsconfig.json",
    "@options.txt",
    "-p syntax",
    "-p missing",
    "-p src",
    "src/a.ts",
    `${FILES} --pretty src/a.ts`,
    `${FILES} --noEmitOnError src/b.ts`,
    `${FILES} --noEmit src/b.ts`,
    `${FILES} clean/c.ts`,
    "--unknown",
    "-v",
    "--help",
    "--showConfig",
    "-b --pretty",
    "-b missing",
    "-b --outDir elsewhere",
    "-b --dry",
  ])("tsc %s prints, writes and exits the same", (line) => {
    const [stock, ours] = sideBySide(project, line.split(" ").filter(Boolean));
    expect(ours).toEqual(stock);
  });

  test("errors in annotated files have the same positions, frames and related information, however the files are saved", () => {
    const body = (name: string) => `import { Builder } from "buildwright"
@Builder
export class ${name} {
\t名前 = "😀"; size: Missing = 1
\tbroken(): number { return "é😀" }
}
interface Shape { side: number }
export const shape: Shape = {}
export const long = (
  1
  + 2
  + 3
  + 4
  + 5) as string`;
    const annotated = new Project(
      TS7,
      {
        "tsconfig.json": `// comment\n{ "extends": "./base.json", "compilerOptions": { "noEmit": true, }, }`,
        "base.json": config({ jsx: "preserve" }),
        "src/bom.ts": `\uFEFF${body("Bom")}`,
        "src/utf16.ts": Buffer.from(`\uFEFF${body("Wide")}`, "utf16le"),
        "src/crlf.mts": body("Crlf").replaceAll("\n", "\r\n"),
        "src/shebang.cts": `#!/usr/bin/env node\n${body("Shebang")}`,
        "src/with space.tsx": `"use client"\n${body("Client")}`,
      },
      "my project",
    );
    for (const args of [[], ["--pretty"]]) {
      const [stock, ours] = sideBySide(annotated, args);
      expect(stock!.stdout.match(/TS\d+/g)).toHaveLength(20);
      expect(ours).toEqual(stock);
    }
    annotated.write({
      "src/use.ts":
        ["bom.js", "utf16.js", "crlf.mjs", "shebang.cjs", "with space.js"]
          .map((file, index) => `import * as m${index} from "./${file}";\n`)
          .join("") +
        "[m0.Bom, m1.Wide, m2.Crlf, m3.Shebang, m4.Client].forEach((type) => type.builder);",
    });
    expect(tsc(annotated).stdout).not.toContain("use.ts");
  });

  test("an option that the API lacks is named", () => {
    expect(tsc(project, "-p", "clean", "--explainFiles")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('"explainFiles" has no effect'),
    });
  });
});

describe("on TypeScript 6, beside stock tsc", () => {
  test.each(["--pretty", "--version", "--unknown"])(
    "tsc %s prints, writes and exits the same",
    (arg) => {
      const [stock, ours] = sideBySide(
        new Project(PLAIN6, {
          "tsconfig.json": config(),
          "src/a.ts": 'export const a: number = "";',
        }),
        [arg],
      );
      expect(ours).toEqual(stock);
    },
  );
});
