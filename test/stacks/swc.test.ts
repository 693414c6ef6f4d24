import { EDITED_USER, expectPrinted, PRINT, USER } from "../support/stack-sample";
import { eventually, Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user.js";\n';

let stack: Stack;

beforeAll(() => {
  const scripts = { build: "swc src -d dist --strip-leading-paths" };
  stack = new Stack("swc").merge("package.json", { scripts }).write({
    ".swcrc": { jsc: { parser: { syntax: "typescript" }, target: "es2022" }, sourceMaps: true },
    "src/user.ts": USER,
    "src/app.ts": IMPORT + PRINT,
  });
  stack.init();
});

test.each(["", "--sync", "--source-maps inline"])("builds %s", (flags) => {
  stack.pass(`rm -rf dist && npm run build -- ${flags}`);
  expectPrinted(stack.pass("node --enable-source-maps dist/app.js"));
});

test("watches", () =>
  stack.during("npm install --no-save chokidar && npm run build -- --watch", async (output) => {
    await eventually(output, "Watching");
    stack.write({ "src/user.ts": EDITED_USER });
    await eventually(() => stack.pass("node dist/app.js"), "Ada:edited");
  }));

test("a misused annotation fails the build, on its line", () => {
  stack.write({ "src/user.ts": USER.replace("@Builder", "@Builder({ nonsense: true })") });
  expect(stack.fail("npm run build")).toMatch(/user\.ts\(3,\d+\): error BW/);
});
