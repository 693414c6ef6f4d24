import { rmSync } from "node:fs";
import { PLUGIN, Project, TS59, TS6, TS7, type Toolchain, tsconfig } from "../support/project";
import { snapshot } from "../support/snapshot";

type Files = Record<string, string | object>;

const USER =
  'import { Builder } from "buildwright";\n@Builder\nexport class User {\n  name!: string;\n}\n';
const manifest = (rest: object = {}): Files => ({
  "package.json": { type: "module", dependencies: { buildwright: "*" }, ...rest },
});
const create = (files: Files, toolchain: Toolchain = TS6) =>
  new Project(toolchain, { ...manifest(), "src/user.ts": USER, ...files });

test("a sound project has no problems", () => {
  const scripts = { build: "rimraf out && buildwright tsc", start: "node out/user.js" };
  const { status, stdout } = create(manifest({ scripts })).run("buildwright", "doctor");
  expect(stdout.split("\n\n")).toEqual([
    expect.stringMatching(
      /^Checking tsconfig\.json \(Buildwright [\d.]+, TypeScript 6\.0\.3, Node [\d.]+\)$/,
    ),
    '  set up  tsc  script "build"',
    "No problems found.\n",
  ]);
  expect(status).toBe(0);
});

test("lists each tool with its state, and names what it does not know", () => {
  const scripts = {
    check: "buildwright tsc --noEmit",
    test: "c8 --reporter text vitest run",
    odd: "cross-env A=1 frobnicate src && $COMPILER",
    other: "npm --prefix client run build",
  };
  const project = create({
    ...manifest({ scripts, devDependencies: { cypress: "*" } }),
    "rollup.config.js": 'export default { plugins: [require("buildwright/rollup")()] };',
  });
  const rows = () => {
    const { status, stdout } = project.run("buildwright", "doctor");
    const [, list] = stdout.split("\n\n");
    return { status, stdout, rows: list!.split("\n").map((row) => row.trim().split(/ {2,}/)) };
  };
  expect(rows()).toMatchObject({
    status: 1,
    rows: [
      ["broken", "Vitest", 'script "test"'],
      ["set up", "Rollup", "rollup.config.js"],
      ["set up", "tsc", 'script "check"'],
      ["not known", "frobnicate", 'script "odd"'],
      ["not known", "$COMPILER", 'script "odd"'],
      ["not known", "the scripts of client", 'script "other"'],
      ["not known", "cypress", "dependency cypress"],
    ],
  });
  expect(project.run("buildwright", "init").stdout).not.toContain("is set up");
  expect(rows()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /\nFound 0 errors and 0 warnings\. Not verified: frobnicate, .*\n$/,
    ),
  });
});

test.each<[string, Files, number, RegExp, Toolchain?]>([
  [
    "no entry",
    { "tsconfig.json": tsconfig({ plugins: [] }) },
    1,
    /no buildwright\/plugin entry.*\n {2}Fix: Add \{ "name".*\n {2}"buildwright init" does this/,
  ],
  [
    "a misplaced entry",
    { "tsconfig.json": { plugins: [PLUGIN] } },
    1,
    /outside "compilerOptions" is ignored/,
  ],
  [
    "an incomplete entry",
    { "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, transformProgram: undefined }] }) },
    1,
    /lacks "transformProgram": true/,
  ],
  [
    "a hidden entry",
    { "tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: { plugins: [] } } },
    1,
    /build\.json: error: .* replaces that of tsconfig\.json/,
  ],
  [
    "an unknown option",
    { "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, setterPrefx: "with" }] }) },
    1,
    /tsconfig\.json: error: BW025: .*setterPrefx/,
  ],
  [
    "imports that tsc refuses",
    {
      ...manifest({ type: "commonjs" }),
      "tsconfig.json": tsconfig({ verbatimModuleSyntax: true }),
    },
    1,
    /"verbatimModuleSyntax" is on/,
  ],
  [
    "stock tsc",
    manifest({ scripts: { build: "tsc -b" } }),
    1,
    /"build" calls stock tsc.*\n.*"buildwright tsc -b"/,
  ],
  [
    "plain Node",
    manifest({ scripts: { a: "node --import buildwright/register a.ts", b: "node b.ts" } }),
    1,
    /"b" loads TypeScript with node[^]*Found 1 error/,
  ],
  [
    "ts-patch on TypeScript 7",
    manifest({ scripts: { prepare: "ts-patch install" } }),
    1,
    /ts-patch does not run on TypeScript 7\.1\.2/,
    TS7,
  ],
  [
    "an unapplied ts-patch",
    manifest({ scripts: { prepare: "ts-patch install", build: "tsc" } }),
    1,
    /not patched yet/,
  ],
  [
    "a wrong pair",
    {
      ...manifest({ scripts: { build: "tspc" } }),
      "node_modules/ts-patch/package.json": { version: "4.0.1" },
    },
    1,
    /ts-patch 4\.0\.1 does not go with TypeScript 5\.9\.3.*\n.*-D ts-patch@3/,
    TS59,
  ],
  [
    "an old TypeScript",
    { "node_modules/typescript/package.json": { version: "5.3.3" }, "pnpm-lock.yaml": "" },
    1,
    /5\.3\.3 is too old.*\n.*pnpm add -D typescript/,
  ],
  [
    "output on TypeScript 7.0",
    {
      ...manifest({ scripts: { build: "buildwright tsc" } }),
      "node_modules/typescript/package.json": { version: "7.0.2" },
    },
    1,
    /7\.0\.2 .* only checks types.*\n.*typescript@\^7\.1/,
  ],
  [
    "a development dependency",
    manifest({ dependencies: {}, devDependencies: { buildwright: "*" } }),
    0,
    /only in "devDependencies"/,
  ],
  ["no dependency", manifest({ dependencies: {} }), 0, /missing from "dependencies"/],
  [
    "an unused plugin",
    {
      "vite.config.ts":
        'import bw from "buildwright/vite";\nexport default { plugins: [/* bw() */] };',
    },
    1,
    /Vite runs without/,
  ],
  [
    "a loader that checks types",
    {
      "webpack.config.js":
        'import bw from "buildwright/webpack";\nexport default { plugins: [bw()], module: { rules: [{ use: "ts-loader" }] } };',
    },
    0,
    /ts-loader checks types.*\n.*transpileOnly/,
  ],
  [
    "esbuild's command line",
    manifest({ scripts: { build: "esbuild src/user.ts --bundle" } }),
    1,
    /takes no plugins/,
  ],
  [
    "an esbuild script",
    {
      ...manifest({ devDependencies: { esbuild: "*" } }),
      "build.mjs": 'import { build } from "esbuild";\nbuild({});',
    },
    1,
    /build\.mjs: error: esbuild/,
  ],
  ["Jest", manifest({ jest: { preset: "ts-jest" } }), 1, /ts-jest checks types.*\n.*-D ts-patch@4/],
  [
    "a plugin that one of two configurations has",
    {
      "rollup.config.js":
        'import bw from "buildwright/rollup";\nexport default [{ plugins: [bw()] }, { plugins: [] }];',
    },
    1,
    /Rollup runs without/,
  ],
  [
    "a plugin under a condition",
    {
      "vite.config.js":
        'import bw from "buildwright/vite";\nexport default { plugins: [process.env.A && bw()] };',
    },
    0,
    /not verified +Vite[^]*Not verified: Vite\./,
  ],
  [
    "a compiler that has no route",
    manifest({ scripts: { build: "parcel build" } }),
    1,
    /broken +parcel/,
  ],
  [
    "stock tsc in a Dockerfile",
    { Dockerfile: "FROM node\nRUN npm ci \\\n  && npx tsc\n" },
    1,
    /Dockerfile: error: /,
  ],
  [
    "stock tsc in a workflow",
    { ".github/workflows/ci.yml": "name: It's CI\nsteps:\n  - run: npx tsc -b\n  - name: Don't\n" },
    1,
    /ci\.yml: error: /,
  ],
  [
    "no call in a workflow's job that is named tsc",
    { ".github/workflows/ci.yml": "jobs:\n  tsc: {}\n  b:\n    needs:\n      - tsc\n" },
    0,
    /No problems found/,
  ],
  [
    "no call in a pipeline's stage that is named tsc",
    { ".gitlab-ci.yml": "stages:\n  - tsc\na:\n  script:\n    - !reference [.b, script]\n" },
    0,
    /No problems found/,
  ],
  [
    "stock tsc behind an anchor in a pipeline",
    { ".gitlab-ci.yml": ".build: &build\n  - npx tsc\na:\n  script:\n    - *build\n" },
    1,
    /gitlab-ci\.yml: error: /,
  ],
  [
    "a package that it has never heard of, whose command brings a compiler",
    {
      ...manifest({ devDependencies: { shipit: "*", library: "*" } }),
      "node_modules/shipit/package.json": { bin: "cli.js", dependencies: { esbuild: "*" } },
      "node_modules/library/package.json": { peerDependencies: { typescript: "*" } },
    },
    0,
    /not known +shipit[^]*buildwright expand src --out[^]*Not verified: shipit\.\n$/,
  ],
  [
    "a platform's functions",
    { "netlify/functions/hello.ts": "" },
    0,
    /not known +Netlify[^]*buildwright expand src --out/,
  ],
  [
    "a checker whose files from typegen are missing",
    manifest({ devDependencies: { typedoc: "*" } }),
    0,
    /not verified +TypeDoc/,
  ],
  [
    "a cache that cannot be told of imported files",
    {
      ...manifest({ scripts: { start: "expo start" } }),
      "babel.config.json": { presets: ["babel-preset-expo"], plugins: ["buildwright/babel"] },
    },
    0,
    /note: .*cache[^]*"expo start --clear"[^]*No problems found/,
  ],
  [
    "buildwright tsc on a TypeScript that needs tspc",
    {
      ...manifest({
        scripts: { build: "buildwright tsc -b" },
        devDependencies: { "ts-patch": "3" },
      }),
      "node_modules/typescript/package.json": { version: "5.5.4" },
      "node_modules/ts-patch/package.json": { version: "3.3.0" },
    },
    1,
    /Set the script "build" to "tspc -b"/,
  ],
  [
    "TypeScript 7 under Plug'n'Play",
    {
      ...manifest({ scripts: { build: "buildwright tsc" } }),
      ".pnp.cjs": "exports.setup = () => {};",
    },
    1,
    /finds no package under Plug'n'Play/,
    TS7,
  ],
  [
    "stock tsc in a shell script",
    {
      ...manifest({ scripts: { build: "sh build.sh" } }),
      "build.sh": "set -e\n# all\nnpx tsc -b\n",
    },
    1,
    /build\.sh: error: .*stock tsc/,
  ],
  [
    "stock tsc in a script for Node",
    {
      ...manifest({ scripts: { build: "node build.js" } }),
      "build.js": 'import { spawnSync } from "node:child_process";\nspawnSync("npx", ["tsc"]);',
    },
    1,
    /build\.js: error: .*stock tsc/,
  ],
  ["VS Code's own TypeScript", { ".vscode/settings.json": "{}" }, 0, /VS Code uses its own/],
  [
    "unreadable settings, and goes on",
    { ".vscode/settings.json": "{ oops", ...manifest({ dependencies: {} }) },
    1,
    /"dependencies"[^]*settings\.json\(1,3\): invalid JSON/,
  ],
])("names %s, and changes nothing", (_, files, status, message, toolchain = TS6) => {
  const project = create(files, toolchain);
  const before = snapshot(project.directory);
  expect(project.run("buildwright", "doctor")).toMatchObject({
    status,
    stdout: expect.stringMatching(message),
  });
  expect(snapshot(project.directory)).toEqual(before);
});

test("names missing, outdated and orphaned files of typegen", () => {
  const project = create(manifest({ scripts: { check: "buildwright typegen && tsc --noEmit" } }));
  const doctor = () => project.run("buildwright", "doctor");
  expect(doctor()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("src/user.buildwright.d.ts: warning: This file is missing"),
  });
  project.run("buildwright", "typegen");
  expect(doctor().stdout).toContain("No problems found.");
  const stale = {
    status: 1,
    stdout: expect.stringContaining(
      "src/user.buildwright.d.ts: error: This file from typegen is out of date",
    ),
  };
  project.write({ "src/user.ts": USER.replace("name", "title") });
  expect(doctor()).toMatchObject(stale);
  rmSync(project.path("src/user.ts"));
  expect(doctor()).toMatchObject(stale);
});

test.each([
  ['{ "extends": "./nowhere" }', '"extends" names "./nowhere", which was not found'],
  ['{ "extends": "./tsconfig.json" }', "Circularity"],
  ['{ "extends": "./broken" }', "broken.json(2,1): invalid JSON: '}' expected."],
  ['{ "include": "src" }', 'tsconfig.json(1,14): "include" must be an array of strings.'],
  [
    '{ "references": [{ "path": "lib" }] }',
    '"references" names lib/tsconfig.json, which does not exist.',
  ],
])("fails on the tsconfig %s", (text, message) => {
  const project = create({ "tsconfig.json": text, "broken.json": '{ "compilerOptions": {}\n' });
  expect(project.run("buildwright", "doctor")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(message),
  });
});

test("has help for each command, and fails on an unknown one", () => {
  const project = create({});
  for (const name of ["init", "doctor", "expand"]) {
    expect(project.run("buildwright", name, "--help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Usage: buildwright ${name}`),
    });
  }
  expect(project.run("buildwright", "docter")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Did you mean doctor?"),
  });
});
