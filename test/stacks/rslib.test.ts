import { FORGETFUL } from "../support/stack-sample";
import { expectUsable, libraryFiles } from "./support/library";
import { Stack } from "./support/stack";

test.each([true, false])("Rslib publishes builders (bundle: %s)", (bundle) => {
  const stack = new Stack("rslib").merge("package.json", { scripts: { build: "rslib build" } });
  stack.write({
    ...libraryFiles({ rootDir: "src" }),
    "rslib.config.ts": `import { defineConfig } from "@rslib/core";

export default defineConfig({
  lib: [{ format: "esm", bundle: ${bundle}, dts: true }],
  output: { sourceMap: true },
});
`,
  });
  stack.init();
  stack.pass("npm run build");
  expectUsable(stack, "dist/index.js");

  stack.write({
    "src/index.ts": `import { User } from "./user.js";\nexport const a = ${FORGETFUL};`,
  });
  expect(stack.fail("npm run build")).toMatch(/index\.ts\S*2[^]*email/);
});
