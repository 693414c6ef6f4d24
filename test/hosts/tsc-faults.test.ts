// `buildwright tsc` when the compiler's internal API or the disk lets it down.
import { mkdirSync, rmdirSync } from "node:fs";
import { Project, run, TS7 } from "../support/project";
import { APP, config, main, node, PLAIN6, tsc } from "./tsc-projects";

/** Ways in which a later TypeScript could differ, each as a stand-in for the real method. */
const CHANGES = {
  "is gone": "undefined",
  throws: '() => { throw new Error("unknown method"); }',
  "has other methods": "() => ({ run() {} })",
  "names its errors otherwise": `(...args) => {
    const orchestrator = real(...args);
    const build = () => {
      const { status, diagnostics } = orchestrator.build();
      return { status, errors: diagnostics };
    };
    return { build, dispose() {} };
  }`,
  "ends the compiler's process": '() => { this.close(); throw new Error("EOF"); }',
};

describe.each(Object.entries(CHANGES))("when the orchestrator %s", (_, standIn) => {
  const setUp = () => {
    const project = new Project(TS7, {
      ...APP,
      "tsconfig.json": config({ incremental: true }),
      "change.js": `import { API } from "typescript/sync";
        const { get } = Object.getOwnPropertyDescriptor(API.prototype, "createBuildOrchestrator");
        Object.defineProperty(API.prototype, "createBuildOrchestrator", {
          get() {
            const real = get.call(Object.create(this));
            return ${standIn};
          },
        });`,
    });
    const env = { ...project.env, NODE_OPTIONS: "--import ./change.js" };
    const changed = (...args) => run("buildwright", ["tsc", ...args], project.directory, env);
    return { project, changed };
  };

  test("a project is compiled through the public API, with its errors", () => {
    const { project, changed } = setUp();
    expect(changed()).toMatchObject({ status: 0, stdout: "" });
    expect(node(project, "out/main.js")).toBe("ADA\n");
    project.write({ "src/main.ts": main('name("ada")') });
    expect(changed()).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^src\/main\.ts\(3,40\): error .*email is required/),
    });
  });

  test("-b names a version that works", () => {
    const { project, changed } = setUp();
    project.write({ "src/main.ts": main('name("ada")') });
    expect(changed("-b")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`npm install --save-dev ${TS7.packages[0]}`),
    });
  });
});

test.each([TS7, PLAIN6])("on $name, an output that cannot be written is an error", (toolchain) => {
  // TypeScript 6 itself stores such an error in the build info, and repeats it.
  const incremental = toolchain === TS7;
  const project = new Project(toolchain, {
    ...APP,
    "tsconfig.json": config({ incremental }),
  });
  mkdirSync(project.path("out/user.js"), { recursive: true });
  const { status, stdout } = tsc(project);
  expect(stdout).toMatch(/^error TS5033: Could not write file '.*out\/user\.js': EISDIR/);
  expect(status).not.toBe(0);

  rmdirSync(project.path("out/user.js"));
  expect(tsc(project)).toMatchObject({ status: 0, output: "" });
  expect(node(project, "out/main.js")).toBe("ADA\n");
});
