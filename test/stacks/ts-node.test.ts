import { expectPrinted, FORGETFUL, PRINT, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user";\n';

let stack: Stack;

beforeAll(() => {
  const scripts = {
    start: "ts-node src/app.ts",
    fast: "ts-node --transpile-only src/app.ts",
    node: "node -r ts-node/register src/app.ts",
    test: "mocha",
  };
  stack = new Stack("ts-node").merge("package.json", { type: "commonjs", scripts }).write({
    "tsconfig.json": {
      compilerOptions: { module: "nodenext", strict: true, rootDir: ".", types: ["node", "mocha"] },
    },
    ".mocharc.yml": "require: ts-node/register\nspec: src/*.spec.ts\n",
    "src/user.ts": USER,
    "src/app.ts": IMPORT + PRINT,
    "src/user.spec.ts": `${IMPORT}it("builds", () => {\n${PRINT}});\n`,
  });
  stack.init();
});

test.each(["start", "fast", "node", "test"])("the script %s", (script) => {
  expectPrinted(stack.pass(`npm run ${script}`));
});

test("a forgotten field fails the run, on its line", () => {
  stack.write({ "src/app.ts": `${IMPORT}${FORGETFUL};` });
  expect(stack.fail("npm start")).toMatch(/app\.ts\(2,[^]*email/);
});

test("a production install still works", () => void stack.pass("npm ci --omit=dev"));
