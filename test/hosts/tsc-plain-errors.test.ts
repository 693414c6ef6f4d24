import { cpSync, readdirSync, rmSync } from "node:fs";
import { expectFile } from "../support/expected";
import { Project, ROOT, TS59, TS6, TS7, tsconfig } from "../support/project";

const FOLDER = "test/fixtures/plain-errors";
const TS70 = { name: "ts70", packages: ["typescript@7.0.2"] };

const config = (options: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], noEmit: true, ...options });

const fixtures = (toolchain, options = {}) =>
  new Project(toolchain, { "tsconfig.json": config(options) })
    .copy(FOLDER, "src")
    .copy("test/fixtures/released/0.1.0/out", "library");

/** Each error's first line, for which no compiler's version matters, unless it is its own. */
function sentences(output: string) {
  const firstLines = output.split("\n").filter((line) => line.startsWith("src/"));
  const ours = firstLines.filter((line) => !/^src\/(own|internals)\.ts/.test(line));
  return ours.map((line) => `${line.replace(/ error TS\d+:/, "")}\n`).join("");
}

const placesAndCodes = (output: string) => output.match(/^src\/\S+ error TS\d+/gm);
const errorsIn = (file: string, output: string) =>
  output.split(/^(?=src\/)/m).filter((error) => error.startsWith(`src/${file}(`));

test.each([
  ["tspc on 6", TS6, ["tspc"]],
  ["tspc on 5.9", TS59, ["tspc"]],
  ["buildwright tsc on 6", TS6, ["buildwright", "tsc"]],
  ["buildwright tsc on 7.0", TS70, ["buildwright", "tsc"]],
  ["buildwright tsc on 7.1", TS7, ["buildwright", "tsc"]],
])("%s says each mistake in plain words, and shows no generated name", (_, toolchain, command) => {
  const { status, output } = fixtures(toolchain).run(...command);
  expectFile(`${ROOT}/${FOLDER}/messages.txt`, sentences(output));
  expect(status).not.toBe(0);

  const internals = errorsIn("internals.ts", output);
  expect(internals).toHaveLength(10);
  expect(internals.join("")).not.toMatch(/\$bw|\$\w*Model/);
});

test.each([
  ["tspc", TS6, ["tspc"]],
  ["TypeScript 7", TS7, ["buildwright", "tsc"]],
])(
  "with no annotated file, only the words differ from stock tsc's: %s",
  (_, toolchain, command) => {
    const project = fixtures(toolchain);
    const emit = "--noEmit false --noCheck --declaration --emitDeclarationOnly".split(" ");
    expect(project.run(...command, ...emit).output).toBe("");
    cpSync(project.path("out/classes.d.ts"), project.path("src/classes.d.ts"));
    rmSync(project.path("src/classes.ts"));

    const stock = project.run("tsc");
    const ours = project.run(...command);
    const expected = project.read("src/messages.txt").replace(/^src\/classes.*\n/gm, "");
    expect(sentences(ours.output)).toBe(expected);
    expect(placesAndCodes(ours.output)).toEqual(placesAndCodes(stock.output));
    expect(errorsIn("own.ts", stock.output)).toHaveLength(8);
    expect(errorsIn("own.ts", ours.output)).toEqual(errorsIn("own.ts", stock.output));
    // Without this, the check for generated names could not fail.
    expect(errorsIn("internals.ts", stock.output).join("")).toMatch(/\$\w*Model/);
  },
);

test.each([
  ["tspc", TS6, ["tspc"]],
  ["TypeScript 7", TS7, ["buildwright", "tsc"]],
])("-b says the same of a referenced project's builder each time: %s", (_, toolchain, command) => {
  const emitting = (options: object, rest = {}) => ({
    ...config({ noEmit: false, composite: true, ...options }),
    ...rest,
  });
  const project = new Project(toolchain, {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": emitting({}),
    "lib/src/user.ts":
      'import { Builder } from "buildwright";\n@Builder export class User { email!: string }',
    "app/tsconfig.json": emitting({}, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": `import { User } from "../../lib/out/user.js";
User.builder().build();
// @ts-expect-error
User.builder().build();`,
  });
  const expected = `app/src/main.ts(2,16): error TS2349: Cannot build User: email is required. Call .email(...) before .build().
  Type 'MissingFields<"email">' has no call signatures.
`;
  expect(project.run(...command, "-b").output).toBe(expected);
  expect(readdirSync(project.path("app"))).toContain("tsconfig.tsbuildinfo");
  expect(project.run(...command, "-b").output).toBe(expected);
});
