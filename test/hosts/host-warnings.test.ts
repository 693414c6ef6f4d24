import { bundle, CACHING, ESBUILD, ROLLUP, VITE, VITE_7 } from "../support/bundlers";
import { PLUGIN, Project, tsconfig } from "../support/project";
import { WARNED } from "../support/sample-app";
import { TOOLS } from "../support/toolchains";

const warned = (toolchain = TOOLS) => new Project(toolchain, { "src/main.ts": WARNED.text });
const passingWith = (report: RegExp) => ({ status: 0, output: expect.stringMatching(report) });

test.each([VITE, VITE_7, ROLLUP])("$name warns and builds", (setup) => {
  const project = warned(setup.toolchain);
  expect(bundle(project, setup)).toMatchObject(passingWith(WARNED.report));
  expect(project.exists("out/main.cjs")).toBe(true);
});

test("esbuild warns at the token, unless the entry says otherwise", () => {
  const project = warned();
  expect(bundle(project, ESBUILD)).toMatchObject(passingWith(/WARNING.*BW\d+[^]*main\.ts:\d+:\d+/));
  project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, warnings: "off" }] }) });
  expect(bundle(project, ESBUILD)).toMatchObject({ status: 0, output: "" });
  project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, warnings: "error" }] }) });
  expect(bundle(project, ESBUILD).status).toBe(1);
});

test.each(CACHING)("$name warns, also from its cache", (setup) => {
  const project = warned();
  const report = new RegExp(`WARNING in[^]*${WARNED.report.source}`);
  expect(bundle(project, setup)).toMatchObject(passingWith(report));
  expect(project.exists("cache")).toBe(true);
  expect(project.run(...setup.command)).toMatchObject(passingWith(report));
});

test("Rollup warns again about a module in its cache", () => {
  const project = warned().write({
    "twice.cjs": `const build = (cache) => require("rollup").rollup({
        input: "src/main.ts", external: /^buildwright/, cache, plugins: [require("buildwright/rollup")()],
        onwarn: ({ plugin }) => console.log(plugin),
      });
      build().then(({ cache }) => build(cache));`,
  });
  expect(project.run("node", "twice.cjs").output).toBe("buildwright\nbuildwright\n");
});

test.each([
  ["jest", "--runInBand"],
  ["vitest", "run", "--globals"],
])("%s warns and passes, also from its cache", (command, ...args) => {
  const project = warned().write({
    "src/a.test.ts": `import "./main.js";\ntest("a", () => {});`,
    "jest.config.json": { transform: { "\\.ts$": "buildwright/jest" }, cacheDirectory: "cache" },
    "vite.config.ts": `import buildwright from "buildwright/vite";
      export default { plugins: [buildwright()], test: { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } } };`,
  });
  expect(project.run(command, ...args)).toMatchObject(passingWith(WARNED.report));
  expect(project.run(command, ...args)).toMatchObject(passingWith(WARNED.report));
});

test.each(["module", "commonjs"])("register warns once in a %s package, cached or not", (type) => {
  const project = warned().write({ "package.json": { type } });
  const start = (...flags: string[]) =>
    project.run("node", ...flags, "--import", "buildwright/register", "src/main.ts");
  const first = start();
  expect(first).toMatchObject(passingWith(new RegExp(`Buildwright: ${WARNED.report.source}`)));
  const lines = first.stderr.match(/warning BW.*/g)!;
  expect(lines).toEqual([...new Set(lines)]);
  expect(start().stderr.match(/warning BW.*/g)).toEqual(lines);
  expect(start("--disable-warning=Buildwright")).toMatchObject({ status: 0, output: "" });
});
