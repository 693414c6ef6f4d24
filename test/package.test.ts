import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  installed,
  Project,
  repositoryFiles,
  ROOT,
  run,
  tsconfig,
  userEnvironment,
} from "./support/project";
import { SETTER } from "./support/sample-app";
import { API_TOOLS } from "./support/toolchains";

const ALONE = { name: "alone", packages: [] };
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "rspack", "tsup", "tsdown"];
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const checker = (name: string, ...args: string[]) =>
  run(join(ROOT, "test/node_modules/.bin", name), args, ROOT);
const scratchFolder = (name: string) =>
  mkdtempSync(join(process.env.BUILDWRIGHT_SCRATCH!, "run", `${name}-`));

test("publint finds nothing to mend", () => {
  expect(checker("publint", "run", process.env.BUILDWRIGHT_TARBALL!, "--strict")).toMatchObject({
    status: 0,
    output: expect.not.stringMatching(/Errors|Warnings/),
  });
});

test("the types of every subpath are right in every module resolution", () => {
  const { status, stdout } = checker(
    "attw",
    process.env.BUILDWRIGHT_TARBALL!,
    "--format",
    "ascii",
    "--no-definitely-typed",
  );
  expect(stdout).toContain("No problems found");
  for (const subpath of Object.keys(manifest.exports)) {
    expect(stdout).toContain(`"buildwright${subpath.slice(1)}"`);
  }
  expect(status).toBe(0);
});

test("installing it adds one package with its licences, and no tsc", () => {
  const modules = join(installed(ALONE), "node_modules");
  expect(readdirSync(modules).filter((name) => !name.startsWith("."))).toEqual(["buildwright"]);
  expect(readdirSync(join(modules, ".bin"))).toEqual(["buildwright"]);
  expect(readFileSync(join(modules, "buildwright/LICENSE"), "utf8")).toContain("MIT");
  expect(readFileSync(join(modules, "buildwright/dist/THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(
    /^typescript [^]*^unplugin /m,
  );
});

test("ESM and CommonJS users get the same exports, and a plugin from each bundler's entry", () => {
  const body = (load: string) => `(async () => {
    const main = ${load}("buildwright");
    const plugins = [];
    for (const name of ${JSON.stringify(BUNDLERS)}) plugins.push(typeof (${load}("buildwright/" + name))${load === "require" ? "" : ".default"}());
    console.log(JSON.stringify({ names: Object.keys(main).sort(), plugins }));
  })();`;
  const project = new Project(ALONE, { "a.mjs": body("await import"), "a.cjs": body("require") });
  const [esm, commonjs] = ["a.mjs", "a.cjs"].map((file) =>
    JSON.parse(project.run("node", file).output),
  );
  expect(esm).toEqual({
    names: expect.arrayContaining(["Builder", "BuilderError", "Singular"]),
    plugins: BUNDLERS.map(() => "object"),
  });
  expect(commonjs).toEqual(esm);
});

test("the main entry and the run-time library load no compiler code", () => {
  const project = new Project(ALONE, {
    "a.cjs": `require("buildwright"); require("buildwright/runtime"); console.log(Object.keys(require.cache).join("\\n"));`,
    "hooks.mjs": `import { writeSync } from "node:fs";\nexport const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));`,
    "a.mjs": `import { register } from "node:module";
      register("./hooks.mjs", import.meta.url);
      await import("buildwright");
      await import("buildwright/runtime");`,
  });
  const folders = (file: string) => [
    ...new Set(project.run("node", file).stdout.match(/(?<=node_modules\/)[^/]+(?:\/dist\/\w+)?/g)),
  ];
  expect(folders("a.cjs")).toEqual(["buildwright/dist/cjs"]);
  expect(folders("a.mjs")).toEqual(["buildwright/dist/node"]);
});

test("the plugins fit the bundlers' own types, from ESM and CommonJS", () => {
  const config = `import rollup from "buildwright/rollup";
    import vite from "buildwright/vite";
    import esbuild from "buildwright/esbuild";
    import webpack from "buildwright/webpack";
    export const a: import("vite").PluginOption = vite();
    export const b: import("rollup").Plugin = rollup({ transpile: true });
    export const c: import("esbuild").Plugin = esbuild({ tsconfig: "tsconfig.json" });
    export const d: import("webpack").Configuration = { plugins: [webpack()] };
    // @ts-expect-error
    vite({ setterPrefix: "with" });`;
  const project = new Project(API_TOOLS, {
    "src/a.mts": config,
    "src/b.cts": config,
    "tsconfig.json": tsconfig({ noEmit: true }),
  });
  expect(project.run("tsc")).toMatchObject({ status: 0, output: "" });
});

test("no lockfile or npm setting names a registry", () => {
  const files = repositoryFiles().filter((file) =>
    /(?:lock\.(?:yaml|json)|\.lock|shrinkwrap\.json|\.npmrc)$/.test(file),
  );
  expect(files).toContain("pnpm-lock.yaml");
  const addresses = files.flatMap(
    (file) =>
      readFileSync(join(ROOT, file), "utf8").match(
        /^(?!\s*deprecated:).*(?:https?:\/\/|tarball:|registry\s*[=:]).*/gm,
      ) ?? [],
  );
  expect(addresses).toEqual([]);
});

describe("with only Node, npm and git", () => {
  let env: NodeJS.ProcessEnv;

  beforeAll(() => {
    const folders = userEnvironment().PATH!.split(delimiter);
    const bin = scratchFolder("bin");
    for (const name of ["node", "npm", "npx", "git", "sh"]) {
      symlinkSync(folders.map((folder) => join(folder, name)).find(existsSync)!, join(bin, name));
    }
    // A deployment installs with NODE_ENV=production, and must still get the tools that build the
    // package.
    env = {
      NODE_ENV: "production",
      PATH: [bin, ...folders.filter((folder) => !existsSync(join(folder, "pnpm")))].join(delimiter),
    };
  });

  /** What a clone would hold if the work in this checkout were committed. */
  function freshClone() {
    const clone = scratchFolder("clone");
    for (const file of repositoryFiles()) cpSync(join(ROOT, file), join(clone, file));
    const author = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
    ];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Snapshot"]]) {
      expect(run("git", args, clone)).toMatchObject({ status: 0 });
    }
    return clone;
  }

  function expectToWorkFrom(source: string) {
    const user = scratchFolder("user");
    writeFileSync(join(user, "package.json"), "{}");
    writeFileSync(join(user, "app.ts"), SETTER);
    expect(
      run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", source], user, env),
    ).toMatchObject({ status: 0 });
    expect(run("node", ["--import", "buildwright/register", "app.ts"], user, env).output).toBe(
      "label\n",
    );
  }

  test("npm pack in a fresh clone yields the package", () => {
    const clone = freshClone();
    const { status, stdout } = run("npm", ["pack", "--silent"], clone, env);
    expect({ status, stdout }).toEqual({
      status: 0,
      stdout: `buildwright-${manifest.version}.tgz\n`,
    });
    expectToWorkFrom(join(clone, stdout.trim()));
  });

  test("npm installs it from git", () => {
    expectToWorkFrom(`git+${pathToFileURL(freshClone())}`);
  });
});
