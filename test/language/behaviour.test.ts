import { readdirSync } from "node:fs";
import { Project, ROOT, TS59, TS6, TS7, tsconfig } from "../support/project";

// Each fixture asserts values as it runs, and marks what the compiler must refuse with
// an expected error.
const PROGRAMS = readdirSync(`${ROOT}/test/fixtures/behaviour`).filter(
  (name) => !name.startsWith("_"),
);

const STRICTEST = {
  declaration: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
};

describe.each([
  ["tspc 6, standard decorators, the strictest flags", TS6, "tspc", "module", STRICTEST],
  [
    "tspc 6, experimental decorators, CommonJS",
    TS6,
    "tspc",
    "commonjs",
    { experimentalDecorators: true, useDefineForClassFields: false },
  ],
  [
    "tspc 5.9, ES2017",
    TS59,
    "tspc",
    "module",
    { target: "es2017", lib: ["es2022"], declaration: true },
  ],
  [
    "TypeScript 7, standard decorators, the strictest flags",
    TS7,
    "buildwright tsc",
    "module",
    { ...STRICTEST, skipLibCheck: false, lib: ["esnext", "dom"] },
  ],
  [
    "TypeScript 7, experimental decorators",
    TS7,
    "buildwright tsc",
    "module",
    { experimentalDecorators: true },
  ],
])("%s", (_, toolchain, command, type, options) => {
  let project: Project;
  let compiled;
  beforeAll(() => {
    project = new Project(toolchain, {
      "package.json": { type },
      "tsconfig.json": tsconfig(options),
    }).copy("test/fixtures/behaviour", "src");
    const [program, ...args] = command.split(" ");
    compiled = project.run(program, ...args);
  });

  test("compiles", () => expect(compiled).toMatchObject({ output: "", status: 0 }));
  test.each(PROGRAMS)("%s", (name) =>
    expect(project.run("node", `out/${name.replace(".ts", ".js")}`)).toMatchObject({
      output: "",
      status: 0,
    }),
  );
});
