// Builders with real libraries: the programs beside this file, and the page of recipes.
import { readdirSync, readFileSync } from "node:fs";
import { Project, ROOT, type Toolchain, TS6, tsconfig } from "../support/project";

const LIBRARIES: Toolchain = {
  name: "libraries",
  packages: [
    ...TS6.packages,
    "typeorm@1.1.4",
    "sql.js@1.17.0",
    "sequelize@6.37.8",
    "pg-mem@3.0.14",
    "@mikro-orm/core@6.6.16",
    "@mikro-orm/libsql@6.6.16",
    "@nestjs/common@12.7.2",
    "@nestjs/mapped-types@12.0.1",
    "class-transformer@0.5.1",
  ],
};

const programs = readdirSync(`${__dirname}/programs`)
  .filter((file) => !file.startsWith("_"))
  .map((file) => file.replace(/\.ts$/, ""));
const page = readFileSync(`${ROOT}/docs/real-classes.md`, "utf8");
const recipes = Array.from(page.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => code);

const importing = (names: string[]) =>
  ["reflect-metadata", ...names].map((name) => `await import("${name}");`).join("\n");

describe.each([true, false])("useDefineForClassFields: %s", (useDefineForClassFields) => {
  let project: Project;
  let compiled: string;

  beforeAll(() => {
    project = new Project(LIBRARIES, {
      "tsconfig.json": tsconfig({
        useDefineForClassFields,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      }),

      "programs.js": importing(programs.map((name) => `./out/${name}.js`)),
      "recipes.js": importing(recipes.map((_, index) => `./out/recipe${index}.js`)),
      ...Object.fromEntries(recipes.map((code, index) => [`src/recipe${index}.ts`, code])),
    }).copy("test/libraries/programs", "src");
    compiled = project.run("buildwright", "tsc").output;
  });

  test("everything compiles without a warning", () => {
    expect(compiled).toBe("");
  });

  test("the programs' assertions hold", () => {
    expect(project.run("node", "programs.js")).toMatchObject({ output: "", status: 0 });
  });

  test("the recipes print what their comments say", () => {
    const stdout = Array.from(page.matchAll(/\/\/ => (.*\n)/g), ([, line]) => line).join("");
    expect(recipes.length).toBeGreaterThan(5);
    expect(project.run("node", "recipes.js")).toMatchObject({ stdout, stderr: "", status: 0 });
  });
});
