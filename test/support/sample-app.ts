import { appendFileSync, cpSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { PLUGIN, Project, type Toolchain } from "./project";

const BODY = `import { Builder } from "buildwright";

@Builder
export class Sample {
  readonly name!: string;
  readonly size: number = 1;
}

export const made: Sample = Sample.builder().withName("Ada").build();
export const error: Error = new Error("here");
`;

/** One module, as different people save it. */
const SAVED: Record<string, string> = {
  "src/plain.ts": BODY,
  "src/bom.ts": `\uFEFF${BODY}`,
  "src/utf16.ts": `\uFEFF${BODY}`,
  "src/crlf.ts": BODY.replaceAll("\n", "\r\n"),
  "src/terse.ts": BODY.replaceAll("  ", "\t").replaceAll(";", "").trimEnd(),
  "src/shebang.ts": `#!/usr/bin/env node\n${BODY}`,
  "src/client.ts": `"use client";\n${BODY}`,
  "src/emoji.ts": BODY.replaceAll("Sample", "見本").replace(
    "export const error",
    "/* 🙂 */ export const error",
  ),
  "src/view.tsx": `${BODY}const h = (tag: string) => tag;\nexport const view = <p />;\n`,
  "src/module.mts": BODY,
  "src/common.cts": BODY,
  "src/with space/file name.ts": BODY,
  "workspace/library.ts": BODY.replace("withName", "setName"),
};

export function entry(setterPrefix: string) {
  return { ...PLUGIN, setterPrefix };
}

const REPORT = `export function report(modules: { made: object; error: Error }[]): string[] {
  return modules.map(({ made, error }) => {
    const { name, size } = made as { name: string; size: number };
    const place = /([^/]+:\\d+:\\d+)\\)?$/.exec(error.stack!.split("\\n")[1]!)![1]!;
    return \`\${name} \${size} \${decodeURIComponent(place)}\`;
  });
}
`;

function expectedLine(file: string) {
  const before = SAVED[file]!.slice(0, SAVED[file]!.indexOf("new Error")).split("\n");
  return `Ada 1 ${basename(file)}:${before.length}:${before.at(-1)!.length + 1}`;
}

/**
 * A project whose `src/app.ts` exports a line for each way of saving a file: the values that its
 * builder built, and where an error below the class says it was made. `src/main.ts` prints them.
 *
 * @param without the files that the tool under test cannot take, with or without a builder
 */
export function sampleApp(toolchain: Toolchain, without: string[] = []) {
  const files = Object.keys(SAVED).filter((file) => !without.includes(basename(file)));
  const specifier = (file: string) =>
    file.replace("src/", "./").replace("workspace/", "./linked/").replace(/tsx?$/, "js");
  const project = new Project(
    toolchain,
    {
      ...Object.fromEntries(
        files.map((file) => [
          file,
          Buffer.from(SAVED[file]!, file.includes("utf16") ? "utf16le" : "utf8"),
        ]),
      ),
      "src/report.ts": REPORT,
      "src/app.ts": `${files.map((file, index) => `import * as m${index} from "${specifier(file)}";\n`).join("")}import { report } from "./report.js";
export const lines = report([${files.map((_, index) => `m${index}`).join(", ")}]);\n`,
      "src/main.ts": `import { lines } from "./app.js";\nconsole.log(lines.join("\\n"));\n`,
      "base.json": { compilerOptions: { plugins: [entry("with")] } },
      "tsconfig.json": `{
        // The entry is inherited.
        "extends": "./base.json",
        "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve", "jsx": "react", "jsxFactory": "h", },
        "include": ["src"],
      }`,
      "workspace/tsconfig.json": { compilerOptions: { target: "es2022", plugins: [entry("set")] } },
    },
    "sample app",
  );
  symlinkSync(project.path("workspace"), project.path("src/linked"), "junction");
  return { project, expected: files.map(expectedLine) };
}

/** A file with a mistake, and how it is reported. */
export const MISTAKE = {
  text: `import { Builder } from "buildwright";\n\n@Builder\nexport class Job {\n  /* 🙂 */ build!: string;\n}\n`,
  report: /src\/main\.ts\(5,12\): error BW\d+: .*build/,
};

/** A file that builds with a warning, and how that is reported. */
export const WARNED = {
  text: `import { Builder } from "buildwright";\n\n@Builder\nexport class Job {\n  declare name: string;\n}\n`,
  report: /src\/main\.ts\(\d+,\d+\): warning BW\d+: /,
};

/** Prints what other decorators and the class fields see, for each setting of the compiler. */
export const DECORATED = `import "reflect-metadata";
import { Builder } from "buildwright";

const seen: string[] = [];
const mark = (_target: unknown, key: any): void => void seen.push(typeof key === "string" ? "legacy" : "standard");
class Engine {}

@Builder
class Car {
  @mark engine!: Engine;
}
class Plain {
  unset?: string;
}

const car = Car.builder().engine(new Engine()).build();
const type = Reflect.getMetadata("design:type", car, "engine")?.name;
export const outcome = \`\${seen} \${type} \${"unset" in new Plain()} \${car.engine instanceof Engine}\`;
console.log(outcome);
`;

export const DECORATOR_MODES = [
  { options: { target: "esnext" }, outcome: "standard undefined true true" },
  {
    options: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
    },
    outcome: "legacy Engine false true",
  },
];

/** Prints the name of the setter, which the tsconfig entry decides. */
export const SETTER = `import { Builder } from "buildwright";
@Builder
class Tag {
  label!: string;
}
export const setter = ["label", "withLabel", "setLabel"].find((name) => name in Tag.builder());
console.log(setter);
`;

/**
 * Gives the project a copy of the package that adds a character to expansions.log whenever it
 * expands a file. The returned function makes the copy another build of the package.
 */
export function ownCopy(project: Project) {
  cpSync(
    join(project.toolchain, "node_modules/buildwright"),
    project.path("node_modules/buildwright"),
    { recursive: true },
  );
  const expander = project.path("node_modules/buildwright/dist/tools/expander.cjs");
  const log = `require("node:fs").appendFileSync(${JSON.stringify(project.path("expansions.log"))}, ".")`;
  appendFileSync(
    expander,
    `\n{ const real = module.exports; module.exports = { ...real, expand: (...args) => (${log}, real.expand(...args)) }; }\n`,
  );
  return () => appendFileSync(expander, "// the next version\n");
}
