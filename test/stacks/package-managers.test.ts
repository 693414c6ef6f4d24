import { InstalledProject, type Manager, packed } from "../cli/installed-project";
import { FORGETS_NAME, NAME, PRINTS_NAME, USER } from "../cli/support";
import { tsconfig } from "../support/project";

const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ plugins: undefined, types: [], ...options }, rest);

describe("init --install", () => {
  test.each<[Manager, run: string, lockfile: string, production: string]>([
    ["npm", "npx", "package-lock.json", "npm ci --omit=dev"],
    ["pnpm", "pnpm", "pnpm-lock.yaml", "pnpm install --prod"],
    ["yarn-classic", "yarn", "yarn.lock", "yarn --production"],
    ["yarn-berry", "yarn", "yarn.lock", "yarn workspaces focus --production"],
    ["bun", "bunx", "bun.lock", "bun install --production"],
  ])(
    "installs with %s, and a production install works after it",
    (manager, run, lock, production) => {
      const program = manager.replace(/-.*/, "");
      const project = new InstalledProject(manager, {
        "package.json": {
          name: "app",
          type: "module",
          scripts: { build: "rollup -c" },
          dependencies: packed(),
          devDependencies: {
            "@rollup/plugin-typescript": "12.3.1",
            rollup: "4.71.1",
            tslib: "2.9.1",
            // Yarn 1 refuses the ts-patch for TypeScript 6 on Node 20.
            typescript: manager === "yarn-classic" ? "5.9.3" : "6.0.3",
          },
        },
        "rollup.config.js": `import typescript from "@rollup/plugin-typescript";
export default { input: "src/main.ts", output: { dir: "out" }, plugins: [typescript()] };`,
        "tsconfig.json": config(),
        "src/user.ts": USER,
        "src/main.ts": PRINTS_NAME,
        ...(manager === "yarn-berry" && { ".yarnrc.yml": "nodeLinker: node-modules\n" }),
      });
      project.pass(`${program} install`);
      project.fail(`${run} buildwright doctor`);
      project.pass(`${run} buildwright init --install`);
      expect(project.pass("ls *lock*")).toBe(`${lock}\n`);
      expect(project.read(lock)).toContain("ts-patch");
      expect(project.pass(`${run} buildwright doctor`)).toContain("No problems found.");
      expect(project.run('grep -rl "^/// tsp-module" ../store').stdout).toBe("");

      project.pass(`rm -rf node_modules && ${program} install && ${program} run build`);
      project.pass(`rm -rf node_modules && ${production}`);
      expect(project.pass("node out/main.js")).toBe("Ada\n");
    },
  );

  test("npm keeps a package of which ts-patch needs a later version", () => {
    const project = new InstalledProject("npm", {
      "package.json": { scripts: { build: "tsc" }, dependencies: packed() },
      "tsconfig.json": config(),
      "src/user.ts": USER,
    });
    project.pass("npm install semver@7.5.0 && npm install -D typescript@5.5.4");
    project.pass("npx buildwright init --install && npm ci && npm run build");
    const versions = ["semver", "typescript"].map(
      (name) => JSON.parse(project.read(`node_modules/${name}/package.json`)).version,
    );
    expect(versions).toEqual(["7.5.0", "5.5.4"]);
  });

  test("a production install works without Buildwright, when that is a development package", () => {
    const project = new InstalledProject("npm", {
      "package.json": {
        scripts: { prepare: "echo mine" },
        devDependencies: { ...packed(), typescript: "6.0.3" },
      },
      "vite.config.js": 'import dts from "vite-plugin-dts";\nexport default { plugins: [dts()] };',
      "tsconfig.json": config(),
      "src/user.ts": USER,
    });
    project.pass("npm install && npx buildwright init --install");
    expect(project.pass("npm ci --omit=dev")).toMatch(/^mine$/m);
    project.pass("npm ci && npx buildwright doctor");
  });

  test("a failed install is an error, and no script comes to depend on it", () => {
    const manifest = { packageManager: "yarn@1.22.22", scripts: { build: "tsc" } };
    const project = new InstalledProject("npm", {
      "tool/package.json": { dependencies: packed() },
      "app/package.json": manifest,
      "app/tsconfig.json": config(),
      "app/src/user.ts": USER,
      "bin/yarn": "#!/bin/sh\necho no network >&2; exit 1",
    });
    project.pass("chmod +x bin/yarn && cd tool && npm install");
    const init = 'PATH="$PWD/bin:$PATH"; cd app && ../tool/node_modules/.bin/buildwright init';
    expect(project.fail(`${init} --install`)).toMatch(
      /no network[^]*"yarn add buildwright@.*failed/,
    );
    expect(JSON.parse(project.read("app/package.json"))).toEqual(manifest);
  });
});

test("under Plug'n'Play, tsc, Node, Vite, Vitest, Jest and typegen work", () => {
  const project = new InstalledProject("yarn-berry", {
    "package.json": {
      name: "app",
      type: "module",
      scripts: {
        build: "tsc && node out/main.js",
        start: "node src/main.ts",
        bundle: "vite build --ssr src/main.ts && node dist/main.js",
        vitest: "vitest run --globals",
        jest: "jest -i",
        check: "buildwright typegen && tsc --noEmit",
      },
      dependencies: packed(),
      devDependencies: {
        "@tsconfig/strictest": "2.0.5",
        jest: "30.5.2",
        vite: "7.3.8",
        vitest: "4.1.12",
      },
    },
    "tsconfig.json": config({}, { extends: "@tsconfig/strictest/tsconfig.json" }),
    "src/user.ts": USER,
    "src/main.ts": PRINTS_NAME,
    "test/user.test.ts": `import { User } from "../src/user.js";
test("builds", () => expect(${NAME}).toBe("Ada"));`,
  });
  project.pass("yarn && test -f .pnp.cjs && yarn buildwright init --install");
  expect(project.pass("yarn buildwright doctor")).toContain("No problems found.");
  for (const script of ["build", "start", "bundle"]) {
    expect(project.pass(`yarn ${script}`)).toMatch(/^Ada$/m);
  }
  project.pass("yarn vitest && yarn jest && yarn check");
  project.write({ "src/main.ts": FORGETS_NAME });
  for (const script of ["build", "check"]) {
    expect(project.fail(`yarn ${script}`)).toContain("TS2349");
  }
});

test.each([
  [".", "7.1.2"],
  ["packages/lib", "6.0.3"],
  ["packages/app", "7.1.2"],
])(
  "init in %s of a pnpm workspace sets up all that compile the library, on %s",
  (folder, typescript) => {
    const member = (name: string, rest: object) => ({
      name,
      type: "module",
      scripts: { build: "tsc -b" },
      devDependencies: { typescript },
      ...rest,
    });
    const unrelated = member("unrelated", {});
    const project = new InstalledProject("pnpm", {
      "pnpm-workspace.yaml": "packages:\n  - 'packages/*' # all\n",
      "package.json": { scripts: { build: "pnpm -r build" } },
      "packages/lib/package.json": member("lib", {
        exports: "./out/user.js",
        dependencies: packed(),
      }),
      "packages/lib/tsconfig.json": config({ composite: true }),
      "packages/lib/src/user.ts": USER,
      "packages/app/package.json": member("app", { dependencies: { lib: "workspace:*" } }),
      "packages/app/tsconfig.json": config({}, { references: [{ path: "../lib" }] }),
      "packages/app/src/main.ts": PRINTS_NAME.replace("./user.js", "lib"),
      "packages/unrelated/package.json": unrelated,
      "packages/unrelated/tsconfig.json": config(),
      "packages/unrelated/src/a.ts": "export {};",
    });
    const buildwright = `CLI="$PWD/packages/lib/node_modules/.bin/buildwright"; cd ${folder} && "$CLI"`;
    project.pass("pnpm install");
    expect(project.fail(`${buildwright} doctor`)).toMatch(/broken +tsc[^]*broken +tsc/);
    project.pass(`${buildwright} init --install`);
    expect(project.pass(`${buildwright} doctor`)).toContain("No problems found.");
    expect(JSON.parse(project.read("packages/unrelated/package.json"))).toEqual(unrelated);

    project.pass("pnpm --filter app build");
    expect(project.pass("node packages/app/out/main.js")).toBe("Ada\n");
    project.pass("pnpm install --frozen-lockfile && pnpm build");
    project.write({ "packages/app/src/main.ts": FORGETS_NAME.replace("./user.js", "lib") });
    expect(project.fail("pnpm build")).toContain("TS2349");
  },
);
