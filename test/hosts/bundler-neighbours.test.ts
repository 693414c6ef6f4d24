// The plugins change nothing but builders: each case compares a build with and without them.
import { bundleAndRun, ESBUILD, ROLLUP, VITE, VITE_7 } from "../support/bundlers";
import { Project, tsconfig } from "../support/project";
import { SETTER } from "../support/sample-app";
import { API_TOOLS, TOOLS } from "../support/toolchains";

const PLAIN = `import { sep } from "node:path";
export enum Size { Small }
export interface Options { size: Size }
export class Box { label?: string; constructor(readonly size: Size) {} }
export const join = (parts: string[]): string => parts.join(sep);
`;

/** Runs a script that defines `build(plugins)`, and gives its results without and with ours. */
function compare(project: Project, bundler: string, script: string) {
  project.write({
    "compare.mjs": `import buildwright from "buildwright/${bundler}";
      ${script}
      console.log(JSON.stringify([await build([]), await build([buildwright()])]));`,
  });
  const { stdout, stderr, status } = project.run("node", "compare.mjs");
  expect({ status, stderr: status ? stderr : "" }).toEqual({ status: 0, stderr: "" });
  const [without, withOurs] = JSON.parse(stdout);
  return { without, withOurs, stderr };
}

const rollupScript = (imports: string, builds: string) => `import { rollup } from "rollup";
  ${imports}
  async function build(ours) {
    const results = [];
    for (const [input, ...theirs] of ${builds}) {
      const bundle = await rollup({ input, external: /^(node:|buildwright)/, plugins: [...ours, ...theirs] });
      results.push((await bundle.generate({})).output[0].code);
    }
    return results;
  }`;

test("Rollup leaves a file without a builder to the user's compiler", () => {
  const script = rollupScript(
    `import esbuild from "rollup-plugin-esbuild";\nimport { babel } from "@rollup/plugin-babel";`,
    `[["src/main.ts", esbuild()], ["src/main.ts", babel({ babelHelpers: "bundled", extensions: [".ts"], presets: ["@babel/preset-typescript"] })]]`,
  );
  const { without, withOurs } = compare(
    new Project(TOOLS, { "src/main.ts": PLAIN }),
    "rollup",
    script,
  );
  expect(withOurs).toEqual(without);
});

test("Rollup still compiles beside a Babel that knows no TypeScript", () => {
  const project = new Project(TOOLS, { "src/main.ts": SETTER });
  const babel = `require("@rollup/plugin-babel").babel({ babelHelpers: "bundled", extensions: [".ts"] }),`;
  const config = ROLLUP.files["rollup.config.cjs"]!.replace("plugins: [", `plugins: [${babel}`);
  expect(bundleAndRun(project, { ...ROLLUP, files: { "rollup.config.cjs": config } })).toBe(
    "label",
  );
});

test("rollup-plugin-dts keeps its output, and a lost builder gets a warning", () => {
  const project = new Project(API_TOOLS, {
    "tsconfig.json": tsconfig({ types: [], lib: ["es2022"] }),
    "src/plain.ts": "export interface Options { size: number }\nexport const one: number = 1;",
    "src/tag.ts": SETTER.replace("class Tag", "export class Tag").replace(/export const[^]*/, ""),
    "types/ready.d.ts": "export declare function area(side: number): number;",
  });
  const script = rollupScript(
    `import { dts } from "rollup-plugin-dts";`,
    `["src/plain.ts", "src/tag.ts", "types/ready.d.ts"].map((input) => [input, dts()])`,
  );
  const { without, withOurs, stderr } = compare(project, "rollup", script);
  expect(withOurs).toEqual(without);
  expect(withOurs.join()).toMatch(/interface Options[^]*function area/);
  expect(stderr.match(/declarations of \S+ lack/g)).toEqual(["declarations of src/tag.ts lack"]);
});

test("esbuild keeps its loaders, and its patience with a broken tsconfig", () => {
  const project = new Project(TOOLS, {
    "tsconfig.json": { extends: "not-installed" },
    "src/main.ts": `${PLAIN}export { default as sample } from "./tag.sample.ts";`,
    "src/tag.sample.ts": SETTER,
  });
  const script = `import * as esbuild from "esbuild";
    const options = { entryPoints: ["src/main.ts"], bundle: true, platform: "node", write: false, logLevel: "silent", loader: { ".sample.ts": "text" } };
    const build = async (plugins) => (await esbuild.build({ ...options, plugins })).outputFiles[0].text;`;
  const { without, withOurs } = compare(project, "esbuild", script);
  expect(withOurs).toBe(without);
  expect(withOurs).toContain("@Builder");
});

test("a builder is found among JSX when esbuild reads .ts as .tsx", () => {
  const project = new Project(TOOLS, {
    "src/main.ts": `const React = { createElement: () => 0 };\nconst view = <p>it's {"{"} /* here</p>;\n${SETTER}`,
  });
  const script = ESBUILD.files["build.mjs"]!.replace(
    "bundle:",
    `loader: { ".ts": "tsx" }, bundle:`,
  );
  expect(bundleAndRun(project, { ...ESBUILD, files: { "build.mjs": script } })).toBe("label");
});

test.each([VITE, VITE_7, ESBUILD, ROLLUP])(
  "$name needs no target to build as it constructs",
  (setup) => {
    const project = new Project(setup.toolchain ?? TOOLS, {
      "tsconfig.json": tsconfig({
        target: undefined,
        module: "esnext",
        experimentalDecorators: true,
      }),
      "src/main.ts": `import { Builder } from "buildwright";
      const sealed = (Class: any): any => class extends Class { constructor() { super(); Object.freeze(this); } };
      class Plain { name!: string; }
      @sealed @Builder class Job { name!: string; }
      @Builder class Tag { first!: string; unset?: string; last: string = "z"; }
      const definesFields = "name" in new Plain();
      console.log(definesFields ? Job.builder().name("a").build().name : Object.keys(Tag.builder().first("a").build()).sort().join());
      console.log(definesFields);`,
    });
    expect(bundleAndRun(project, setup)).toBe(
      setup.command[0] === "vite" ? "first,last\nfalse" : "a\ntrue",
    );
  },
);
