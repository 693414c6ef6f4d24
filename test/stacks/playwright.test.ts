import { ADA, expectPrinted, PRINT, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const SPEC = `import { test } from "@playwright/test";
import { User } from "./user";

test("builds", () => {
  ${PRINT}
});

test("throws", () => ${ADA}.fail());
`;

describe.each(["commonjs", "module"])("%s", (type) => {
  test.each(["the newer Node", "the tests' Node"])("on %s", (node) => {
    const stack = new Stack("playwright").merge("package.json", { type });
    if (node !== "the newer Node") stack.onOldNode();
    stack.write({ "tests/user.ts": USER, "tests/user.spec.ts": SPEC }).init();

    const command = "npx playwright test --project chromium --reporter line --retries 0";
    expectPrinted(stack.pass(`${command} -g builds`));
    // The code frame is made from the file on disk.
    expect(stack.fail(`${command} -g throws`)).toMatch(/> 10 \| +throw new Error\("thrown on/);
  });
});
