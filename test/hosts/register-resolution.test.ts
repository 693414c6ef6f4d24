import { newerNode } from "../support/other-nodes.cjs";
import { Project, TS6, tsconfig } from "../support/project";

const FILES = [
  "src/both.ts",
  "src/both.js",
  "src/view.tsx",
  "src/view.js",
  "src/folder.ts",
  "src/folder/index.ts",
  "src/only/index.tsx",
  "src/user.service.ts",
  "src/script.js",
  "src/script/index.ts",
  "src/kind.mts",
  "src/kind.cts",
  "src/lib/util.ts",
  "src/lib/mapped.ts",
  "src/self.ts",
  "src/chosen.ts",
  "generated/made.ts",
  "vendor/shadow.js",
  "node_modules/shadow/index.js",
];

const SPECIFIERS = [
  "./both.js",
  "./both",
  "./both.ts",
  "./view.js",
  "./view.jsx",
  "./folder",
  "./folder/",
  "./only",
  "./user.service",
  "./script",
  "./kind.mjs",
  "./kind.cjs",
  "./made.js",
  "@lib/util",
  "@lib/util.js",
  "exact",
  "shadow",
  "#src/both.js",
  "#out/lib/mapped.js",
  "#chosen",
  "app/self",
];

function create(type: string) {
  const isCommonJs = (file: string) =>
    /\.cts$|^node_modules/.test(file) || (type === "commonjs" && file.endsWith(".js"));
  const content = (file: string) =>
    isCommonJs(file) && file.endsWith(".js")
      ? `exports.file = "${file}";`
      : `export const file = "${file}";`;
  const imports = SPECIFIERS.map((name, index) => `import { file as f${index} } from "${name}";\n`);
  return new Project(TS6, {
    ...Object.fromEntries(FILES.map((file) => [file, content(file)])),
    "package.json": {
      name: "app",
      type,
      exports: { "./self": "./out/self.js" },
      imports: {
        "#src/*": "./src/*",
        "#out/*": "./out/*",
        "#chosen": { source: "./src/chosen.ts", default: "./src/both.js" },
      },
    },
    "config/base.json": {
      compilerOptions: {
        paths: {
          "@lib/*": ["../missing/*", "../src/lib/*"],
          exact: ["../src/folder/index.ts"],
          shadow: ["../vendor/shadow.js"],
        },
        rootDirs: ["../src", "../generated"],
      },
    },
    "tsconfig.json": tsconfig(
      { module: "preserve", customConditions: ["source"], allowJs: true, jsx: "react", types: [] },
      { extends: "./config/base.json" },
    ),
    "src/main.ts": `${imports.join("")}console.log([${SPECIFIERS.map((_, index) => `f${index}`)}].join("\\n"));`,
  });
}

describe.each(["module", "commonjs"])("in a %s package", (type) => {
  let project: Project;
  let byTsc: string[];

  beforeAll(() => {
    project = create(type);
    const trace = project.run("tsc", "--listFilesOnly", "--traceResolution").stdout;
    byTsc = SPECIFIERS.map((name) => {
      const start = `Module name '${name}' was successfully resolved to '${project.directory}/`;
      return trace.split(start)[1]!.split("'")[0]!;
    });
  });

  test.each(["this Node", "node24"])("%s loads the files that tsc resolves", (name) => {
    const node = name === "this Node" ? process.execPath : newerNode(name);
    const { stdout, stderr } = project.run(node, "--import", "buildwright/register", "src/main.ts");
    expect(stderr).toBe("");
    expect(stdout.trim().split("\n")).toEqual(byTsc);
  });
});

test("specifiers are URLs, and a missing module is reported by the name in the source", () => {
  const project = new Project(TS6, {
    "src/a b#c.ts": `export const query: string = new URL(import.meta.url).search;`,
    "src/main.ts": `import { query } from "./a%20b%23c.js?one";
      const { query: second } = await import(new URL("./a%20b%23c.js?two#part", import.meta.url).href);
      console.log(query, second, import.meta.resolve("./main.js").endsWith("/main.ts"));
      await import("./absent.js").catch(({ code, message }) => console.log(code, /absent\\.js/.test(message)));`,
  });
  expect(project.run("node", "--import", "buildwright/register", "src/main.js").output).toBe(
    "?one ?two true\nERR_MODULE_NOT_FOUND true\n",
  );
});

test("an installed package runs its JavaScript, even beside its sources", () => {
  const project = new Project(TS6, {
    "node_modules/shipped/package.json": { type: "module", exports: "./index.js" },
    "node_modules/shipped/index.js": `export { from } from "./part.js";`,
    "node_modules/shipped/index.ts": `export const from = "index.ts";`,
    "node_modules/shipped/part.js": `export const from = "part.js";`,
    "node_modules/shipped/part.ts": `export const from = "part.ts";`,
    "src/main.ts": `import { from } from "shipped";\nconsole.log(from);`,
  });
  expect(project.run("node", "--import", "buildwright/register", "src/main.ts").output).toBe(
    "part.js\n",
  );
});

test("without a type, a file has the format that Node 24 itself finds", () => {
  const sources = [
    `import type { Stats } from "node:fs";`,
    "const text = `\nimport x from 'y';\n`;",
    "/*\nexport const a = 1;\n*/",
    "export interface Shape {}\nexport type Name = string;\nexport declare const a: 1;",
    `void import("node:fs");`,
    "async function later() { await 0; }",
    "await 0;",
    "for await (const item of []) {}",
    "const here = () => import.meta.url;",
    `let a = 1; export { a };`,
    `import { type Stats } from "node:fs";`,
    "export default 1;",
    "const __dirname = 1;",
  ];
  const files = sources.map((source, index) => [
    `src/${index}.ts`,
    `${source}\nconsole.log(typeof module);`,
  ]);
  const project = new Project(TS6, {
    ...Object.fromEntries(files),
    "package.json": {},
    "tsconfig.json": {},
    "all.mjs": files.map(([file]) => `await import("./${file}");`).join("\n"),
  });
  const native = project.run(newerNode("node24"), "all.mjs").stdout;
  expect(native).toBe("object\n".repeat(6) + "undefined\n".repeat(7));
  expect(project.run("node", "--import", "buildwright/register", "all.mjs").output).toBe(native);
});
