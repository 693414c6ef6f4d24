// What doctor makes of a project's files. test/stacks runs the tools themselves.
import { runDoctor } from "../../../packages/cli/src/setup/doctor";
import { type Files, temporaryFolder } from "../../support/source";

const PLUGIN = "buildwright/plugin";
const SOUND = {
  "tsconfig.json": {
    compilerOptions: { plugins: [{ name: PLUGIN, transform: PLUGIN, transformProgram: true }] },
  },
  "node_modules/buildwright/package.json": { version: "0.2.0" },
  "node_modules/typescript/package.json": { version: "6.0.3" },
  "src/user.ts": 'import { Builder } from "buildwright";\n@Builder export class User { id = 1 }',
};

function doctor(files: Files, manifest: object = {}) {
  const packageJson = { dependencies: { buildwright: "*" }, ...manifest };
  const root = temporaryFolder({ ...SOUND, "package.json": packageJson, ...files });
  const log = jest.spyOn(console, "log").mockImplementation();
  try {
    runDoctor(root);
    return log.mock.calls.join("\n");
  } finally {
    log.mockRestore();
  }
}

const WORKFLOW = ".github/workflows/ci.yml";
const workflow = (...commands: string[]) => ({
  [WORKFLOW]: { jobs: { tsc: { steps: commands.map((run) => ({ run })) } } },
});

describe("stock tsc that checks types outside the scripts", () => {
  test.each<[string, Files, object?]>([
    ["ci.yml", workflow("npx tsc --noEmit")],
    ["ci.yml", workflow("npx tsc --noEmit", "npx buildwright typegen")],
    ["config.yml", { ".circleci/config.yml": "steps:\n  - run:\n      command: npx tsc --noEmit" }],
    ["pre-commit", { ".husky/pre-commit": "npx tsc --noEmit\n" }],
    [".lintstagedrc", { ".lintstagedrc": { "*.ts": ["prettier -w", "bash -c 'tsc --noEmit'"] } }],
    ["package.json", {}, { "lint-staged": { "*.ts": "tsc --noEmit" } }],
  ])("is an error in %s", (name, files, manifest = {}) => {
    expect(doctor(files, manifest)).toMatch(new RegExp(`${name}: error: .* calls stock tsc`));
  });

  test.each<[Files, object?]>([
    [workflow("npx buildwright typegen", "npx tsc --noEmit")],
    [workflow("npm run types && npx tsc --noEmit"), { types: "buildwright typegen" }],
    [workflow("npx tsc --noEmit"), { prepare: "buildwright typegen" }],
    [workflow("npx tsc --version")],
  ])("is none in %j", (files, scripts = {}) => {
    expect(doctor(files, { scripts })).toContain("No problems found");
  });
});

test("a pipeline that calls a checker itself must run typegen first", () => {
  const warning = /ci\.yml: warning: It runs typedoc/;
  expect(doctor(workflow("npx typedoc"))).toMatch(warning);
  expect(doctor(workflow("npx buildwright typegen", "npx typedoc"))).not.toMatch(warning);
});

describe("CDK", () => {
  const stack = (code: string) =>
    doctor({
      "cdk.json": {},
      "lib/stack.ts": code,
      "lib/stack.greet.ts": 'import "../src/user";',
      "src/handler.ts": 'import "./user";',
      "plain.ts": "",
    });
  const withEntry = (entry: string) => `new NodejsFunction(this, "a", { entry: ${entry} });`;

  test.each([
    [withEntry('"src/handler.ts"'), "src/handler.ts"],
    [withEntry('path.join(__dirname, "..", "src", "handler.ts")'), "src/handler.ts"],
    [withEntry("`${__dirname}/../src/handler.ts`"), "src/handler.ts"],
    [withEntry('require.resolve("../src/handler.ts")'), "src/handler.ts"],
    [withEntry('fileURLToPath(new URL("../src/handler.ts", import.meta.url))'), "src/handler.ts"],
    ['new lambda.NodejsFunction(this, "greet");', "lib/stack.greet.ts"],
  ])("gets the exact edit for %s", (code, source) => {
    expect(stack(code)).toContain(`entry: ".buildwright/${source}"`);
  });

  test.each([
    withEntry('path.join(folder, "plain.ts")'),
    withEntry("props.entry"),
    "class Fn extends lambda.NodejsFunction {}",
    'import { NodejsFunction as Fn } from "aws-cdk-lib/aws-lambda-nodejs";',
  ])("is not vouched for with %s", (code) => {
    expect(stack(code)).toMatch(/not verified +CDK[^]*buildwright expand/);
  });

  test("needs nothing for a function that imports no builder", () => {
    expect(stack(withEntry('"plain.ts"'))).toContain("No problems found");
  });
});

test("a checker is not vouched for while the tsconfig leaves out typegen's files", () => {
  const tsconfig = { ...SOUND["tsconfig.json"], files: ["src/user.ts"] };
  expect(doctor({ "tsconfig.json": tsconfig }, { devDependencies: { typedoc: "*" } })).toMatch(
    /not verified +TypeDoc[^]*Fix: Add "src\/\*\*\/\*\.buildwright\.d\.ts" to "include"/,
  );
});

test.each<[string, Files]>([
  ["./base.js", { "base.js": "export default tseslint.configs.strictTypeChecked;" }],
  [
    "@app/eslint-config/base",
    {
      "lint/package.json": { name: "@app/eslint-config" },
      "lint/base.js": "export default { parserOptions: { projectService: true } };",
    },
  ],
])("finds the rules that use types in %s", (specifier, files) => {
  const config = { "eslint.config.js": `export { default } from "${specifier}";` };
  const manifest = { workspaces: ["lint"], scripts: { lint: "eslint ." } };
  expect(doctor({ ...files, ...config }, manifest)).toMatch(/broken +typescript-eslint/);
});

test.each([
  ["nuxt", 'builder: "rspack"', /not built with Vite/],
  ["rslib", "lib: [{ dts: { tsgo: true } }]", /"tsgo", Rslib makes declarations without/],
])("names an option of %s that goes round the plugin", (tool, option, message) => {
  expect(doctor({ [`${tool}.config.ts`]: `export default { ${option} };` })).toMatch(message);
});

test("names the command that generates a missing tsconfig", () => {
  const files = { "tsconfig.json": { extends: "./.nuxt/tsconfig.json" } };
  expect(() => doctor(files)).toThrow('Run "npx nuxt prepare" first');
});

test("notes where Jest cannot follow the files that a builder imports", () => {
  const scripts = { test: "jest --watch" };
  const ours = { transform: { "\\.ts$": "buildwright/jest" } };
  const note = /note: [^]*dependencyExtractor[^]*No problems found/;
  expect(doctor({}, { scripts, jest: ours })).toMatch(note);
  const told = { ...ours, dependencyExtractor: "buildwright/jest" };
  expect(doctor({}, { scripts, jest: told })).not.toContain("note:");
  const patched = {
    transform: { "\\.ts$": ["ts-jest", { compiler: "ts-patch/compiler", isolatedModules: true }] },
  };
  expect(doctor({}, { scripts, jest: patched })).toMatch(/note: .*ts-jest.*\n.*jest --clearCache/);
});

test("notes that ts-loader alone cannot follow them either", () => {
  const rule = '{ loader: "ts-loader", options: { compiler: "ts-patch/compiler" } }';
  const note = /note: By itself, ts-loader/;
  expect(
    doctor({ "webpack.config.js": `export default { module: { rules: [${rule}] } };` }),
  ).toMatch(note);
  const nest = { "nest-cli.json": { compilerOptions: { webpack: true } } };
  expect(doctor(nest, { scripts: { build: "nest build" } })).toMatch(note);
});

test.each([
  ["5.4.5", PLUGIN, 'warning: The buildwright/plugin entry lacks "name": "buildwright",'],
  ["5.4.5", "buildwright", "No problems found"],
  ["6.0.3", "buildwright", "No problems found"],
])("on TypeScript %s, an entry named %s: %s", (version, name, message) => {
  const plugins = [{ name, transform: PLUGIN, transformProgram: true }];
  const files = {
    "tsconfig.json": { compilerOptions: { plugins } },
    "node_modules/typescript/package.json": { version },
  };
  expect(doctor(files)).toContain(message);
});

test("notes that tspc's watcher misses edits, but only with project references", () => {
  const manifest = { scripts: { dev: "tspc -b -w" } };
  const solution = { ...SOUND["tsconfig.json"], references: [{ path: "lib" }] };
  const files = { "tsconfig.json": solution, "lib/tsconfig.json": SOUND["tsconfig.json"] };
  expect(doctor(files, manifest)).toMatch(/note: .*\n.*"buildwright tsc -b --watch"/);
  expect(doctor({}, manifest)).not.toContain("note:");
});
