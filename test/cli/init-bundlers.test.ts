import { TOOLS } from "../support/toolchains";
import { create, init, manifest, succeeds, tools } from "./support";

test("a Vite template with a solution-style tsconfig builds and tests", () => {
  const options = {
    module: "esnext",
    moduleResolution: "bundler",
    target: "es2023",
    noEmit: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
  };
  const project = create(
    {
      "package.json": manifest({
        scripts: { build: "tsc -b && vite build" },
        ...tools("vite", "vitest"),
      }),
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
      },
      "tsconfig.app.json": {
        compilerOptions: { ...options, erasableSyntaxOnly: true, noUnusedLocals: true },
        include: ["src"],
      },
      "tsconfig.node.json": {
        compilerOptions: { ...options, types: ["node"] },
        include: ["vite.config.ts"],
      },
      "vite.config.ts":
        "import { defineConfig } from 'vite'\n\nexport default defineConfig({\n  plugins: [{ name: 'other' }],\n})\n",
      "index.html": '<script type="module" src="/src/main.ts"></script>',
      "main.test.js":
        'import { User } from "./src/main";\ntest("builds", () => expect(User.builder().name("Ada").build().name).toBe("Ada"));',
    },
    TOOLS,
  );
  const untouched = ["tsconfig.json", "tsconfig.node.json"].map((file) => project.read(file));
  init(project);
  expect(["tsconfig.json", "tsconfig.node.json"].map((file) => project.read(file))).toEqual(
    untouched,
  );
  expect(project.read("vite.config.ts")).toBe(
    "import { defineConfig } from 'vite'\nimport buildwright from 'buildwright/vite'\n\nexport default defineConfig({\n  plugins: [buildwright(), { name: 'other' }],\n})\n",
  );
  succeeds(project, "npm", "run", "build");
  succeeds(project, "vitest", "run", "--globals");
  succeeds(project, "buildwright", "doctor");
});

test("Vite without a configuration gets one, and Rollup, webpack and Rspack build with theirs", () => {
  const project = create(
    {
      "package.json": manifest(tools("vite")),
      "rollup.config.js":
        'export default [{ input: "src/main.ts", external: [/^buildwright/], output: { file: "out/rollup.js" } }];\n',
      "webpack.config.cjs":
        '// @ts-check\n/** @type {object} */\nconst config = {\n  entry: "./src/main.ts",\n  mode: "none",\n  output: { path: __dirname + "/out", filename: "webpack.cjs" }\n};\nmodule.exports = config;\n',
      "rspack.config.mjs":
        'export default () => ({\n  entry: "./src/main.ts",\n  output: { path: process.cwd() + "/out", filename: "rspack.cjs" },\n  plugins: [\n    // none\n  ],\n});\n',
    },
    TOOLS,
  );
  init(project);
  expect(project.read("webpack.config.cjs")).toMatch(
    /^\/\/ @ts-check\nconst buildwright = require\("buildwright\/webpack"\);\n\n\/\*\* @type/,
  );
  succeeds(project, "vite", "build", "--ssr", "src/main.ts", "--outDir", "out");
  succeeds(project, "rollup", "-c");
  succeeds(project, "webpack");
  succeeds(project, "rspack", "build");
  for (const file of ["main.js", "rollup.js", "webpack.cjs", "rspack.cjs"]) {
    expect(succeeds(project, "node", `out/${file}`)).toBe("Ada\n");
  }
});

test("a configuration that is computed is left alone, with instructions", () => {
  const files = {
    "vite.config.ts":
      '// import buildwright from "buildwright/vite";\nexport default { ...base() };',
    "rollup.config.js": "const plugins = load();\nexport default { plugins };",
    "webpack.config.cjs":
      "module.exports = (env) => {\n  if (env.a) return other;\n  return { plugins: [] };\n};",
    "rspack.config.js": "export default { plugins: [",
    "jest.config.js": 'export default { transform: { "spec.ts$": "ts-jest" } };',
  };
  const project = create(files);
  const output = init(project);
  for (const [file, text] of Object.entries(files)) {
    expect(project.read(file)).toBe(text);
    expect(output).toContain(`${file}: error:`);
  }
  expect(output).toContain(
    'import buildwright from "buildwright/rollup";\n    plugins: [buildwright()]',
  );
});

test("only the configurations that the tools read are edited, and none is made for a framework", () => {
  const config = "export default { plugins: [] };\n";
  const read = ["web/vite.config.js", "config/rollup.js", "webpack.config.js"];
  const unread = ["web/vite.config.ts", "vite.config.ts", "rollup.config.js", "webpack.config.ts"];
  const scripts = {
    a: "vite build --mode test web",
    b: "rollup -c config/rollup.js",
    c: "webpack",
  };
  const project = create({
    "package.json": manifest({ scripts }),
    ...Object.fromEntries([...read, ...unread].map((file) => [file, config])),
  });
  init(project);
  expect([...read, ...unread].filter((file) => project.read(file) !== config)).toEqual(read);

  const embedding = manifest(tools("astro", "vite", "vitest", "jest"));
  const framework = create({ "package.json": embedding });
  expect(init(framework)).toMatch(/not known +astro +dependency astro/);
  expect(JSON.parse(framework.read("package.json"))).toEqual(embedding);
  expect(framework.exists("vite.config.mjs") || framework.exists("vitest.config.mjs")).toBe(false);
});
