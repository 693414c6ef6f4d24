import { expectSuccess } from "../support/expected";
import { Project, TS6, type Toolchain } from "../support/project";
import { snapshot } from "../support/snapshot";

export type Files = Record<string, string | Buffer | object>;

export const ENTRY =
  '{ "name": "buildwright/plugin", "transform": "buildwright/plugin", "transformProgram": true }';
export const USER =
  'import { Builder } from "buildwright";\n\n@Builder\nexport class User {\n  name!: string;\n}\n';
export const MAIN = `${USER}console.log(User.builder().name("Ada").build().name);\n`;
/** The same class, as a project has it before it takes Buildwright up. */
export const PLAIN_USER = `export class User {
  name = "";
  static builder() {
    return { name: (name: string) => ({ build: () => Object.assign(new User(), { name }) }) };
  }
}
`;
export const NAME = 'User.builder().name("Ada").build().name';
export const PRINTS_NAME = `import { User } from "./user.js";\nconsole.log(${NAME});\n`;
export const FORGETS_NAME = PRINTS_NAME.replace('.name("Ada")', "");

export const manifest = (rest: object = {}) => ({
  private: true,
  type: "module",
  dependencies: { buildwright: "*" },
  ...rest,
});

export const tools = (...names: string[]) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});

export function create(files: Files, toolchain: Toolchain = TS6) {
  const defaults = { "package.json": manifest(), "src/main.ts": MAIN };
  return new Project(toolchain, { ...defaults, ...files }, "my app");
}

/** Runs init, and a second time to see that it then changes nothing. */
export function init(project: Project, ...args: string[]) {
  const first = project.run("buildwright", "init", ...args);
  expect(first).toMatchObject({ status: 0, stderr: "" });
  const files = snapshot(project.directory);
  expect(project.run("buildwright", "init", ...args).stdout).toMatch(/^Nothing/);
  expect(snapshot(project.directory)).toEqual(files);
  return first.stdout;
}

export const succeeds = (project: Project, command: string, ...args: string[]) =>
  expectSuccess(project.run(command, ...args));

export const scriptsIn = (project: Project, file = "package.json") =>
  JSON.parse(project.read(file)).scripts;
