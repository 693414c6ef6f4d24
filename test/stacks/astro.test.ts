import { EDITED_USER, FORGETFUL, GREETING, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const pageWith = (expression: string) => `---
import { User } from "../user";
const text = ${expression};
---
<p>{text}</p>
`;

let stack: Stack;

beforeAll(() => {
  const scripts = { dev: "astro dev", build: "astro build", check: "astro check" };
  stack = new Stack("astro").merge("package.json", { scripts }).write({
    ".gitignore": "node_modules\ndist\n.astro\n",
    "astro.config.mjs": `// @ts-check
import { defineConfig } from "astro/config";

export default defineConfig({});
`,
    "tsconfig.json": {
      extends: "astro/tsconfigs/strict",
      include: [".astro/types.d.ts", "**/*"],
      exclude: ["dist"],
    },
    "src/user.ts": USER,
    "src/pages/index.astro": pageWith(GREETING),
  });
  stack.init();
  stack.checkOutAfresh();
});

test("checks and builds from a clean checkout", () => {
  expect(stack.list("src", /buildwright/)).toEqual([]);
  stack.pass("npm run check && npm run build");
  expect(stack.read("dist/index.html")).toContain("Ada:member");
});

test("serves an edit", async () => {
  const port = await freePort();
  await stack.during(`npm run dev -- --host 127.0.0.1 --port ${port}`, async () => {
    await eventually(() => page(port), "Ada:member");
    stack.write({ "src/user.ts": EDITED_USER });
    await eventually(() => page(port), "Ada:edited");
  });
});

test("a forgotten field fails the check, on its line", () => {
  stack.write({ "src/pages/index.astro": pageWith(FORGETFUL) });
  expect(stack.fail("npm run check")).toMatch(/index\.astro\S*:\S*3\b[^]*email/);
});
