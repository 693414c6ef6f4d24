// Each spec must fare under buildwright/jest as it does under the transformers that it names.
import { basename } from "node:path";
import { Project, tsconfig } from "../support/project";
import { API_TOOLS } from "../support/toolchains";

const TRANSFORMERS = {
  ours: "buildwright/jest",
  ts: "ts-jest",
  babel: [
    "babel-jest",
    {
      presets: ["@babel/preset-typescript"],
      plugins: ["@babel/plugin-transform-modules-commonjs"],
    },
  ],
};

const IMPORT = `import { value } from "./dep";`;
const yields = (expected: unknown) =>
  `test("value", () => expect(value).toEqual(${JSON.stringify(expected)}));`;
const factory = (value: string) => `jest.mock("./dep", () => ({ value: ${value} }));`;

const BOTH = {
  factory: `${IMPORT} ${factory("1")} ${yields(1)}`,
  automatic: `import { read } from "./dep"; jest.mock("./dep"); test("a", () => expect(read()).toBe(undefined));`,
  chained: `${IMPORT} jest.unmock("fs").mock("./dep", () => ({ value: 1 })); ${yields(1)}`,
  order: `${IMPORT} ${factory("1")} ${factory("2")} ${yields(2)}`,
  imported: `${IMPORT} import { jest as j } from "@jest/globals"; j.mock("./dep", () => ({ value: 1 })); ${yields(1)}`,
  actual: `${IMPORT} ${factory(`jest.requireActual("./dep").value + "!"`)} ${yields("real!")}`,
  notHoisted: `${IMPORT} jest.doMock("./dep", () => ({ value: 1 })); ${yields("real")}`,
  lazy: `import { read } from "./dep"; const mockRead = jest.fn(() => 1);
    jest.mock("./dep", () => ({ read: () => mockRead() })); test("a", () => expect(read()).toBe(1));`,
  spy: `import * as dep from "./dep"; test("a", () => { jest.spyOn(dep, "read").mockReturnValue(1); expect(dep.read()).toBe(1); });`,
  tooEarly: `${IMPORT} const mockValue = 1; ${factory("mockValue")} ${yields(1)}`,
  impure: `${IMPORT} const made = String(1); ${factory("made")} ${yields("1")}`,
  mapped: `import { value } from "./replaced.js"; ${yields("real")}`,
};

const BABEL = {
  inBlock: `test("a", () => { const { value } = require("./dep"); ${factory("1")} expect(value).toBe(1); });`,
  constant: `${IMPORT} const fake = 42; ${factory("fake")} ${yields(42)}`,
  shapes: `${IMPORT} const made = String(1); const list = [-1, { a: \`b\${2}\` }]; let get = (): number => 3;
    ${factory("[list, get()]")} ${yields([[-1, { a: "b2" }], 3])}`,
  byVariable: `const name = "./dep"; jest.mock(name); test("a", () => expect(require(name).read()).toBe(undefined));`,
};

const TS = {
  reassigned: `import { read } from "./dep"; let count = 1; count++; const seen = count;
    jest.mock("./dep", () => ({ read: () => seen })); test("a", () => expect(read()).toBe(2));`,
  anyName: `import { read } from "./dep"; const spy = jest.fn(() => 1);
    jest.mock("./dep", () => ({ read: () => spy() })); test("a", () => expect(read()).toBe(1));`,
  namedFactory: `${IMPORT} function make() { return { value: 1 }; } jest.mock("./dep", make); ${yields(1)}`,
};

test("mocks agree with ts-jest and babel-jest", () => {
  const specs = Object.entries({ ...BOTH, ...BABEL, ...TS });
  const project = new Project(API_TOOLS, {
    "package.json": {},
    "tsconfig.json": tsconfig({ module: "commonjs", isolatedModules: true }),
    "src/dep.ts": `export const value: unknown = "real";\nexport const read = (): unknown => value;`,
    "src/replaced.ts": `export const value = "not mapped";`,
    ...Object.fromEntries(specs.map(([name, text]) => [`src/${name}.test.ts`, text])),
  });
  const outcomes = (transformer: unknown): Record<string, string> => {
    const moduleNameMapper = { "/replaced\\.js$": "<rootDir>/src/dep.ts" };
    project.write({
      "jest.config.json": { transform: { "\\.ts$": transformer }, moduleNameMapper },
    });
    const { testResults } = JSON.parse(project.run("jest", "-i", "--json", "--no-cache").stdout);
    return Object.fromEntries(
      testResults.map(({ name, status }) => [basename(name, ".test.ts"), status]),
    );
  };
  const pick = (all: Record<string, string>, ...groups: object[]) =>
    groups.flatMap(Object.keys).map((name) => `${name} ${all[name]}`);

  const ours = outcomes(TRANSFORMERS.ours);
  expect(pick(ours, BOTH, TS)).toEqual(pick(outcomes(TRANSFORMERS.ts), BOTH, TS));
  expect(pick(ours, BOTH, BABEL)).toEqual(pick(outcomes(TRANSFORMERS.babel), BOTH, BABEL));
  const failed = Object.keys(ours).filter((name) => ours[name] === "failed");
  expect(failed.sort()).toEqual(["impure", "tooEarly"]);
});
