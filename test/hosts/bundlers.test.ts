import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Background } from "../support/background";
import {
  bundle,
  bundleAndRun,
  CACHING,
  ESBUILD,
  esbuild,
  pack,
  ROLLUP,
  rollup,
  RSPACK,
  type Setup,
  SWC,
  VITE,
  vite,
  VITE_7,
  WEBPACK,
} from "../support/bundlers";
import { PLUGIN, Project, tsconfig } from "../support/project";
import {
  DECORATED,
  DECORATOR_MODES,
  entry,
  MISTAKE,
  ownCopy,
  sampleApp,
  SETTER,
} from "../support/sample-app";
import { API_TOOLS, TOOLS } from "../support/toolchains";

test.each<Setup>([
  VITE,
  VITE_7,
  ROLLUP,
  {
    ...rollup("Rollup after rollup-plugin-esbuild", `require("rollup-plugin-esbuild").default(),`),
    without: ["module.mts", "common.cts"],
  },
  ESBUILD,
  WEBPACK,
  pack("webpack", "swc-loader", SWC),
  pack("webpack", "esbuild-loader"),
  {
    ...pack("webpack", "ts-loader", {
      transpileOnly: true,
      compilerOptions: { sourceMap: true, rootDir: "." },
    }),
    toolchain: API_TOOLS,
  },
  RSPACK,
  pack("rspack", "builtin:swc-loader", SWC),
])(
  "$name builds files however they are saved, with maps to the user's line and column",
  (setup) => {
    const { project, expected } = sampleApp(setup.toolchain ?? TOOLS, setup.without);
    expect(bundleAndRun(project, setup).split("\n")).toEqual(expected);
  },
);

test.each([VITE, ROLLUP, WEBPACK, RSPACK])("$name fails on a mistake, with its place", (setup) => {
  const { status, output } = bundle(new Project(TOOLS, { "src/main.ts": MISTAKE.text }), setup);
  expect(output).toMatch(MISTAKE.report);
  expect(status).not.toBe(0);
});

test("esbuild fails on a mistake, and marks the token", () => {
  const { status, output } = bundle(new Project(TOOLS, { "src/main.ts": MISTAKE.text }), ESBUILD);
  expect(output).toMatch(/BW\d+: .*build[^]*src\/main\.ts:5:13:[^]* ~~~~~\n/);
  expect(status).not.toBe(0);
});

describe.each([
  ROLLUP,
  WEBPACK,
  esbuild("{ transpile: true }"),
  vite("Vite { transpile: true }", TOOLS, [], "{ transpile: true }"),
])("$name", (setup) => {
  test.each(DECORATOR_MODES)("compiles as $options says", ({ options, outcome }) => {
    const project = new Project(TOOLS, {
      "src/main.ts": DECORATED,
      "tsconfig.json": tsconfig(options),
    });
    expect(bundleAndRun(project, setup)).toBe(outcome);
  });
});

describe("beside compilers that read files from disk", () => {
  const files = {
    "src/tag.ts": `import { Builder } from "buildwright";\n@Builder\nexport class Tag {\n  label!: string;\n}\n`,
    "src/main.ts": `import { Tag } from "./tag.js";\nconsole.log(Tag.builder().label("new").build().label);\n`,
    "tsconfig.json": tsconfig({ sourceMap: true }),
  };

  test("@rollup/plugin-typescript gets built files, wherever it stands", () => {
    const project = new Project(API_TOOLS, files);
    expect(
      bundleAndRun(project, rollup("", `require("@rollup/plugin-typescript")({ noCheck: true }),`)),
    ).toBe("new");
  });

  test("ts-loader checks builders", () => {
    const project = new Project(API_TOOLS, files);
    expect(bundleAndRun(project, pack("webpack", "ts-loader"))).toBe("new");
    project.write({ "src/main.ts": files["src/main.ts"].replace('.label("new")', "") });
    expect(bundle(project, pack("webpack", "ts-loader")).output).toMatch(/TS2349[^]*"label"/);
  });
});

test.each(CACHING)(
  "the persistent cache of $name notices new options and another build",
  (setup) => {
    const project = new Project(TOOLS, { "src/main.ts": SETTER });
    const upgrade = ownCopy(project);
    const expansions = () => project.read("expansions.log").length;
    expect(bundleAndRun(project, setup)).toBe("label");
    const first = expansions();
    expect(project.run(...setup.command).status).toBe(0);
    expect(expansions()).toBe(first);

    project
      .write({ "tsconfig.json": tsconfig({ plugins: [entry("with")] }) })
      .run(...setup.command);
    expect(project.run("node", "out/main.cjs").output.trim()).toBe("withLabel");

    const second = expansions();
    upgrade();
    project.run(...setup.command);
    expect(expansions()).toBeGreaterThan(second);
  },
);

test("Vitest's cache on disk notices new options", () => {
  const project = new Project(TOOLS, {
    "src/a.test.ts": `import { test } from "vitest";\n${SETTER}test("a", () => {});`,
    "vite.config.ts": `import buildwright from "buildwright/vite";
      export default { plugins: [buildwright()], test: { experimental: { fsModuleCache: true, fsModuleCachePath: "cache" } } };`,
  });
  expect(project.run("vitest", "run", "--reporter=default").output).toMatch(/^label$/m);
  expect(readdirSync(project.path("cache"))).not.toEqual([]);
  project.write({ "tsconfig.json": tsconfig({ plugins: [entry("with")] }) });
  expect(project.run("vitest", "run", "--reporter=default").output).toMatch(/^withLabel$/m);
});

test("a wrong tsconfig entry, a wrong option and a syntax error each fail with their cause", () => {
  const project = new Project(TOOLS, {
    "src/main.ts": SETTER,
    "tsconfig.json": tsconfig({ plugins: [{ ...PLUGIN, setterPrefx: "with" }] }),
  });
  expect(bundle(project, ROLLUP)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/error BW025: .*tsconfig\.json.*setterPrefx/),
  });
  expect(bundle(project, esbuild('{ setterPrefix: "with" }'))).toMatchObject({
    status: 1,
    output: expect.stringContaining('has no option "setterPrefix"'),
  });
  project.write({ "src/main.ts": `${SETTER}const broken = ;\n`, "tsconfig.json": tsconfig() });
  expect(bundle(project, ROLLUP)).toMatchObject({
    status: 1,
    output: expect.stringContaining("src/main.ts(8,16): error TS1109"),
  });
});

test("esbuild's watch mode follows edits of an annotated file and of the tsconfig entry", async () => {
  const source = (fields: string) =>
    `import { Builder } from "buildwright";\n@Builder class Job { ${fields} }\nconsole.log(Job.builder());\n`;
  const project = new Project(TOOLS, {
    "src/main.ts": source("label?: string;"),
    "watch.cjs": `const report = { name: "report", setup: (build) => build.onEnd(({ errors, outputFiles }) => console.log(errors[0]?.text ?? outputFiles[0].text, "<built>")) };
      const options = { entryPoints: ["src/main.ts"], write: false, logLevel: "silent", plugins: [require("buildwright/esbuild")(), report] };
      require("esbuild").context(options).then((context) => context.watch());`,
  });
  const watcher = new Background(project, "node", "watch.cjs");
  try {
    expect(await watcher.until(/<built>/)).toContain("label(");
    project.write({ "src/main.ts": source("build?: string;") });
    await watcher.until(/BW0\d\d: .*<built>/);
    project.write({ "src/main.ts": source("shift?: number;") });
    await watcher.until(/shift\([^]*<built>/);
    project.write({ "tsconfig.json": tsconfig({ plugins: [entry("with")] }) });
    await watcher.until(/withShift\([^]*<built>/);
  } finally {
    await watcher.stop();
  }
});

test("the tsconfig option names the project", () => {
  const project = new Project(TOOLS, {
    "src/main.ts": SETTER,
    "tsconfig.build.json": tsconfig({ plugins: [entry("set")] }),
  });
  expect(bundleAndRun(project, esbuild('{ tsconfig: "tsconfig.build.json" }'))).toBe("setLabel");
});

describe.each([TOOLS, API_TOOLS])("Vite in $name", (toolchain) => {
  const files = {
    "index.html": `<script type="module" src="/src/main.ts"></script>`,
    "src/main.ts": `${SETTER}import text from "./job.ts?raw";\nconsole.log(text, new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));\n`,
    "src/worker.ts": SETTER.replace("label!", "shift!").replace(
      /export const setter.*/,
      "const setter = Tag.builder();",
    ),
    "src/job.ts": MISTAKE.text,
    "tsconfig.json": {
      files: [],
      references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
    },
    "tsconfig.node.json": { include: ["vite.config.ts"] },
    "tsconfig.app.json": tsconfig({ plugins: [entry("with")] }),
    "vite.config.ts": `import buildwright from "buildwright/vite";\nexport default { plugins: [buildwright()], cacheDir: "cache", build: { minify: false } };`,
  };

  test("serves expanded modules of a solution's project, with the run-time library bundled from the start", () => {
    const project = new Project(toolchain, {
      ...files,
      "serve.mjs": `import { createServer } from "vite";
        const server = await (await createServer({ logLevel: "warn", server: { host: "127.0.0.1", port: 0 } })).listen();
        const optimizer = server.environments.client.depsOptimizer;
        await optimizer.scanProcessing;
        const scanned = Object.keys({ ...optimizer.metadata.discovered, ...optimizer.metadata.optimized });
        const get = async (path) => (await fetch(server.resolvedUrls.local[0] + path)).text();
        const [main, raw, worker] = [await get("src/main.ts?t=1"), await get("src/job.ts?import&raw"), await get("src/worker.ts?worker_file&type=module")];
        console.log(JSON.stringify({ scanned, main, raw, worker }));
        await server.waitForRequestsIdle();
        await server.close();`,
    });
    const { stdout, stderr } = project.run("node", "serve.mjs");
    expect(stderr).toBe("");
    const { scanned, main, raw, worker } = JSON.parse(stdout);
    expect(scanned).toContain("buildwright/runtime");
    expect(main).toContain("withLabel(");
    expect(worker).toContain("withShift(");
    expect(raw).toContain("@Builder\\nexport class Job");
  });

  test("builds workers", () => {
    const project = new Project(toolchain, files);
    expect(project.run("vite", "build")).toMatchObject({ status: 0 });
    const worker = readdirSync(project.path("dist/assets")).find((file) =>
      file.startsWith("worker"),
    );
    expect(project.read(`dist/assets/${worker}`)).toContain("withShift(");
  });
});

test("a browser bundle of a small class is within 2,250 bytes and holds only the run-time library", () => {
  const project = new Project(TOOLS, {
    "src/main.ts": `import { Builder } from "buildwright";
      @Builder
      class User {
        readonly name!: string;
        readonly email!: string;
        readonly age?: number;
        readonly role: string = "member";
      }
      console.log(JSON.stringify(User.builder().name("Ada").email("ada@example.com").build()));`,
    "build.cjs": `const options = { entryPoints: ["src/main.ts"], bundle: true, minify: true, platform: "browser", outfile: "out/main.js", metafile: true };
      require("esbuild").build({ ...options, plugins: [require("buildwright/esbuild")()] })
        .then(({ metafile }) => console.log(Object.keys(metafile.inputs).join("\\n")));`,
  });
  const inputs = project.run("node", "build.cjs").output.trim().split("\n");
  expect(inputs.filter((input) => !input.includes("buildwright/dist/esm/"))).toEqual([
    "src/main.ts",
  ]);
  expect(JSON.parse(project.run("node", "out/main.js").output)).toEqual({
    name: "Ada",
    email: "ada@example.com",
    role: "member",
  });
  const bytes = gzipSync(project.read("out/main.js")).length;
  process.stderr.write(`The bundle has ${bytes} bytes, minified and gzipped.\n`);
  expect(bytes).toBeLessThanOrEqual(2250);
});
