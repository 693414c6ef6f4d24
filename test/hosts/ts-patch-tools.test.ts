import { Project, tsconfig } from "../support/project";
import { API_TOOLS } from "../support/toolchains";

const TAG = `import { Builder } from "buildwright";\n@Builder\nexport class Tag {\n  label!: string;\n}\n`;
const main = (calls: string) =>
  `import { Tag } from "./tag.js";\nconsole.log("built", Tag.builder()${calls}.build().label);\n`;

test.each([
  {
    name: "ts-loader",
    command: ["webpack", "--config", "config.cjs"],
    config: `{
      mode: "none", target: "node", entry: "./src/main.ts", output: { path: __dirname + "/out", filename: "main.cjs" },
      resolve: { extensionAlias: { ".js": [".js", ".ts"] } },
      module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compiler: "ts-patch/compiler" } }] },
    }`,
  },
  {
    name: "@rollup/plugin-typescript",
    command: ["rollup", "-c", "config.cjs"],
    config: `{
      input: "src/main.ts", external: /^buildwright/, output: { file: "out/main.cjs", format: "cjs" },
      plugins: [require("@rollup/plugin-typescript")({ typescript: require("ts-patch/compiler") })],
    }`,
  },
])(
  "$name builds and checks builders with ts-patch's compiler alone",
  ({ command: [tool, ...args], config }) => {
    const project = new Project(API_TOOLS, {
      "src/tag.ts": TAG,
      "src/main.ts": main('.label("new")'),
      "config.cjs": `module.exports = ${config};`,
      "tsconfig.json": tsconfig(),
    });
    expect(project.run(tool, ...args)).toMatchObject({
      status: 0,
      output: expect.not.stringMatching(/TS\d{4}/),
    });
    expect(project.run("node", "out/main.cjs").output).toBe("built new\n");
    expect(project.write({ "src/main.ts": main("") }).run(tool, ...args).output).toMatch(
      /TS2349[^]*"label"/,
    );
  },
);
