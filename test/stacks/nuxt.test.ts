import { FORGETFUL, GREETING, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const IMPORT = 'import { User } from "#shared/user";';
const app = (expression: string) => `<script setup lang="ts">
${IMPORT}
const text = ${expression};
</script>
<template><p>{{ text }}</p></template>
`;
const PROJECTS = ["app", "server", "shared", "node"].map((name) => `./.nuxt/tsconfig.${name}.json`);

let stack: Stack;

beforeAll(() => {
  const scripts = { build: "nuxt build", typecheck: "nuxt typecheck", postinstall: "nuxt prepare" };
  stack = new Stack("nuxt").merge("package.json", { scripts }).write({
    ".gitignore": "node_modules\n.nuxt\n.output\n",
    "nuxt.config.ts": `export default defineNuxtConfig({
  compatibilityDate: "2025-07-15",
  nitro: { prerender: { routes: ["/", "/greeting.json"] } },
});
`,
    "tsconfig.json": { files: [], references: PROJECTS.map((path) => ({ path })) },
    "shared/user.ts": USER,
    "app/app.vue": app(GREETING),
    "server/routes/greeting.json.ts": `${IMPORT}
export default defineEventHandler(() => [${GREETING}]);`,
  });
  stack.pass("npm run postinstall");
  stack.init();
  stack.checkOutAfresh();
});

test("the generated tsconfig files have the entry, and doctor is still content", () => {
  for (const file of PROJECTS) expect(stack.read(file)).toContain("buildwright/plugin");
  expect(stack.pass("npx buildwright typegen && npx buildwright doctor")).toContain("No problems");
});

test("a page and a server route have builders", () => {
  stack.pass("npm run build");
  expect(stack.read(".output/public/index.html")).toContain("Ada:member");
  expect(stack.read(".output/public/greeting.json")).toContain("Ada:member");
});

test("the type check needs no generated file, and a forgotten field fails it", () => {
  stack.pass("rm -r .nuxt shared/*.d.ts && npm run typecheck");
  stack.write({ "app/app.vue": app(FORGETFUL) });
  expect(stack.fail("npm run typecheck")).toMatch(/app\.vue\(3,[^]*email/);
});
