// The hosts of the stacks, each in its real tool. test/stacks has them in whole scaffolds.
import { readdirSync } from "node:fs";
import { newerNode } from "../support/other-nodes.cjs";
import { Project, ROOT, tsconfig } from "../support/project";
import { expectPrinted, originOf, PRINT, USER } from "../support/stack-sample";
import { STACK_TOOLS } from "../support/toolchains";

const IMPORT = 'import { User } from "./user.js";\n';
const PLAIN = "/** Ours. */\nexport class Plain {\n  count?: number;\n  // Builder@home\n}\n";
const MISUSED = USER.replace("@Builder", "@Builder({ nonsense: true })");
const DOUBTFUL = `${USER}@Builder export class Doubtful { declare name: string }\n`;

const SWCRC = { jsc: { parser: { syntax: "typescript" }, target: "es2022" }, sourceMaps: true };
const BABEL = {
  presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
  plugins: ["buildwright/babel"],
  sourceMaps: "inline",
};

function sample(files = {}) {
  const project = new Project(STACK_TOOLS, {
    "src/user.ts": USER,
    "src/plain.ts": PLAIN,
    "src/app.ts": IMPORT + PRINT,
    ".swcrc": SWCRC,
    "babel.config.json": BABEL,
    "bunfig.toml": 'preload = ["buildwright/bun"]',
    ...files,
  });
  const programs = {
    node: process.execPath,
    node24: newerNode("node24"),
  };
  const attempt = (command: string) => {
    const [program, ...args] = command.split(" ");
    return project.run(programs[program] ?? program, ...args);
  };
  const pass = (command: string) => {
    const { status, output } = attempt(command);
    expect({ status, output }).toEqual({ status: 0, output });
    return output;
  };
  return Object.assign(project, { attempt, pass });
}

const RUN = "node --enable-source-maps out/app.js";

describe.each([
  ["Babel", "babel src -d out -x .ts", RUN],
  ["SWC", "buildwright swc src -d out --strip-leading-paths --sync", RUN],
  ["Bun", "bun src/app.ts", "bun src/app.ts"],
])("%s", (_, build, start) => {
  test("runs a builder, with stack traces on the user's lines", () => {
    const project = sample();
    project.pass(build);
    expectPrinted(project.pass(start));
  });

  test("fails on a mistake, at its place", () => {
    const { status, output } = sample({ "src/user.ts": MISUSED }).attempt(build);
    expect(output).toMatch(/src\/user\.ts\(3,12\): error BW\d+/);
    expect(status).not.toBe(0);
  });

  test("shows a warning, and goes on", () => {
    const output = sample({ "src/user.ts": DOUBTFUL }).pass(build);
    expect(output).toMatch(/src\/user\.ts\(13,\d+\): warning BW\d+/);
  });
});

test("Babel and SWC compile a file without a builder as they do alone", () => {
  const project = sample({ "alone.json": { ...BABEL, plugins: [] } });
  expect(project.pass("babel src/plain.ts")).toBe(
    project.pass("babel src/plain.ts --config-file ./alone.json"),
  );
  expect(project.pass("buildwright swc src/plain.ts -q")).toBe(project.pass("swc src/plain.ts -q"));
});

test("Babel reports a syntax error on the user's line", () => {
  const { output } = sample({ "src/user.ts": `${USER}let twice, twice;\n` }).attempt(
    "babel src/user.ts",
  );
  expect(output).toMatch(/\(13:11\)[^]*> 13 \| let twice/);
});

test("Bun keeps the meaning and the lines of code that the expansion moves or copies", () => {
  const source = `#!/usr/bin/env bun
import { Builder } from "buildwright"

@Builder
class Box {
  size!: {
    width: number // ends in a comment
    height: number
  }
  @Builder.Check((label) => {
    const pattern = /^[a-z/]+$/
    const lines = \`one
two\`
    return pattern.test(label) && lines.includes("\\n")
  })
  label!: string
}

console.log(Box.builder().size({ width: 1, height: 2 }).label("a/b").build().label)
console.log(new Error().stack)
`;
  expect(sample({ "src/app.ts": source }).pass("bun src/app.ts")).toMatch(/a\/b[^]*app\.ts:20:\d+/);
});

test("the language's fixtures run in Bun", () => {
  const programs = readdirSync(`${ROOT}/test/fixtures/behaviour`).filter((name) =>
    /^[a-z].*\.ts$/.test(name),
  );
  const project = sample().copy("test/fixtures/behaviour", "src");
  project.write({ "src/all.ts": programs.map((name) => `import "./${name}";\n`).join("") });
  expect(project.pass("bun src/all.ts")).not.toMatch(/error/i);
});

test.each([
  ["tsup", "esbuildPlugins", "dist/cli-default.js"],
  ["tsdown", "plugins", "dist/run.mjs"],
])("%s puts the builder in the code and in the declarations", (tool, key, command) => {
  const project = sample({
    "tsconfig.json": tsconfig({ types: [], ignoreDeprecations: "6.0" }),
    "src/index.ts": 'export { User } from "./user.js";',
    [`${tool}.config.mjs`]: `import buildwright from "buildwright/${tool}";
      export default {
        entry: ["src/index.ts"], format: "esm", dts: true, sourcemap: true, fixedExtension: false,
        ${key}: [buildwright()],
      };`,
  });
  project.pass(`node24 ${project.toolchain}/node_modules/${tool}/${command}`);
  expect(project.read("dist/index.d.ts")).toContain("static builder(): User.Builder");
  const [code, map] = [project.read("dist/index.js"), project.read("dist/index.js.map")];
  expect(code).toContain("static builder(");
  expect(originOf(code, map, "thrown on line ten")).toBe("user.ts:10");
});

test.each(["node", "node24"])("Playwright runs a builder on %s", (node) => {
  const project = sample({
    "playwright.config.ts": 'import "buildwright/playwright";\nexport default {};',
    "src/user.spec.ts": `import { test } from "@playwright/test";\n${IMPORT}
      test("builds", () => {\n${PRINT}});`,
  });
  expectPrinted(project.pass(`${node} ${project.toolchain}/node_modules/playwright/cli.js test`));
});

test("Next's wrapper keeps the user's rules, and gives webpack a loader that expands", () => {
  const project = sample({
    "webpack.config.mjs": `import assert from "node:assert";
      import withBuildwright from "buildwright/next";

      const css = { loaders: ["theirs"] };
      const next = await withBuildwright(async (phase) => ({
        turbopack: { rules: { "*.css": css } },
        webpack: (config) => ({ ...config, output: { filename: phase + ".cjs" } }),
      }))("phase");
      assert.equal(next.turbopack.rules["*.css"], css);

      export default next.webpack({
        mode: "none",
        target: "node",
        devtool: "source-map",
        entry: "./src/app.ts",
        resolve: { extensionAlias: { ".js": [".js", ".ts"] } },
        module: { rules: [{ test: /\\.ts$/, loader: "swc-loader" }] },
      });`,
  });
  project.pass("webpack");
  expectPrinted(project.pass("node --enable-source-maps dist/phase.cjs"));
});
