import { readdirSync } from "node:fs";
import { expectFile } from "../support/expected";
import { PLUGIN, Project, ROOT, TS6, TS7, tsconfig } from "../support/project";

const FOLDER = `${ROOT}/test/fixtures/mistakes`;
const NAMES = readdirSync(FOLDER).filter((name) => /^[^_].*\.ts$/.test(name));
const errorsOf = (output: string, name: string) =>
  output.split(/^(?=src\/)/m).filter((error) => error.startsWith(`src/${name}(`));
const compile = (toolchain, ...command: string[]) =>
  new Project(toolchain).copy("test/fixtures/mistakes", "src").run(...command, "--noEmit").output;

let [patched, native] = ["", ""];
beforeAll(() => {
  patched = compile(TS6, "tspc");
  native = compile(TS7, "buildwright", "tsc");
});

test.each(NAMES)(
  "%s has these errors under tspc, and at the same places on TypeScript 7",
  (name) => {
    expectFile(`${FOLDER}/${name.replace(".ts", ".txt")}`, errorsOf(patched, name).join(""));
    const places = (output: string) =>
      errorsOf(output, name)
        .map((error) => `${/^\S+ \w+/.exec(error)} ${/BW\d+/.exec(error)}`)
        .sort();
    expect(places(native)).toEqual(places(patched));
  },
);

test("project defaults come through extends, a decorator overrides them, and a wrong one is reported", () => {
  const { compilerOptions, include } = tsconfig({
    plugins: [{ ...PLUGIN, setterPrefix: "with", toBuilder: true, importSources: ["./src/tools"] }],
  });
  const project = new Project(TS6, {
    "base.json": { compilerOptions },
    "tsconfig.json": { extends: "./base.json", include },
    "src/tools.ts": 'console.log("loaded");\nexport * from "buildwright";',
    "src/main.ts": `import { Builder } from "./tools.js";
@Builder class A { a!: number; @Builder({ builderMethodName: "adding" }) add(b: number) { return this.a + b; } }
@Builder({ setterPrefix: "" }) class B { b!: number }
console.log(A.builder().withA(1).build().toBuilder().build().adding().withB(2).build(), B.builder().b(2).build().b);`,
  });
  expect(project.run("tspc").output + project.run("node", "out/main.js").output).toBe(
    "loaded\n3 2\n",
  );
  compilerOptions.plugins[0].staged = "yes";
  expect(project.write({ "base.json": { compilerOptions } }).run("tspc").output).toMatch(
    /BW025: .*"staged" must be true or false/,
  );
});

test("a decorator that reaches run time says what to configure", () => {
  const project = new Project(TS7, {
    "src/main.ts":
      'import { Builder } from "buildwright";\n@Builder({ staged: true }) class A { @Builder.Name("b") a?: string }\nnew A();',
  });
  expect(project.run("tsc").output).toBe("");
  expect(project.run("node", "out/main.js").stderr).toMatch(
    /@Builder reached run time: this file was compiled without Buildwright\..*"transformProgram": true/,
  );
});

test("without a type check, a clash with an inherited field is an error on first use", () => {
  const project = new Project(TS7, {
    "src/main.ts": `import { Builder } from "buildwright";
@Builder class A { _id = 1; owner = ""; }
@Builder class B extends A { id = 2; }
@Builder class C extends A { @Builder.Name("owner") other = ""; }
@Builder({ oneOf: [["nobody"]] }) class D extends A {}
for (const Class of [B, C, D]) try { Class.builder(); } catch (error) { console.log(String(error)); }`,
  });
  project.run("buildwright", "tsc");
  expect(project.run("node", "out/main.js").output.trim().split("\n")).toEqual([
    "BuilderError: Cannot build B: two of its properties, one of them inherited, are both the field id; rename one",
    "BuilderError: Cannot build C: owner and other both need the method owner; rename one with @Builder.Name",
    "BuilderError: Cannot build D: a rule names nobody, which is not a field",
  ]);
});
