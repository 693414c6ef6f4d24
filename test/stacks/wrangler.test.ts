import { EDITED_USER, expectPrinted, GREETING, PRINT, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const WORKER = `import { User } from "@/user";
import mark from "./mark.json";
export default {
  async fetch(request: Request, env: Env, context: ExecutionContext) {
    ${PRINT}
    return new Response(${GREETING} + mark);
  },
};
`;

let stack: Stack;

beforeAll(() => {
  stack = new Stack("wrangler");
  const replaced = (file: string, text: string, by: string) => stack.read(file).replace(text, by);
  stack.write({
    "src/user.ts": USER,
    "src/mark.json": '"!"',
    "src/index.ts": WORKER,
    "tsconfig.json": replaced("tsconfig.json", '"jsx"', '"paths": { "@/*": ["./src/*"] }, "jsx"'),
    "vitest.config.mts": replaced(
      "vitest.config.mts",
      "plugins:",
      'resolve: { alias: { "@": `${import.meta.dirname}/src` } },\n\tplugins:',
    ),
    "test/index.spec.ts": stack
      .read("test/index.spec.ts")
      .replaceAll("Hello World!", "Ada:member!"),
  });
  stack.init();
  stack.checkOutAfresh();
});

test("the scaffold's tests run the sources, in a checkout that has no mirror", () => {
  expect(stack.list(".buildwright", /./)).toEqual([]);
  expect(stack.pass("npm test -- --run")).toContain("2 passed");
});

test("the bundle that would be deployed has builders, and maps to the sources", () => {
  stack.pass("npm run deploy -- --dry-run --outdir bundle");
  stack.write({
    "bundle/package.json": { type: "module" },
    "bundle/run.js": 'import worker from "./index.js"; await worker.fetch();',
  });
  const printed = stack.pass("node --enable-source-maps bundle/run.js");
  expectPrinted(printed);
  expect(printed).toMatch(/src\/user\.ts:10:.*\n.*src\/index\.ts:6:/);
});

test("serves an edit", async () => {
  const [port, inspector] = [await freePort(), await freePort()];
  const flags = `--ip 127.0.0.1 --port ${port} --inspector-port ${inspector}`;
  await stack.during(`npm run dev -- ${flags}`, async () => {
    await eventually(() => page(port), "Ada:member!");
    stack.write({ "src/user.ts": EDITED_USER });
    await eventually(() => page(port), "Ada:edited!");
  });
});
