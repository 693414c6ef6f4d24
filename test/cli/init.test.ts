import { readFileSync, rmSync } from "node:fs";
import { PLUGIN, Project, run, TS59, TS6, TS7, tsconfig } from "../support/project";
import { ENCODINGS, snapshot } from "../support/snapshot";
import { create, ENTRY, init, MAIN, manifest, scriptsIn, succeeds, tools } from "./support";

describe("the tsconfig entry", () => {
  test("is added in the layout of each file", () => {
    const cases: [before: string, after: string][] = [
      [
        '{\n  "compilerOptions": {\n    "strict": true // keep\n    /* end */\n  }\n}',
        `{\n  "compilerOptions": {\n    "strict": true, // keep\n    /* end */\n    "plugins": [${ENTRY}]\n  }\n}`,
      ],
      [
        '{\n\t"compilerOptions": {\n\t\t"strict": true,\n\t},\n}\n',
        `{\n\t"compilerOptions": {\n\t\t"strict": true,\n\t\t"plugins": [${ENTRY}],\n\t},\n}\n`,
      ],
      [
        '{ "compilerOptions": { "strict": true } }',
        `{ "compilerOptions": { "strict": true, "plugins": [${ENTRY}] } }`,
      ],
      [
        '{\n    "include": ["."]\n}\n',
        `{\n    "include": ["."],\n    "compilerOptions": {\n        "plugins": [${ENTRY}]\n    }\n}\n`,
      ],
      [
        '{ "compilerOptions": { "plugins": [\n  { "name": "next" } // a, b\n] } }',
        `{ "compilerOptions": { "plugins": [\n  { "name": "next" }, // a, b\n  ${ENTRY}\n] } }`,
      ],
      [
        '{ "compilerOptions": { "plugins": [] } }',
        `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
      ],
      [
        '{ "compilerOptions": { "plugins": null } }',
        `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
      ],
      [
        "// nothing yet",
        `// nothing yet\n{\n  "compilerOptions": {\n    "plugins": [${ENTRY}]\n  }\n}\n`,
      ],
      [
        '{ "compilerOptions": { "plugins": [{ "name": "buildwright" }] } }',
        `{ "compilerOptions": { "plugins": [${ENTRY}] } }`,
      ],
    ];
    const split =
      '{ "compilerOptions": { "plugins": [{ "name": "buildwright/plugin" }, { "transform": "buildwright/plugin", "transformProgram": true }] } }';
    cases.push([split, split]);
    const project = create({
      "tsconfig.json": { files: [], references: cases.map((_, index) => ({ path: `p${index}` })) },
      ...Object.fromEntries(cases.map(([before], index) => [`p${index}/tsconfig.json`, before])),
    });
    init(project);
    expect(cases.map((_, index) => project.read(`p${index}/tsconfig.json`))).toEqual(
      cases.map(([, after]) => after),
    );
  });

  test.each(Object.entries(ENCODINGS))("keeps %s", (_, encode) => {
    const text = (added: string) =>
      `{\n  // café\n  "compilerOptions": {\n    "strict": true,\n${added}  },\n}\n`;
    const project = create({ "tsconfig.json": encode(text("")) });
    init(project);
    expect(readFileSync(project.path("tsconfig.json"))).toEqual(
      encode(text(`    "plugins": [${ENTRY}],\n`)),
    );
  });

  test("keeps inherited plugins, and the options of an entry that the file hid", () => {
    const base = { compilerOptions: { plugins: [{ name: "other", level: [1, 2] }] } };
    const inheriting = create({ "base.json": base, "tsconfig.json": { extends: "./base" } });
    expect(init(inheriting)).toContain("inherited from base.json");
    expect(JSON.parse(inheriting.read("tsconfig.json")).compilerOptions.plugins).toEqual([
      ...base.compilerOptions.plugins,
      PLUGIN,
    ]);
    expect(JSON.parse(inheriting.read("base.json"))).toEqual(base);

    const entry = { ...PLUGIN, setterPrefix: "with" };
    const hiding = create({
      "base.json": tsconfig({ plugins: [entry] }),
      "tsconfig.json": {
        extends: "./base.json",
        compilerOptions: { plugins: [{ name: "other" }] },
      },
    });
    init(hiding);
    expect(JSON.parse(hiding.read("tsconfig.json")).compilerOptions.plugins).toEqual([
      { name: "other" },
      entry,
    ]);
  });

  test("is completed in a base of the project's own, but never in a package", () => {
    const base = { compilerOptions: { plugins: [{ name: PLUGIN.name }] } };
    const own = create({ "base.json": base, "tsconfig.json": '{ "extends": "./base" }' });
    init(own);
    expect(own.read("tsconfig.json")).toBe('{ "extends": "./base" }');
    expect(JSON.parse(own.read("base.json")).compilerOptions.plugins).toEqual([PLUGIN]);

    const packaged = create({
      "node_modules/base/tsconfig.json": base,
      "tsconfig.json": { extends: "base" },
    });
    init(packaged);
    expect(JSON.parse(packaged.read("node_modules/base/tsconfig.json"))).toEqual(base);
    expect(JSON.parse(packaged.read("tsconfig.json")).compilerOptions.plugins).toEqual([PLUGIN]);
  });

  test("goes into a solution only when its projects extend it", () => {
    const app = '{ "extends": "./tsconfig.json", "include": ["src"] }';
    const project = create({
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": app,
    });
    init(project);
    expect(project.read("tsconfig.json")).toContain(ENTRY);
    expect(project.read("tsconfig.app.json")).toBe(app);
  });

  test("is found from a subfolder, and by --project", () => {
    const project = create({
      "tsconfig.json": "{}",
      "config/other.json": '{ "include": ["../src"] }',
    });
    expect(run("buildwright", ["init"], project.path("src"), project.env).stdout).toContain(
      "../tsconfig.json: added",
    );
    expect(init(project, "-p", "config/other.json")).toContain("config/other.json: added");
  });
});

describe.each([TS59, TS6, TS7])("after tsc --init of $name", (toolchain) => {
  test.each([
    ["an empty package", false, "module"],
    ["a package with sources", true, "commonjs"],
  ])("%s that is CommonJS compiles and runs", (_, hasSources, type) => {
    const project = new Project(toolchain, {
      "package.json": manifest({ type: "commonjs" }),
      ...(hasSources && { "src/index.ts": MAIN }),
    });
    rmSync(project.path("tsconfig.json"));
    succeeds(project, "tsc", "--init");
    const comments = project.read("tsconfig.json").match(/^ *\/\/.*/gm);
    init(project);
    expect(project.read("tsconfig.json").match(/^ *\/\/.*/gm)).toEqual(comments);
    expect(JSON.parse(project.read("package.json")).type).toBe(type);
    succeeds(project, "buildwright", "tsc");
    expect(succeeds(project, "node", "src/index.js")).toContain("Ada");
  });
});

test.each([
  [
    "tsconfig.json",
    '{\n  "compilerOptions": { "strict": true "noEmit": true }\n}',
    "tsconfig.json(2,39): invalid JSON: ',' expected.",
  ],
  ["package.json", "{ name: 1 }", "package.json(1,3): invalid JSON"],
])("a malformed %s fails with its position, and nothing is written", (file, text, message) => {
  const project = create({ "tsconfig.json": "{}", [file]: text });
  const before = snapshot(project.directory);
  expect(project.run("buildwright", "init")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
  expect(snapshot(project.directory)).toEqual(before);
});

test.each([
  ["sources beside package.json", { "main.ts": MAIN }, "dist/main.js"],
  ["only a tool's configuration", { "tool.config.ts": "export default {};" }, "dist/index.js"],
])("a package with %s gets a tsconfig that compiles", (_, files, output) => {
  const project = new Project(TS7, { "package.json": manifest(), ...files });
  rmSync(project.path("tsconfig.json"));
  init(project);
  succeeds(project, "buildwright", "tsc");
  expect(succeeds(project, "node", output)).toContain("Ada");
});

test.each([".prettierrc.js", ".config/tool.js", "bin/cli"])(
  "a package whose only code is %s stays CommonJS",
  (file) => {
    const project = new Project(TS6, {
      "package.json": manifest({ type: undefined }),
      "tsconfig.json": { compilerOptions: { module: "nodenext", verbatimModuleSyntax: true } },
      [file]: "module.exports = {};",
    });
    init(project);
    succeeds(project, "node", file);
  },
);

test("a project whose tools work without a tsconfig is not given one", () => {
  const project = create({ "package.json": manifest({ scripts: { build: "tsc src/main.ts" } }) });
  rmSync(project.path("tsconfig.json"));
  expect(init(project)).toContain(`"plugins": [${ENTRY}]`);
  expect(project.exists("tsconfig.json")).toBe(false);
  succeeds(project, "npm", "run", "build");
  expect(succeeds(project, "node", "src/main.js")).toBe("Ada\n");
});

test("typegen is set up for a linter that uses types, and for nothing else", () => {
  const scripts = { build: "tspc -b", lint: "eslint ." };
  const project = create(
    {
      "package.json": manifest({ scripts, ...tools("typescript-eslint") }),
      "eslint.config.js": "// projectService: true\nexport default tseslint.configs.recommended;",
      ".gitignore": "dist\r\nnode_modules",
    },
    TS7,
  );
  init(project);
  expect(scriptsIn(project)).toEqual({ ...scripts, build: "buildwright tsc -b" });
  expect(project.exists("src/main.buildwright.d.ts")).toBe(false);

  const lint = { a: "npm run gen && eslint .", prec: "run-s g*", c: "eslint ." };
  project.write({
    "package.json": manifest({ scripts: { ...lint, gen: "buildwright typegen", d: "eslint ." } }),
    "eslint.config.js": "export default [{ parserOptions: { projectService: true } }];",
  });
  init(project);
  expect(scriptsIn(project)).toEqual({
    ...lint,
    gen: "buildwright typegen",
    d: "buildwright typegen && eslint .",
  });
  expect(project.read(".gitignore")).toMatch(/^dist\r\nnode_modules\r\n[^]*\.d\.\*ts\r\n/);
  succeeds(project, "tsc", "--noEmit");
});

test("a write that fails half-way leaves the file whole", () => {
  const project = create({ "tsconfig.json": `// ${"x".repeat(2000)}\n{}` });
  const before = snapshot(project.directory);
  // The limit on a file's size stands in for a full disk.
  expect(project.run("bash", "-c", 'trap "" XFSZ; ulimit -f 1; buildwright init')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Could not change tsconfig.json"),
  });
  expect(snapshot(project.directory)).toMatchObject(before);
});

test("a package that is listed but missing is installed as the lockfile has it", () => {
  const project = create(
    {
      "package.json": manifest({ scripts: { build: "tspc" }, ...tools("ts-patch") }),
      "node_modules/typescript/package.json": { version: "5.9.3" },
    },
    TS7,
  );
  expect(succeeds(project, "buildwright", "init", "--dry-run", "--install")).toMatch(
    /^Would run: npm install$/m,
  );
});

test("a dry run in an empty folder shows the new files, and the install that it would run", () => {
  const project = new Project(TS6, {
    "package.json": manifest({ dependencies: {} }),
    "bun.lock": "",
  });
  rmSync(project.path("tsconfig.json"));
  const before = snapshot(project.directory);
  const output = succeeds(project, "buildwright", "init", "--dry-run", "--install");
  expect(output).toMatch(/^Would run: bun add buildwright@[\d.]+$/m);
  expect(output).toContain("--- /dev/null\n+++ b/tsconfig.json\n");
  expect(output).toMatch(/^\+\+\+ b\/src\/index\.ts\n[^]*^\+@Builder$/m);
  expect(snapshot(project.directory)).toEqual(before);
});
