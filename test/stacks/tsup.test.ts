import { FORGETFUL } from "../support/stack-sample";
import { Stack } from "./support/stack";
import { expectUsable, libraryFiles } from "./support/library";

const config = (options: string) => `import { defineConfig } from "tsup";

export default defineConfig({ entry: ["src/index.ts"], format: ["esm", "cjs"], ${options} });
`;

function library(scaffold: string, build: string, files: object, install?: string) {
  const stack = new Stack(scaffold, install).merge("package.json", { scripts: { build } });
  stack.write({ ...libraryFiles(), ...files }).init();
  stack.pass("npm run build");
  return stack;
}

test.each(["tsup", "tsup-8"])("%s publishes builders in both formats", (scaffold) => {
  const stack = library(scaffold, "tsup", {
    "tsup.config.ts": config("dts: true, sourcemap: true"),
  });
  expectUsable(stack, "dist/index.js");
  expectUsable(stack, "dist/index.cjs");

  // From version 9, tsup reports no type error of any kind.
  if (scaffold !== "tsup-8") return;
  stack.write({
    "src/index.ts": `import { User } from "./user.js";\nexport const a = ${FORGETFUL};`,
  });
  expect(stack.fail("npm run build")).toMatch(/index\.ts\(2,[^]*email/);
});

test("with its options on the command line", () => {
  const stack = library("tsup", "tsup src/index.ts --format esm --dts --sourcemap", {});
  expectUsable(stack, "dist/index.js");
});

test("with decorator metadata, for which SWC reads the files", () => {
  const files = {
    ...libraryFiles({ experimentalDecorators: true, emitDecoratorMetadata: true }),
    "tsup.config.ts": config("dts: true, sourcemap: true"),
  };
  expectUsable(library("tsup", "tsup", files, "npm install @swc/core@1.16.31"), "dist/index.js");
});
