import { readFileSync, rmSync } from "node:fs";
import { expectSuccess } from "../support/expected";
import { PLUGIN, Project, run, TS59, TS6, TS7, type Toolchain, tsconfig } from "../support/project";
import { ENCODINGS, snapshot } from "../support/snapshot";
import { TOOLS } from "../support/toolchains";

const ENTRY =
  '{ "name": "buildwright/plugin", "transform": "buildwright/plugin", "transformProgram": true }';
const USER =
  'import { Builder } from "buildwright";\n\n@Builder\nexport class User {\n  name!: string;\n}\n';
const MAIN = `${USER}console.log(User.builder().name("Ada").build().name);\n`;
const manifest = (rest: object = {}) => ({
  private: true,
  type: "module",
  dependencies: { buildwright: "*" },
  ...rest,
});
const tools = (...names: string[]) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});

function create(files: ConstructorParameters<typeof Project>[1], toolchain: Toolchain = TS6) {
  return new Project(
    toolchain,
    { "package.json": manifest(), "src/main.ts": MAIN, ...files },
    "my app",
  );
}

/** Runs init, and a second time to see that it then changes nothing. */
function init(project: Project, ...args: string[]) {
  const first = project.run("buildwright", "init", ...args);
  expect(first).toMatchObject({ status: 0, stderr: "" });
  const files = snapshot(project.directory);
  expect(project.run("buildwright", "init", ...args).stdout).toMatch(/^Nothing/);
  expect(snapshot(project.directory)).toEqual(files);
  return first.stdout;
}

const succeeds = (project: Project, command: string, ...args: string[]) =>
  expectSuccess(project.run(command, ...args));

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

test("scripts that run tsc are changed, and no others", () => {
  const changed = {
    a: "@",
    b: "rimraf dist&&@ -b; @ --noEmit || exit 1",
    c: "cross-env A='x y' npx @ -p tsconfig.json",
    d: 'concurrently -k "@ -w" "node ."',
    tsc: "(cd src && @)",
  };
  const kept = {
    e: "tsc-alias && echo tsc 'tsc; tsc'",
    f: "npm run tsc && yarn tsc",
    g: "tsc --version",
    h: "tspc",
    i: "buildwright typegen && tsc --noEmit",
  };
  const scripts = (command: string) => ({
    ...Object.fromEntries(
      Object.entries(changed).map(([name, text]) => [name, text.replaceAll("@", command)]),
    ),
    ...kept,
  });
  const project = create({ "package.json": manifest({ scripts: scripts("tsc") }) });
  init(project);
  expect(project.read("package.json")).toBe(
    JSON.stringify(manifest({ scripts: scripts("buildwright tsc") }), null, 2),
  );
});

describe("bundlers", () => {
  test("a Vite template with a solution-style tsconfig builds and tests", () => {
    const options = {
      module: "esnext",
      moduleResolution: "bundler",
      target: "es2023",
      noEmit: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
    };
    const project = create(
      {
        "package.json": manifest({
          scripts: { build: "tsc -b && vite build" },
          ...tools("vite", "vitest"),
        }),
        "tsconfig.json": {
          files: [],
          references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
        },
        "tsconfig.app.json": {
          compilerOptions: { ...options, erasableSyntaxOnly: true, noUnusedLocals: true },
          include: ["src"],
        },
        "tsconfig.node.json": {
          compilerOptions: { ...options, types: ["node"] },
          include: ["vite.config.ts"],
        },
        "vite.config.ts":
          "import { defineConfig } from 'vite'\n\nexport default defineConfig({\n  plugins: [{ name: 'other' }],\n})\n",
        "index.html": '<script type="module" src="/src/main.ts"></script>',
        "main.test.js":
          'import { User } from "./src/main";\ntest("builds", () => expect(User.builder().name("Ada").build().name).toBe("Ada"));',
      },
      TOOLS,
    );
    const untouched = ["tsconfig.json", "tsconfig.node.json"].map((file) => project.read(file));
    init(project);
    expect(["tsconfig.json", "tsconfig.node.json"].map((file) => project.read(file))).toEqual(
      untouched,
    );
    expect(project.read("vite.config.ts")).toBe(
      "import { defineConfig } from 'vite'\nimport buildwright from 'buildwright/vite'\n\nexport default defineConfig({\n  plugins: [buildwright(), { name: 'other' }],\n})\n",
    );
    succeeds(project, "npm", "run", "build");
    succeeds(project, "vitest", "run", "--globals");
    succeeds(project, "buildwright", "doctor");
  });

  test("Vite without a configuration gets one, and Rollup, webpack and Rspack build with theirs", () => {
    const project = create(
      {
        "package.json": manifest(tools("vite")),
        "rollup.config.js":
          'export default [{ input: "src/main.ts", external: [/^buildwright/], output: { file: "out/rollup.js" } }];\n',
        "webpack.config.cjs":
          '// @ts-check\n/** @type {object} */\nconst config = {\n  entry: "./src/main.ts",\n  mode: "none",\n  output: { path: __dirname + "/out", filename: "webpack.cjs" }\n};\nmodule.exports = config;\n',
        "rspack.config.mjs":
          'export default () => ({\n  entry: "./src/main.ts",\n  output: { path: process.cwd() + "/out", filename: "rspack.cjs" },\n  plugins: [\n    // none\n  ],\n});\n',
      },
      TOOLS,
    );
    init(project);
    expect(project.read("webpack.config.cjs")).toMatch(
      /^\/\/ @ts-check\nconst buildwright = require\("buildwright\/webpack"\);\n\n\/\*\* @type/,
    );
    succeeds(project, "vite", "build", "--ssr", "src/main.ts", "--outDir", "out");
    succeeds(project, "rollup", "-c");
    succeeds(project, "webpack");
    succeeds(project, "rspack", "build");
    for (const file of ["main.js", "rollup.js", "webpack.cjs", "rspack.cjs"])
      expect(succeeds(project, "node", `out/${file}`)).toBe("Ada\n");
  });

  test("a configuration that is computed is left alone, with instructions", () => {
    const files = {
      "vite.config.ts":
        '// import buildwright from "buildwright/vite";\nexport default { ...base() };',
      "rollup.config.js": "const plugins = load();\nexport default { plugins };",
      "webpack.config.cjs":
        "module.exports = (env) => {\n  if (env.a) return other;\n  return { plugins: [] };\n};",
      "rspack.config.js": "export default { plugins: [",
      "jest.config.js": 'export default { preset: "react-native" };',
    };
    const project = create(files);
    const output = init(project);
    for (const [file, text] of Object.entries(files)) {
      expect(project.read(file)).toBe(text);
      expect(output).toContain(`${file}: error:`);
    }
    expect(output).toContain(
      'import buildwright from "buildwright/rollup";\n    plugins: [buildwright()]',
    );
  });
});

describe("Jest", () => {
  const tests = {
    "src/main.test.ts":
      'import { User } from "./main";\ntest("builds", () => expect(User.builder().name("Ada").build().name).toBe("Ada"));',
    "src/plain.test.js":
      'jest.mock("os", () => 1);\ntest("runs", () => expect(require("os")).toBe(1));',
  };

  test.each([
    ["no configuration", {}],
    [
      "a configuration without transform",
      { "jest.config.js": "module.exports = {\n  verbose: true,\n};\n" },
    ],
    [
      "another compiler",
      {
        "jest.config.json": {
          transform: { "\\.[jt]s$": ["@swc/jest", { jsc: { target: "es2022" } }] },
        },
      },
    ],
  ])("runs after %s", (_, files) => {
    const project = create(
      { "package.json": manifest({ type: "commonjs", ...tools("jest") }), ...tests, ...files },
      TOOLS,
    );
    init(project);
    expect(succeeds(project, "jest", "-i")).toContain("2 passed, 2 total");
  });
});

test("a NestJS project gets its entry once, both Jest configurations, typegen for its linter, and ts-patch", () => {
  const jest = { rootDir: "src", transform: { "^.+\\.(t|j)s$": "ts-jest" } };
  const scripts = {
    build: "nest build",
    lint: 'eslint "{src,test}/**/*.ts"',
    e2e: "jest --config ./test/jest-e2e.json",
  };
  const build = { extends: "./tsconfig.json", exclude: ["test"] };
  const project = create(
    {
      "package.json": manifest({
        type: undefined,
        scripts,
        ...tools("jest", "typescript-eslint"),
        jest,
      }),
      "tsconfig.json": tsconfig({
        plugins: undefined,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      }),
      "tsconfig.build.json": build,
      "test/jest-e2e.json": jest,
      "eslint.config.mjs":
        "export default [{ languageOptions: { parserOptions: { projectService: true } } }];",
      ".gitignore": "dist\r\nnode_modules",
    },
    TS59,
  );
  expect(init(project)).toContain("npm install -D ts-patch@3");
  expect(JSON.parse(project.read("tsconfig.build.json"))).toEqual(build);
  const edited = JSON.parse(project.read("package.json"));
  for (const { transform } of [edited.jest, JSON.parse(project.read("test/jest-e2e.json"))])
    expect(Object.values(transform)).toEqual(["buildwright/jest", "ts-jest"]);
  expect(edited.scripts).toEqual({
    ...scripts,
    lint: `buildwright typegen && ${scripts.lint}`,
    typegen: "buildwright typegen",
  });
  expect(project.read(".gitignore")).toBe("dist\r\nnode_modules\r\n*.buildwright.d.*ts\r\n");
  succeeds(project, "buildwright", "typegen", "--check");

  project.write({
    "package.json": { ...edited, ...tools("jest", "typescript-eslint", "ts-patch") },
  });
  expect(init(project)).toContain("Fix: npx ts-patch install");
  expect(JSON.parse(project.read("package.json")).scripts.prepare).toContain("ts-patch install");
});

test("the editor gets the project's TypeScript before 7, and typegen's files on 7", () => {
  const six = create({ ".vscode/settings.json": '{\n  // mine\n  "editor.tabSize": 2\n}\n' });
  init(six);
  const { "typescript.tsdk": folder, ...rest } = JSON.parse(
    six.read(".vscode/settings.json").replace("// mine\n", ""),
  );
  expect(six.exists(`${folder}/tsserver.js`)).toBe(true);
  expect(rest).toEqual({ "editor.tabSize": 2, "typescript.enablePromptUseWorkspaceTsdk": true });
  expect(six.exists(".gitignore")).toBe(false);

  const seven = create({ "package.json": manifest({ scripts: { build: "tspc -b" } }) }, TS7);
  init(seven);
  expect(JSON.parse(seven.read("package.json")).scripts).toEqual({
    build: "buildwright tsc -b",
    typegen: "buildwright typegen",
  });
  expect(seven.exists(".vscode")).toBe(false);
  succeeds(seven, "tsc", "--noEmit");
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
