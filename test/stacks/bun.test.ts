import { EDITED_USER, expectPrinted, FORGETFUL, PRINT, USER } from "../support/stack-sample";
import { eventually, freePort, page, Stack } from "./support/stack";

const IMPORT = 'import { User } from "./user";\n';

let stack: Stack;

beforeAll(() => {
  stack = new Stack("bun", "bun add").write({
    "user.ts": USER,
    "index.ts": IMPORT + PRINT,
    "user.test.ts": `import { test } from "bun:test";\n${IMPORT}test("builds", () => {\n${PRINT}});`,
    "page.html": '<script type="module" src="./index.ts"></script>',
    "server.ts": `import page from "./page.html";
      Bun.serve({ hostname: "127.0.0.1", port: Number(process.argv[2]), routes: { "/": page } });`,
  });
  stack.init();
});

beforeEach(() => void stack.write({ "user.ts": USER, "index.ts": IMPORT + PRINT }));

test.each(["bun index.ts", "bun test"])("%s", (command) => expectPrinted(stack.pass(command)));

test.each(["--watch", "--hot"])("%s runs an edit of the class", (flag) =>
  stack.during(`bun ${flag} index.ts`, async (output) => {
    await eventually(output, "user.ts:10");
    stack.write({ "user.ts": EDITED_USER });
    await eventually(output, "Ada:edited");
  }),
);

test("a page that Bun serves has the builder", async () => {
  const port = await freePort();
  await stack.during(`bun server.ts ${port}`, async () => {
    await eventually(() => page(port), "<script");
    const [, script] = /src="([^"]+)"/.exec(await page(port));
    expect(await page(port, script)).toContain("static builder(");
  });
});

test("a forgotten field fails bun check, on its line", () => {
  stack.pass("bun run typecheck");
  stack.write({ "index.ts": `${IMPORT}${FORGETFUL};` });
  expect(stack.fail("bun run typecheck")).toMatch(/index\.ts\(2,[^]*email/);
});

test("doctor objects to bun build, and the way that it names works", () => {
  stack.merge("package.json", { scripts: { build: "bun build index.ts --outdir out" } });
  expect(stack.fail("npx buildwright doctor")).toContain("plugins: [buildwright]");
  stack.write({
    "build.ts": `import buildwright from "buildwright/bun";
      await Bun.build({
        entrypoints: ["index.ts"], outdir: "out", sourcemap: "linked", plugins: [buildwright],
      });`,
  });
  expectPrinted(stack.pass("bun build.ts && node --enable-source-maps out/index.js"));
});
