import { keepSaving } from "../support/keep-saving";
import { EDITED_USER, expectPrinted, FORGETFUL, PRINT, USER } from "../support/stack-sample";
import { eventually, Stack } from "./support/stack";

const IMPORT = 'import { User } from "@/user.js";\n';

const TSCONFIG = {
  compilerOptions: {
    module: "nodenext",
    strict: true,
    noEmit: true,
    types: ["node", "mocha"],
    paths: { "@/*": ["./src/*"] },
  },
};

describe.each([
  ["module", "the newer Node"],
  ["module", "the tests' Node"],
  ["commonjs", "the newer Node"],
  ["commonjs", "the tests' Node"],
])("%s on %s", (type, node) => {
  let stack: Stack;

  beforeAll(() => {
    const scripts = {
      start: "tsx src/app.ts",
      dev: "tsx watch --clear-screen=false src/app.ts",
      node: "node --import tsx src/app.ts",
      test: "mocha",
      check: "tsc",
    };
    stack = new Stack("tsx").merge("package.json", { type, scripts }).write({
      "tsconfig.json": TSCONFIG,
      ".mocharc.json": { require: "tsx", spec: "src/*.spec.ts" },
      "src/user.ts": USER,
      "src/app.ts": IMPORT + PRINT,
      "src/user.spec.ts": `${IMPORT}it("builds", () => {\n${PRINT}});\n`,
    });
    if (node !== "the newer Node") stack.onOldNode();
    stack.init();
  });

  test.each(["start", "node", "test"])("the script %s", (script) => {
    expectPrinted(stack.pass(`npm run ${script}`));
  });

  test("watch restarts on an edit of the class", () =>
    stack.during("npm run dev", async (output) => {
      await eventually(output, "user.ts:10");
      // tsx starts to watch a file shortly after loading it, and misses a save before that.
      const save = () => stack.write({ "src/user.ts": EDITED_USER });
      await keepSaving(save, 5000, () => eventually(output, "Ada:edited"));
    }));

  test("a forgotten field fails the check", () => {
    stack.pass("npm run check");
    stack.write({ "src/app.ts": `${IMPORT}${FORGETFUL};` });
    expect(stack.fail("npm run check")).toMatch(/app\.ts\(2,[^]*email/);
  });
});
