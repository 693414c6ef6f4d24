import { EDITED_USER, FORGETFUL, GREETING, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const pageWith = (expression: string) => `<script lang="ts">
  import { User } from '$lib/user';
  const text = ${expression};
</script>
<p>{text}</p>
`;

let stack: Stack;

beforeAll(() => {
  stack = new Stack("sveltekit").write({
    "src/lib/user.ts": USER,
    "src/routes/+page.svelte": pageWith(GREETING),
    "src/routes/+page.ts": "export const prerender = true;\n",
  });
  stack.init();
  stack.checkOutAfresh();
});

test("checks and builds from a clean checkout", () => {
  expect(stack.list("src", /buildwright/)).toEqual([]);
  stack.pass("rm -r .svelte-kit && npm run check && npm run build");
  expect(stack.read(".svelte-kit/output/prerendered/pages/index.html")).toContain("Ada:member");
});

test("serves an edit", async () => {
  const port = await freePort();
  await stack.during(`npm run dev -- --host 127.0.0.1 --port ${port}`, async () => {
    await eventually(() => page(port), "Ada:member");
    stack.write({ "src/lib/user.ts": EDITED_USER });
    await eventually(() => page(port), "Ada:edited");
  });
});

test("a forgotten field fails the check, on its line", () => {
  stack.write({ "src/routes/+page.svelte": pageWith(FORGETFUL) });
  expect(stack.fail("npm run check")).toMatch(/\+page\.svelte\W+3:[^]*email/);
});
