import { newerNode } from "../support/other-nodes.cjs";
import { Project, tsconfig } from "../support/project";
import { DECORATED, DECORATOR_MODES, MISTAKE, sampleApp, SETTER } from "../support/sample-app";
import { TOOLS } from "../support/toolchains";

describe.each(["this Node", "node22", "node24"])("%s", (name) => {
  const start = (project: Project, file = "src/main.ts") => {
    const node = name === "this Node" ? process.execPath : newerNode(name);
    return project.run(node, "--import", "buildwright/register", file);
  };

  test.each(["module", "commonjs"])(
    "runs a %s package however its files are saved, with the user's lines in stack traces",
    (type) => {
      const { project, expected } = sampleApp(TOOLS);
      const { stdout, stderr } = start(project.write({ "package.json": { type } }));
      expect(stderr).toBe("");
      expect(stdout.trim().split("\n")).toEqual(expected);
    },
  );

  test("gives CommonJS its whole require, and lets the two formats load each other", () => {
    const project = new Project(TOOLS, {
      "package.json": {},
      "src/main.ts": `import { setter } from "./tag";
        import folder = require("./folder");
        console.log(require.main === module, typeof require.cache, setter, folder.kind);
        void import("./late.mjs");`,
      "src/tag.ts": SETTER.replace("console.log(setter);", ""),
      "src/folder/index.ts": `export enum Kind { Folder = "folder" }\nexport const kind = Kind.Folder;`,
      "src/late.mts": `import { setter } from "./tag.js";
        import { kind } from "./folder";
        import { which } from "./both.js";
        import path = require("node:path");
        console.log(await Promise.resolve(setter), kind, which, path.posix.sep);`,
      "src/both.ts": `export const which = "ts";`,
      "src/both.js": `exports.which = "js";`,
    });
    expect(start(project).output).toBe("true object label folder\nlabel folder ts /\n");
  });

  test("fails on a mistake, with its place", () => {
    const { status, stderr } = start(new Project(TOOLS, { "src/main.ts": MISTAKE.text }));
    expect(stderr).toMatch(MISTAKE.report);
    expect(status).toBe(1);
  });
});

test.each(DECORATOR_MODES)("compiles as $options says", ({ options, outcome }) => {
  const project = new Project(TOOLS, {
    "src/main.ts": DECORATED,
    "tsconfig.json": tsconfig(options),
  });
  expect(project.run("node", "--import", "buildwright/register", "src/main.ts").output.trim()).toBe(
    outcome,
  );
});

test("a package without a type runs in the format that its tsconfig compiles to", () => {
  const project = new Project(TOOLS, {
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "esnext" }),
    "src/main.ts": `${SETTER}await 0;`,
  });
  expect(project.run("node", "--import", "buildwright/register", "src/main.ts").output).toBe(
    "label\n",
  );
});
