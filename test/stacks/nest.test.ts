import { EDITED_USER, expectPrinted, FORGETFUL, PRINT, USER } from "../support/stack-sample";
import { eventually, Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user.js";\n';

describe.each([
  ["tsc", {}],
  ["swc", { builder: "swc", typeCheck: true }],
])("the %s builder", (_, compilerOptions) => {
  let stack: Stack;

  const reset = () => stack.write({ "src/user.ts": USER, "src/main.ts": IMPORT + PRINT });

  beforeAll(() => {
    stack = new Stack("nest").merge("nest-cli.json", { compilerOptions });
    stack.write({ "src/user.spec.ts": `${IMPORT}it("builds", () => {\n${PRINT}});\n` });
    reset().init();
  });

  beforeEach(() => void reset());

  test("tests", () => expectPrinted(stack.pass("npm test")));

  test("a forgotten field fails the build, on its line", () => {
    stack.write({ "src/main.ts": `${IMPORT}${FORGETFUL};` });
    expect(stack.fail("npm run build")).toMatch(/main\.ts\S*:\S*2\b[^]*email/);
  });

  test("restarts on an edit", () =>
    stack.during("npm run start:dev", async (output) => {
      await eventually(output, "Ada:member");
      stack.write({ "src/user.ts": EDITED_USER });
      await eventually(output, "Ada:edited");
    }));

  test("builds, and runs from a production install", () => {
    stack.pass("npm run build && npm ci --omit=dev");
    expectPrinted(stack.pass("node --enable-source-maps dist/main"));
  });
});
