import { Project, tsconfig } from "../support/project";
import { API_TOOLS } from "../support/toolchains";

const TAG = `import { Builder } from "buildwright";\n@Builder\nexport class Tag {\n  label!: string;\n}\n`;
const USER = `import { Builder } from "buildwright";

@Builder
export class User {
  name!: string;
  email!: string;
  role: string = "member";

  fail(): never {
    throw new Error("boom");
  }
}

@Builder
export class Row {
  declare id: number;
}
`;
const MISTAKE = `import { Builder } from "buildwright";
@Builder export class First { a!: string }
@Builder export class Job { build!: string }
`;
const WARNING = /^src\/user\.ts\(16,11\): warning TS\d+: BW\d{3}: /gm;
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
      /TS2349: Cannot build Tag: label is required/,
    );
  },
);

describe("tools that load ts-patch/compiler", () => {
  const TOOLS = {
    name: "ts-patch-tools",
    packages: [
      "typescript@6.0.3",
      "ts-patch@4.0.1",
      "jest@30.5.2",
      "ts-jest@29.4.15",
      "ts-node@10.9.2",
      "eslint@10.17.0",
      "typescript-eslint@8.76.0",
      "@types/node@20.19.43",
    ],
  };
  const COMMONJS = { "package.json": { private: true }, "src/user.ts": USER };
  const IMPORT = 'import { User } from "./user";\n';
  const BUILD = 'User.builder().name("Ada").email("a").build()';
  const options = { module: "commonjs", moduleResolution: "bundler", sourceMap: true };

  test.each([false, true])("ts-jest with isolatedModules: %s", (isolatedModules) => {
    const jest = `${IMPORT}import { expect, test } from "@jest/globals";\n`;
    const project = new Project(TOOLS, {
      ...COMMONJS,
      "tsconfig.json": tsconfig({ ...options, isolatedModules }),
      "jest.config.json": {
        transform: { "\\.ts$": ["ts-jest", { compiler: "ts-patch/compiler" }] },
      },
      "src/job.ts": MISTAKE,
      "src/builds.test.ts": `${jest}test("builds", () => expect(${BUILD}.role).toBe("member"));\ntest("throws", () => ${BUILD}.fail());\n`,
      "src/missing.test.ts": `${jest}test("misses", () => { User.builder().name("Ada").build(); });\n`,
      "src/mistake.test.ts": 'import "./job";\n',
    });
    const { stdout, stderr } = project.run("jest", "--json", "--no-cache", "--runInBand");
    const { numPassedTests, testResults } = JSON.parse(stdout);
    expect(stderr.match(WARNING)).toHaveLength(1);
    const message = (name: string) =>
      testResults.find((result: { name: string }) => result.name.endsWith(`${name}.test.ts`))
        .message;
    expect(numPassedTests).toBe(1);
    expect(message("builds")).toContain("src/user.ts:10:11");
    expect(message("missing")).toMatch(
      isolatedModules ? /BuilderError.*email/ : /TS2349.*Cannot build User: email is required/,
    );
    expect(message("mistake")).toMatch(/BW\d{3}: /);
  });

  test("ts-node", () => {
    const project = new Project(TOOLS, {
      ...COMMONJS,
      "tsconfig.json": tsconfig(options, { "ts-node": { compiler: "ts-patch/compiler" } }),
      "src/main.ts": `${IMPORT}console.log(${BUILD}.role);\n${BUILD}.fail();\n`,
      "src/missing.ts": `${IMPORT}User.builder().name("Ada").build();\n`,
    });
    for (const flags of [[], ["--transpileOnly"]]) {
      const { stdout, stderr } = project.run("ts-node", ...flags, "src/main.ts");
      expect(stdout).toBe("member\n");
      expect(stderr).toContain("src/user.ts:10:11");
      expect(stderr.match(WARNING)).toHaveLength(1);
    }
    expect(project.run("ts-node", "src/missing.ts").stderr).toMatch(
      /missing.ts\(2,28\): error TS2349: Cannot build User: email is required/,
    );
  });

  test("typescript-eslint on a patched compiler lints the user's text", () => {
    const project = new Project(TOOLS, {
      ...COMMONJS,
      "tsconfig.json": tsconfig(options),
      "src/user.ts": `${USER}debugger;\n`,
      "node_modules/patched/index.js": `const compiler = require("ts-patch/compiler");\nrequire.cache[require.resolve("typescript")] = { exports: compiler, loaded: true };`,
      "eslint.config.cjs": `require("patched");
        module.exports = [{ files: ["**/*.ts"], languageOptions: { parser: require("typescript-eslint").parser, parserOptions: { project: true } }, rules: { "no-debugger": "error" } }];`,
    });
    for (const singleRun of ["true", "false"]) {
      const [{ messages }] = JSON.parse(
        project.run(
          "env",
          `TSESTREE_SINGLE_RUN=${singleRun}`,
          "eslint",
          "--format",
          "json",
          "src/user.ts",
        ).stdout,
      );
      expect(messages).toMatchObject([{ ruleId: "no-debugger", line: 18 }]);
    }
  });
});
