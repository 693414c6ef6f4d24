import { expectSuccess } from "../support/expected";
import { installed, Project, TS59, TS6, TS7, tsconfig } from "../support/project";

const KEYS = Array.from({ length: 300 }, (_, index) => `key${index}`);
const WIDE = `import assert from "node:assert/strict";
import { builderOf, type ObjectBuilder } from "buildwright";
interface Wide { ${KEYS.map((key) => `${key}: number;`).join(" ")} }
const most = builderOf<Wide>()${KEYS.slice(1)
  .map((key) => `.${key}(1)`)
  .join("")};
const widened: ObjectBuilder<Wide> = most;
assert.equal(Object.keys(most.key0(1).build()).length, 300);
// @ts-expect-error MissingFields<"key0">
const refused = () => most.build();
`;

function objectsProject(toolchain, options = {}) {
  return new Project(toolchain, {
    "tsconfig.json": tsconfig({ plugins: [], declaration: true, ...options }),
    "src/wide.ts": WIDE,
    "run.js": ["building", "types", "wide"].map((name) => `import "./out/${name}.js";`).join("\n"),
  }).copy("test/fixtures/objects", "src");
}

test.each([
  ["5.9", TS59, { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }],
  ["6", TS6, {}],
  ["7", TS7, { skipLibCheck: false, lib: ["esnext", "dom"] }],
])("builderOf works with the stock tsc %s and no set-up", (_, toolchain, options) => {
  const project = objectsProject(toolchain, options);
  expectSuccess(project.run("tsc"));
  expectSuccess(project.run("node", "run.js"));
});

test("the compiler's messages name the missing keys, and say why a type has no builder", () => {
  const project = objectsProject(TS7);
  const sources = [project.read("src/types.ts"), WIDE].join("\n");
  const quotes = Array.from(sources.matchAll(/@ts-expect-error (\w+<.*>)/g), ([, quote]) => quote);
  for (const file of ["src/types.ts", "src/wide.ts"]) {
    project.write({ [file]: project.read(file).replaceAll("@ts-expect-error", "") });
  }
  const { output } = project.run("tsc", "--noEmit");
  expect(quotes.length).toBe(8);
  expect(quotes.filter((quote) => !output.includes(quote))).toEqual([]);
});

test("Jest compares and prints builders without setting anything", () => {
  const { builderOf } = jest.requireActual(`${installed(TS7)}/node_modules/buildwright`);
  const ada = builderOf().name("Ada").id(1);
  expect(ada).toEqual(builderOf().id(1).name("Ada"));
  expect(ada).toStrictEqual(ada.$clone());
  expect(ada).not.toEqual(builderOf().id(1).name("Bo"));
  expect({ other: true }).not.toEqual(ada);
  expect(() => expect(ada).toBe(1)).toThrow(/Received.*"name": "Ada"/);
  const spy = jest.fn();
  spy(ada);
  expect(spy).not.toHaveBeenCalledWith(1);
  expect(ada.build()).toEqual({ name: "Ada", id: 1 });
});
