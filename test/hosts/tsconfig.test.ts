// A tsconfig means to the hosts what it means to tsc.
import { realpathSync, symlinkSync } from "node:fs";
import { Project, TS59, TS6, TS7 } from "../support/project";
import { entry, SETTER } from "../support/sample-app";

/** Prints the setter's name in each of the files, which tells whose entry the file got. */
function setters(project: Project, files: string[]) {
  project.write({ "all.cjs": files.map((file) => `require("./${file}");`).join("\n") });
  const { stdout, stderr } = project.run("node", "--require", "buildwright/register", "all.cjs");
  expect(stderr).toBe("");
  return stdout.trim().split("\n");
}

const base = (prefix: string) => ({ compilerOptions: { plugins: [entry(prefix)] } });

test("every form of extends that tsc takes brings the entry along", () => {
  const forms = [
    "../common/with.json",
    "..\\common\\with.json",
    "../common/with",
    ["../common/set.json", "../common/with.json"],
    "../common/chained.json",
    "../common/utf16.json",
    "app/config",
    "#config",
    "whole",
    "field",
    "conditional/base",
    "@scope/linked/base.json",
  ];
  const project = new Project(TS7, {
    "package.json": {
      name: "app",
      exports: { "./config": "./common/with.json" },
      imports: { "#config": "./common/with.json" },
    },
    "common/with.json": base("with"),
    "common/with/tsconfig.json": base("set"),
    "common/set.json": base("set"),
    "common/chained.json": `/* a comment */ { "extends": "./with.json", "compilerOptions": {}, }`,
    "common/utf16.json": Buffer.from(`\uFEFF${JSON.stringify(base("with"))}`, "utf16le"),
    "common/linked/base.json": { extends: "../with.json" },
    "node_modules/whole/tsconfig.json": base("with"),
    "node_modules/field/package.json": { tsconfig: "named.json" },
    "node_modules/field/named.json": base("with"),
    "node_modules/conditional/package.json": { exports: { "./base": { node: "./a.json" } } },
    "node_modules/conditional/a.json": base("with"),
    "node_modules/@scope/placeholder": "",
  });
  symlinkSync(
    project.path("common/linked"),
    project.path("node_modules/@scope/linked"),
    "junction",
  );
  const files = forms.map((form, index) => {
    project.write({ [`p${index}/tsconfig.json`]: { extends: form }, [`p${index}/a.ts`]: SETTER });
    expect(project.run("tsc", "-p", `p${index}`, "--listFilesOnly").status).toBe(0);
    return `p${index}/a.ts`;
  });
  expect(setters(project, files)).toEqual(forms.map(() => "withLabel"));
});

test("a file belongs to the project that tsc lists it in", () => {
  const files = [
    "src/a.ts",
    "src/deep/b.tsx",
    "src/a.test.ts",
    "src/.hidden/c.ts",
    "src/old/d.ts",
    "src/old/kept.ts",
    "lib/x1.ts",
    "lib/x12.ts",
    "tools/e.ts",
    "config/tools/f.ts",
  ];
  const project = new Project(TS7, {
    ...Object.fromEntries(files.map((file) => [file, SETTER])),
    "package.json": {},
    "tsconfig.json": { files: ["src/a.test.ts"], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { extends: "./config/base.json", files: ["src/old/kept.ts"] },
    "config/base.json": {
      ...base("with"),
      include: ["../src", "../lib/x?.ts", "${configDir}/tools"],
      exclude: ["../**/*.test.ts", "../src/old"],
    },
  });
  const listed = project
    .run("tsc", "-p", "tsconfig.app.json", "--listFilesOnly")
    .stdout.split("\n");
  const byTsc = files.map((file) => listed.includes(realpathSync(project.path(file))));
  expect(byTsc.filter(Boolean)).toHaveLength(5);
  expect(setters(project, files).map((name) => name === "withLabel")).toEqual(byTsc);
});

test("a tsconfig is read once, however many files it has", () => {
  const files = ["a", "b", "deep/c"].map((name) => `src/${name}.ts`);
  const project = new Project(TS7, {
    ...Object.fromEntries(files.map((file) => [file, SETTER])),
    "package.json": {},
    "count.cjs": `const fs = require("node:fs");
      const { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => {
        if (String(path).endsWith("tsconfig.json")) console.log("read");
        return readFileSync(path, ...rest);
      };
      require("buildwright/register");
      // A file that has only just been written is not trusted to stay as it is.
      setTimeout(() => ${JSON.stringify(files)}.forEach((file) => require("./" + file)), 100);`,
  });
  expect(project.run("node", "count.cjs").output).toBe("read\nlabel\nlabel\nlabel\n");
});

const DEFAULTS = {
  "package.json": {},
  "src/callable.js": "module.exports = () => {};",
  "src/script.ts": `console.log("strict", (function (this: unknown) { return this; })() === undefined);`,
  "src/main.ts": `import "reflect-metadata";
    import * as callable from "./callable.js";
    import "./script.js";
    const mark = (..._: unknown[]): void => {};
    class Plain { @mark name!: string | null; }
    console.log(typeof callable, "name" in new Plain(), (async () => {}).constructor.name);
    console.log(Reflect.getMetadata("design:type", Plain.prototype, "name").name);
    import("./callable.js").then((loaded) => console.log(Object.prototype.toString.call(loaded)));`,
};

describe.each([TS59, TS6, TS7])("the built-in compiler beside $name", (toolchain) => {
  test.each(["commonjs", "nodenext"])("has its defaults for module %s", (module) => {
    const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const output = { rootDir: "src", outDir: "out", allowJs: true, noCheck: true, types: [] };
    const project = new Project(toolchain, {
      ...DEFAULTS,
      "tsconfig.json": { compilerOptions: { module, ...decorators, ...output }, include: ["src"] },
    });
    expect(project.run("tsc")).toMatchObject({ status: 0 });
    const compiled = project.run("node", "out/main.js");
    expect(compiled.status).toBe(0);
    expect(project.run("node", "-r", "buildwright/register", "src/main.ts")).toEqual(compiled);
  });
});
