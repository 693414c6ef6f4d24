import { expectPrinted, originOf, PRINT, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user.js";\n';

test("Babel 8's command builds, with maps to the user's lines", () => {
  const scripts = { build: "babel src -d dist -x .ts --source-maps" };
  const stack = new Stack("babel").merge("package.json", { scripts }).write({
    "babel.config.json": { presets: ["@babel/preset-typescript"] },
    "src/user.ts": USER,
    "src/app.ts": IMPORT + PRINT,
  });
  stack.init();
  expectPrinted(stack.pass("npm run build && node --enable-source-maps dist/app.js"));
  expect(JSON.parse(stack.read("dist/user.js.map")).sourcesContent).toEqual([USER]);
});

describe("React Native's preset, on Babel 7", () => {
  let stack: Stack;

  beforeAll(() => {
    const scripts = { bundle: "metro build src/app.ts -O bundle.js --source-map", test: "jest" };
    const IMPORT = 'import { User } from "./user";\n';
    stack = new Stack("react-native").merge("package.json", { type: "commonjs", scripts }).write({
      "babel.config.js":
        "module.exports = {\n  presets: ['module:@react-native/babel-preset'],\n};\n",
      "metro.config.js": `module.exports = {
        transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
        resolver: { useWatchman: false },
        cacheStores: [],
        maxWorkers: 1,
      };`,
      "src/user.ts": USER,
      "src/app.ts": IMPORT + PRINT,
      "src/user.test.ts": `${IMPORT}test("builds", () => {\n${PRINT}});\n`,
    });
    stack.init();
  });

  test("Metro bundles, with a map to the user's lines", () => {
    expect(stack.pass("npm run bundle && node bundle.js")).toContain("Ada:member");
    const [map] = stack.list(".", /^bundle.*map$/);
    expect(originOf(stack.read("bundle.js"), stack.read(map), "thrown on")).toBe("user.ts:10");
  });

  test("babel-jest runs, and its coverage leaves out generated code", () => {
    const output = stack.pass("npm test -- --coverage --no-cache");
    expectPrinted(output);
    expect(output).toMatch(/user\.ts +(\| +100 +){4}/);
  });
});
