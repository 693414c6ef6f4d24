// What init writes for each stack, and where it holds back. test/stacks runs the results.
import { Project, TS6 } from "../support/project";

function project(scripts: object, files: object, manifest: object = {}) {
  return new Project(TS6, {
    "package.json": { type: "module", scripts, dependencies: { buildwright: "*" }, ...manifest },
    "src/index.ts": "export {};\n",
    ...files,
  });
}

const NEXT = { dev: "next dev" };
const BUN = { start: "bun src/index.ts" };
const MOCHA = { test: "mocha test/*.ts" };

test.each([
  [
    NEXT,
    "next.config.js",
    "// Ours\nmodule.exports = withOther({ a: 1 })\n",
    '// Ours\nconst withBuildwright = require("buildwright/next")\n\nmodule.exports = withBuildwright(withOther({ a: 1 }))\n',
  ],
  [
    BUN,
    "bunfig.toml",
    '# Ours\npreload = "./a.ts" # too\n\n[test]\npreload = [\n  "./b.ts",\n]\n',
    '# Ours\npreload = ["buildwright/bun", "./a.ts"] # too\n\n[test]\npreload = [\n  "buildwright/bun",\n  "./b.ts",\n]\n',
  ],
  [
    BUN,
    "bunfig.toml",
    "[install]\r\nexact = true",
    'preload = ["buildwright/bun"]\r\n[install]\r\nexact = true\r\n\r\n[test]\r\npreload = ["buildwright/bun"]\r\n',
  ],
  [
    MOCHA,
    ".mocharc.yml",
    "require:\n  - tsx\n  - ./setup.js\nbail: true\n",
    "require:\n  - tsx\n  - ./setup.js\n  - buildwright/register\nbail: true\n",
  ],
  [
    {},
    "wrangler.toml",
    "# Ours\nmain = 'src/index.ts' # too\n\n[vars]\nmain = 'a'\n",
    `# Ours\nmain = ".buildwright/index.ts" # too\n\n[vars]\nmain = 'a'\n\n[build]\ncommand = "npx buildwright expand src/index.ts --out .buildwright --map-all"\n`,
  ],
  [
    {},
    "wrangler.json",
    '{ "main": "src/index.ts", "build": { "command": "make || true" } }',
    '{ "main": ".buildwright/index.ts", "build": { "command": "(make || true) && npx buildwright expand src/index.ts --out .buildwright --map-all" } }',
  ],
  [MOCHA, ".mocharc.yml", "require: tsx # Ours\n", "require: [tsx, buildwright/register] # Ours\n"],
  [
    { build: "babel src -x .ts" },
    "babel.config.cjs",
    "module.exports = (api) => {\n  api.cache(true);\n  return { presets: ['babel-preset-expo'], plugins: ['last'] };\n};\n",
    "module.exports = (api) => {\n  api.cache(true);\n  return { presets: ['babel-preset-expo'], plugins: ['buildwright/babel', 'last'] };\n};\n",
  ],
  [
    {},
    "playwright.config.js",
    "// @ts-check\nconst a = require('a');\nmodule.exports = {};\n",
    "// @ts-check\nrequire('buildwright/playwright');\nconst a = require('a');\nmodule.exports = {};\n",
  ],
])("with %j, init edits %s and keeps the rest of it", (scripts, file, before, after) => {
  const edited = project(scripts, { [file]: before });
  edited.run("buildwright", "init");
  expect(edited.read(file)).toBe(after);
});

test("init mends each call of a stack's command, and leaves the others", () => {
  const scripts = {
    a: ["tsx watch a.ts", "tsx watch --import=buildwright/register a.ts"],
    b: ["node --import=tsx b.ts", "node --import=tsx --import=buildwright/register b.ts"],
    c: ["mocha -r tsx c.ts", "mocha -r tsx --require buildwright/register c.ts"],
    d: ["swc src -d out && echo done", "buildwright swc src -d out && echo done"],
    e: ["nest build -b swc", "buildwright nest build -b swc"],
    f: ["deno run -A f.ts", "deno run --preload=./buildwright.preload.mjs -A f.ts"],
    g: ["tsx --version && nest generate && mocha out/*.js && deno run -A npm:tool g.ts"],
    h: ["cd other && tsx h.ts && swc src"],
    preinstall: ["npx tsx check.ts"],
  };
  const column = (index: number) =>
    Object.fromEntries(Object.entries(scripts).map(([name, texts]) => [name, texts.at(index)]));
  const edited = project(column(0), { "other/package.json": {} });
  edited.run("buildwright", "init");
  expect(JSON.parse(edited.read("package.json")).scripts).toMatchObject(column(-1));
});

test.each([
  [NEXT, "next.config.mjs", "export default function config() {}\n", {}, "withBuildwright("],
  [
    NEXT,
    "next.config.mjs",
    "export default {};\n",
    { dependencies: {}, devDependencies: { buildwright: "*" } },
    'Move buildwright to "dependencies"',
  ],
  [BUN, "bunfig.toml", 'preload = ["buildwright/bun"]\ntest.coverage = true\n', {}, "[test]"],
  [{}, "wrangler.toml", 'main = "src/index.ts"\nbuild = { command = "make" }\n', {}, "make && npx"],
  [
    {},
    "wrangler.json",
    '{ "env": { "a": { "main": "src/index.ts" } } }',
    {},
    '"a" is built without',
  ],
  [
    { build: "astro build" },
    "astro.config.mjs",
    "export default { vite: load() };",
    {},
    "vite: { plugins: [",
  ],
  [{ build: "tsup" }, "tsup.config.js", "export default { ...base };\n", {}, "esbuildPlugins: ["],
  [{ build: "tsup" }, "tsup.config.mjs", undefined, { tsup: { dts: true } }, "esbuildPlugins: ["],
  [
    {},
    "deno.json",
    `{ "compilerOptions": { "types": ["./deno-types.buildwright.d.ts"] },
       "tasks": { "start": "deno run --allow-read=data main.ts" } }`,
    {},
    "--preload",
  ],
])("with %j, init prints the edit and leaves %s", (scripts, file, before, manifest, advice) => {
  const left = project(scripts, before ? { [file]: before } : {}, manifest);
  expect(left.run("buildwright", "init").output).toContain(advice);
  expect(left.exists(file) ? left.read(file) : undefined).toBe(before);
  expect(left.run("buildwright", "doctor").status).toBe(1);
});

test("doctor names the nearest way where a tool leaves no route", () => {
  const scripts = {
    a: "bun build src/index.ts",
    b: "deno compile src/index.ts",
    c: "ts-node --swc src/index.ts",
    d: "mocha -r @swc-node/register test/*.ts",
  };
  const { status, output } = project(scripts, {}).run("buildwright", "doctor");
  expect(output).toMatch(/"bun build", which takes no plugins[^]*Bun\.build/);
  expect(output).toMatch(/"deno compile", which takes no plugins.\n.*buildwright expand/);
  expect(output).toMatch(/"c" has ts-node compile without.*\n.*buildwright\/register/);
  expect(output).toMatch(/a loader that does not expand.*\n.*buildwright\/register/);
  expect(status).toBe(1);
});
