import { expectPrinted, PRINT, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const SPEC = `import { User } from "../src/user.js";\nit("builds", () => {\n${PRINT}});\n`;
const PATTERN = "test/*.spec.ts";

describe.each([
  ["a script", `mocha ${PATTERN}`, {}],
  [".mocharc.yml", "mocha", { ".mocharc.yml": `# Ours\nspec: ${PATTERN}` }],
  [".mocharc.cjs", "mocha", { ".mocharc.cjs": `module.exports = { spec: "${PATTERN}" };\n` }],
])("with no loader, and its options in %s", (_, script, files) => {
  test.each(["module", "commonjs"])("%s", (type) => {
    const stack = new Stack("ts-node").merge("package.json", { type, scripts: { test: script } });
    stack.write({ ...files, "src/user.ts": USER, "test/user.spec.ts": SPEC }).init();
    expectPrinted(stack.pass("npm test"));
    expectPrinted(stack.onOldNode().pass("npm test"));
  });
});
