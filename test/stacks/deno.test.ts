import { EDITED_USER, expectPrinted, FORGETFUL, PRINT, USER } from "../support/stack-sample";
import { eventually, Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user.ts";\n';

let stack: Stack;

beforeAll(() => {
  // Without a package.json, npm would install in a folder above.
  stack = new Stack("deno", "echo {} > package.json && npm install");
  const { tasks } = JSON.parse(stack.read("deno.json"));
  stack.write({
    // The scaffold's test downloads its assertions.
    "deno.json": { tasks: { ...tasks, start: "deno run main.ts", check: "deno check main.ts" } },
    "main_test.ts": `${IMPORT}Deno.test("builds", () => {\n${PRINT}});\n`,
    "main.ts": IMPORT + PRINT,
    "user.ts": USER,
  });
  stack.init();
});

beforeEach(() => void stack.write({ "user.ts": USER, "main.ts": IMPORT + PRINT }));

test.each(["start", "test"])("the task %s", (task) => {
  expectPrinted(stack.pass(`deno task ${task}`));
});

test("the scaffold's task restarts on an edit of the class", () =>
  stack.during("deno task dev", async (output) => {
    await eventually(output, "Process finished");
    stack.write({ "user.ts": EDITED_USER });
    await eventually(output, "Ada:edited");
  }));

test("a forgotten field fails the check, on its line", () => {
  stack.pass("rm *.buildwright.d.ts && deno task check");
  stack.write({ "main.ts": `${IMPORT}${FORGETFUL};` });
  expect(stack.fail("deno task check")).toMatch(/email[^]*main\.ts:2:/);
});

test("the check is as strict as it was", () => {
  stack.write({ "main.ts": "export const same = (value) => value;" });
  expect(stack.fail("deno task check")).toContain("TS7006");
});
