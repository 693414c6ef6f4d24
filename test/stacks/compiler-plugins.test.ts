import { InstalledProject, packed } from "../cli/installed-project";
import { FORGETS_NAME, PLAIN_USER, PRINTS_NAME, USER } from "../cli/support";
import { tsconfig } from "../support/project";

const rollup = (specifier: string, options: string, output = 'dir: "out"') =>
  `import plugin from "${specifier}";
export default { input: "src/main.ts", output: { ${output} }, plugins: [plugin(${options})] };`;
const webpack = (options: string, plugins: string) => `module.exports = {
  mode: "none",
  entry: "./src/main.ts",
  output: { path: __dirname + "/out" },
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { ${options} } }] },
  plugins: [${plugins}],
};`;
const RUN = "node out/main.js";

/** Each loads TypeScript's API. `declares` is the file that must have the builder's types. */
const BUILDS = [
  {
    name: "@rollup/plugin-typescript",
    script: `rollup -c && ${RUN}`,
    files: { "rollup.config.js": rollup("@rollup/plugin-typescript", "{ noEmitOnError: true }") },
    declares: "out/user.d.ts",
    checks: true,
  },
  {
    name: "rollup-plugin-typescript2",
    script: `rollup -c && ${RUN}`,
    files: {
      "rollup.config.js": rollup(
        "rollup-plugin-typescript2",
        '{ include: ["**/*.ts"], check: false }',
      ),
    },
    declares: "out/user.d.ts",
  },
  {
    name: "rollup-plugin-dts on the sources",
    script: "rollup -c && echo Ada",
    files: { "rollup.config.js": rollup("rollup-plugin-dts", "", 'file: "out/all.d.ts"') },
    declares: "out/all.d.ts",
  },
  {
    name: "vite-plugin-dts",
    script: `vite build && ${RUN}`,
    files: {
      "vite.config.js": `import dts from "vite-plugin-dts";
export default { build: { ssr: "src/main.ts", outDir: "out" }, plugins: [dts()] };`,
    },
    declares: "out/user.d.ts",
  },
  {
    name: "ts-loader",
    script: `webpack && ${RUN}`,
    files: { "webpack.config.cjs": webpack("", "") },
    checks: true,
  },
  {
    name: "fork-ts-checker",
    script: `webpack && ${RUN}`,
    files: {
      "webpack.config.cjs": webpack(
        "transpileOnly: true",
        'new (require("fork-ts-checker-webpack-plugin"))()',
      ),
    },
    checks: true,
  },
];

const devDependencies = {
  "@rollup/plugin-typescript": "12.3.1",
  "fork-ts-checker-webpack-plugin": "9.2.4",
  rollup: "4.71.1",
  "rollup-plugin-dts": "6.5.1",
  "rollup-plugin-typescript2": "0.37.0",
  "ts-loader": "9.6.2",
  tslib: "2.9.1",
  typescript: "5.9.3",
  vite: "7.3.8",
  "vite-plugin-dts": "5.1.2",
  webpack: "5.114.1",
  "webpack-cli": "7.3.3",
};

let project: InstalledProject;
beforeAll(() => {
  project = new InstalledProject("npm", { "package.json": {} });
});

test.each(BUILDS)("$name passes before init --install, and after it with a builder", (build) => {
  project.pass("rm -rf out src *.config.* node_modules/typescript node_modules/.cache");
  const main = `${PRINTS_NAME}export { User };\n`;
  project.write({
    "package.json": {
      type: "module",
      scripts: { build: build.script },
      dependencies: packed(),
      devDependencies,
    },
    "tsconfig.json": tsconfig({
      plugins: undefined,
      module: "esnext",
      moduleResolution: "bundler",
      types: [],
      declaration: true,
    }),
    "src/user.ts": PLAIN_USER,
    "src/main.ts": main,
    ...build.files,
  });
  project.pass("npm install");
  const passes = () => expect(project.pass("rm -rf out && npm run -s build")).toMatch(/^Ada$/m);
  passes();
  project.pass("npx buildwright init");
  passes();
  project.pass("npx buildwright init --install");
  passes();

  project.write({ "src/user.ts": USER });
  project.pass("npx buildwright doctor");
  passes();
  if (build.declares) expect(project.read(build.declares)).toMatch(/static builder/);
  if (!build.checks) return;
  project.write({ "src/main.ts": FORGETS_NAME });
  expect(project.fail("npm run -s build")).toMatch(/TS2349/);
});
