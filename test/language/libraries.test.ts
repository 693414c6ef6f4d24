import { readdirSync } from "node:fs";
import { expectSuccess } from "../support/expected";
import { Project, ROOT, TS6, TS7, tsconfig } from "../support/project";

test("declarations hold under isolatedDeclarations and stripInternal, and a consumer can export what it infers", () => {
  const project = new Project(TS6, {
    "tsconfig.json": tsconfig({
      declaration: true,
      isolatedDeclarations: true,
      stripInternal: true,
      useDefineForClassFields: false,
    }),
    "src/model.ts": `import { Builder } from "buildwright";
/** @internal */
export interface Trace { depth: number }
/** @internal */
@Builder export class Hidden { id!: number; }
@Builder
export class Entry {
  name!: string;
  size = 1;
  private at = new Date(0);
  #counts = new Map<string, number>();
  /** @internal */
  trace?: Trace;
  describe(): string { return \`\${this.at.getTime()} \${this.#counts.size}\`; }
}`,
    "app/tsconfig.json": tsconfig({
      plugins: [],
      declaration: true,
      skipLibCheck: false,
      types: [],
    }),
    "app/src/main.ts": `import { Entry } from "../../out/model.js";
export const started = Entry.builder().at(new Date(5)).counts(new Map([["a", 1]]));
export const attempt = started.name("n").$tryBuild();
console.log(attempt.ok && attempt.value.describe());
// @ts-expect-error the private field keeps its type
export const refused = () => started.at(5);`,
  });
  expect(
    project.run("tspc").output +
      project.run("tsc", "-p", "app").output +
      project.run("node", "app/out/main.js").output,
  ).toBe("5 1\n");
});

// Each folder holds what that release compiled from its src/. It is never compiled again.
describe.each(readdirSync(`${ROOT}/test/fixtures/released`))(
  "a library compiled with %s",
  (version) => {
    test.each([
      ["TypeScript 6", TS6, ["tspc"]],
      ["TypeScript 7", TS7, ["buildwright", "tsc"]],
    ])("can be used and extended on %s", (_, toolchain, command) => {
      const project = new Project(toolchain, {
        "tsconfig.json": tsconfig({ skipLibCheck: false, types: ["node"] }),
      })
        .copy(`test/fixtures/released/${version}/out`, "library")
        .copy(`test/fixtures/released/${version}/app`, "src");
      expect(project.run(...command).output + project.run("node", "out/main.js").output).toBe(
        "works\n",
      );
    });
  },
);

test.each([
  ["TypeScript 6", TS6, ["tspc"]],
  ["TypeScript 7", TS7, ["buildwright", "tsc"]],
])(
  "a compiled library's own methods and lean builders can be used and extended on %s",
  (_, toolchain, command) => {
    const project = new Project(toolchain, {
      "tsconfig.json": tsconfig(
        { declaration: true, rootDir: "library", outDir: "src" },
        { include: ["library"] },
      ),
      "app.json": tsconfig({ skipLibCheck: false, outDir: "out" }),
    });
    project.copy("test/fixtures/behaviour/_menu.ts", "library/_menu.ts");
    expectSuccess(project.run(...command));
    for (const name of ["_support", "own-methods", "parents-elsewhere"]) {
      project.copy(`test/fixtures/behaviour/${name}.ts`, `src/${name}.ts`);
    }
    expect(expectSuccess(project.run(...command, "-p", "app.json"))).toBe("");
    project.write({ "out/_menu.js": project.read("src/_menu.js") });
    expectSuccess(project.run("node", "out/own-methods.js"));
    expectSuccess(project.run("node", "out/parents-elsewhere.js"));
  },
);
