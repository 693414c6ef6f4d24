import { readdirSync } from "node:fs";
import { expectSuccess } from "../support/expected";
import { Project, ROOT, TS59, TS6, TS7, tsconfig } from "../support/project";

// Each fixture asserts values as it runs, and marks what the compiler must refuse with
// an expected error.
const FIXTURES = "test/fixtures/json";
const PROGRAMS = readdirSync(`${ROOT}/${FIXTURES}`)
  .filter((name) => !name.startsWith("_"))
  .map((name) => `out/${name.replace(".ts", ".js")}`);

const STRICTEST = {
  declaration: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
};
const LEGACY = { experimentalDecorators: true, useDefineForClassFields: false };

function runAll(project: Project) {
  for (const program of PROGRAMS) {
    expectSuccess(project.run("node", "--disallow-code-generation-from-strings", program));
  }
}

test.each([
  ["tspc 6, standard decorators", TS6, ["tspc"], "module", STRICTEST],
  ["tspc 5.9, experimental decorators, CommonJS", TS59, ["tspc"], "commonjs", LEGACY],
  ["TypeScript 7, standard decorators", TS7, ["buildwright", "tsc"], "module", STRICTEST],
  ["TypeScript 7, experimental decorators", TS7, ["buildwright", "tsc"], "module", LEGACY],
])("classes are read from JSON under %s", (_, toolchain, [command, ...args], type, options) => {
  const project = new Project(toolchain, {
    "package.json": { type },
    "tsconfig.json": tsconfig(options),
  }).copy(FIXTURES, "src");
  expectSuccess(project.run(command, ...args));
  runAll(project);
});

test("an ES module extends the classes of a library that was compiled to CommonJS", () => {
  const library = new Project(TS7, {
    "package.json": { type: "commonjs" },
    "tsconfig.json": tsconfig({ declaration: true }),
  }).copy(`${FIXTURES}/_library.ts`, "src/index.ts");
  expectSuccess(library.run("buildwright", "tsc"));

  const project = new Project(TS7).copy(FIXTURES, "src").write({
    "node_modules/library/package.json": { type: "commonjs" },
    "node_modules/library/index.js": library.read("out/index.js"),
    "node_modules/library/index.d.ts": library.read("out/index.d.ts"),
    "src/_library.ts": 'export * from "library";',
  });
  expectSuccess(project.run("buildwright", "tsc"));
  runAll(project);
});

test("stock tsc sees fromJSON through typegen", () => {
  const project = new Project(TS7, { "tsconfig.json": tsconfig({ noEmit: true }) });
  for (const name of ["_library", "_support", "fields", "hierarchies", "writing"]) {
    project.copy(`${FIXTURES}/${name}.ts`, `src/${name}.ts`);
  }
  expectSuccess(project.run("buildwright", "typegen"));
  expectSuccess(project.run("tsc"));
});

test("without a type check, a class that cannot be read throws on first use", () => {
  const project = new Project(TS7, {
    "src/main.ts": `import { Builder } from "buildwright";
@Builder class Plain { size = 1; }
@Builder({ json: true }) class Child extends Plain {}
@Builder({ json: true }) class Outer { plain?: Plain; }
@Builder({ json: true }) class Linked { url?: URL; }
@Builder({ json: true }) class Hidden { private secret!: string; }
for (const Class of [Child, Outer, Linked, Hidden]) {
  try { Class.tryFromJSON({}); } catch (error) { console.log(String(error)); }
}`,
  });
  project.run("buildwright", "tsc");
  expect(project.run("node", "out/main.js").output.trim().split("\n")).toEqual([
    'TypeError: Child cannot be read from JSON: the class that declares "size" needs json: true',
    'TypeError: Outer cannot be read from JSON: the type of "plain" cannot be checked',
    'TypeError: Linked cannot be read from JSON: the type of "url" cannot be checked',
    'TypeError: Hidden cannot be read from JSON: "secret" is required but not public; give it @Builder.Key',
  ]);
});

test("Hono validates a request body with schemaOf, and types its result", () => {
  const toolchain = {
    name: "hono",
    packages: [...TS7.packages, "hono@4.13.27", "@hono/standard-validator@0.4.1"],
  };
  const project = new Project(toolchain, {
    "src/main.ts": `import { sValidator } from "@hono/standard-validator";
import { Builder, schemaOf } from "buildwright";
import { Hono } from "hono";

@Builder({ json: true })
class Order {
  counts!: number[];
  total() { return this.counts.reduce((sum, count) => sum + count, 0); }
}

const app = new Hono().post("/", sValidator("json", schemaOf(Order)), (context) => {
  // @ts-expect-error the result is an Order
  context.req.valid("json").other;
  return context.json({ total: context.req.valid("json").total() });
});
const headers = { "content-type": "application/json" };
for (const counts of [[1, 2], [1, "2"]]) {
  const response = await app.request("/", { method: "POST", headers, body: JSON.stringify({ counts }) });
  const { total, error } = (await response.json()) as { total?: number; error?: unknown };
  console.log(response.status, JSON.stringify(total ?? error));
}`,
  });
  expectSuccess(project.run("buildwright", "tsc"));
  expect(project.run("node", "out/main.js").output).toBe(
    '200 3\n400 [{"message":"counts[1] must be a number","path":["counts",1]}]\n',
  );
});
