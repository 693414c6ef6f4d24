// The versions before 5.9, which the other tests of the compilers cover.
import { expectSuccess } from "../support/expected";
import { Project, tsconfig } from "../support/project";
import { APP, main, MISTAKE, node, TS54 } from "./tsc-projects";

const patched = (version: string) => ({
  name: `ts${version}`,
  packages: [`typescript@${version}`, "ts-patch@3.3.0"],
});
const TS56 = patched("5.6.3");
const TS58 = patched("5.8.3");

test.each([
  ["tspc", TS54],
  ["tspc", patched("5.5.4")],
  ["tspc", TS58],
  ["buildwright tsc", TS56],
  ["buildwright tsc", patched("5.7.3")],
  ["buildwright tsc", TS58],
])("%s on %j builds, and reports a forgotten field and a mistake", (command, toolchain) => {
  const options = { types: [], lib: ["es2022"], incremental: true, sourceMap: true };
  const project = new Project(toolchain, { ...APP, "tsconfig.json": tsconfig(options) });
  expectSuccess(project.run(...command.split(" ")));
  expect(node(project, "out/main.js")).toBe("ADA\n");

  project.write({ "src/bad.ts": MISTAKE, "src/main.ts": main('name("ada")') });
  const { status, stdout } = project.run(...command.split(" "), "-b");
  expect(stdout.match(/^\S+: error/gm)).toEqual([
    "src/bad.ts(4,3): error",
    "src/main.ts(3,40): error",
  ]);
  expect(stdout).toMatch(/BW\d{3}: [^]*email/);
  expect(status).not.toBe(0);
});
