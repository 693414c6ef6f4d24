import { Background } from "../support/background";
import { keepSaving } from "../support/keep-saving";
import { PLUGIN, Project, TS59, TS6, TS7, tsconfig } from "../support/project";

const TS70 = { name: "ts70", packages: ["typescript@7.0.2"] };

const config = (options: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], noEmitOnError: true, ...options });

const TRAP = `import { Builder } from "buildwright";
@Builder
export class User {
  id!: number;
  declare name: string;
}
`;
const FILES = {
  "tsconfig.json": config(),
  "src/user.ts": TRAP,
  "src/other.ts": "export const other = 1;\n",
};
const WARNING = /^src\/user\.ts\(5,11\): warning (TS\d+: )?BW\d{3}: .*\n/m;
const ONLY_THE_WARNING = {
  status: 0,
  output: expect.stringMatching(new RegExp(`${WARNING.source}$`)),
};

describe.each([
  ["tspc on 6", TS6, ["tspc"]],
  ["buildwright tsc on 5.9", TS59, ["buildwright", "tsc"]],
  ["buildwright tsc on 7.1", TS7, ["buildwright", "tsc"]],
])("%s", (_, toolchain, command) => {
  test("prints a warning once in each build, and emits under noEmitOnError", () => {
    const project = new Project(toolchain, FILES);
    const first = project.run(...command, "--incremental");
    expect(first).toMatchObject({ ...ONLY_THE_WARNING, stderr: "" });
    expect(project.read("out/user.js")).toContain("builder");
    expect(project.run(...command, "--incremental")).toEqual(first);
  });

  test("-b --watch shows it again after an edit of another file, and counts no error", async () => {
    const project = new Project(toolchain, FILES);
    const watcher = new Background(project, ...command, "-b", "--watch");
    const save = () => project.write({ "src/other.ts": "export const other: string = 1;\n" });
    try {
      expect(await watcher.until(/Found 0 errors\./)).toMatch(/user\.ts\(5,11\): warning/);
      // TypeScript 5 and 6 say that they are watching just before they are.
      const report = await keepSaving(save, 3000, () => watcher.until(/Found 1 error\./));
      expect(report).toMatch(/user\.ts\(5,11\): warning/);
    } finally {
      await watcher.stop();
    }
  });
});

test("TypeScript 7.0 prints it too", () => {
  expect(new Project(TS70, FILES).run("buildwright", "tsc", "--noEmit")).toMatchObject(
    ONLY_THE_WARNING,
  );
});

test("--pretty shows the user's line, and sums up no error", () => {
  const { status, output } = new Project(TS7, FILES).run("buildwright", "tsc", "--pretty");
  expect(output).toMatch(/warning[^]*declare name: string;/);
  expect(output).not.toContain("Found");
  expect(status).toBe(0);
});

test("typegen prints it, and succeeds", () => {
  const project = new Project(TS7, FILES);
  const warned = { status: 0, stderr: expect.stringMatching(WARNING) };
  expect(project.run("buildwright", "typegen")).toMatchObject(warned);
  expect(project.run("buildwright", "typegen", "--check")).toMatchObject(warned);
});

test('"warnings": "error" fails the build and stops emit', () => {
  const plugins = [{ ...PLUGIN, warnings: "error" }];
  const project = new Project(TS7, { ...FILES, "tsconfig.json": config({ plugins }) });
  expect(project.run("buildwright", "tsc")).toMatchObject({
    status: 1,
    output: expect.stringMatching(/^src\/user\.ts\(5,11\): error BW\d{3}: .*\n$/),
  });
  expect(project.exists("out")).toBe(false);
});
