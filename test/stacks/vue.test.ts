import { expectPrinted, FORGETFUL, GREETING, PRINT, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const app = (expression: string) => `<script setup lang="ts">
import { User } from '@/user'
const text = ${expression}
</script>
<template><h1>You did it!</h1>{{ text }}</template>
`;

let stack: Stack;

beforeAll(() => {
  stack = new Stack("vue").write({
    "src/user.ts": USER,
    "src/App.vue": app(GREETING),
    "src/__tests__/user.spec.ts": `import { it } from 'vitest'
      import { User } from '../user'
      it('builds', () => { ${PRINT} })`,
  });
  stack.init();
  stack.checkOutAfresh();
});

test("builds and tests from a clean checkout", () => {
  expect(stack.list("src", /buildwright/)).toEqual([]);
  stack.pass("npm run build");
  expectPrinted(stack.pass("npm run test:unit -- --run"));
});

test("serves the expanded class", async () => {
  const port = await freePort();
  await stack.during(`npm run dev -- --host 127.0.0.1 --port ${port}`, () =>
    eventually(() => page(port, "/src/user.ts"), "static builder("),
  );
});

test("a forgotten field fails the type check, on its line", () => {
  stack.write({ "src/App.vue": app(FORGETFUL) });
  expect(stack.fail("npm run type-check")).toMatch(/App\.vue\(3,[^]*email/);
});

test("doctor objects to a builder inside a component", () => {
  stack.write({ "src/Inner.vue": `<script lang="ts">\n${USER}</script>` });
  expect(stack.fail("npx buildwright doctor")).toContain("not expanded inside a .vue file");
});
