import { originOf } from "../support/stack-sample";
import { Stack } from "./support/stack";
import { expectUsable, libraryFiles } from "./support/library";

const config = (dts: string) => `import { defineConfig } from "tsdown";

export default defineConfig({ format: ["esm", "cjs"], sourcemap: true, dts: ${dts} });
`;

const WITH_MAPS = "{ sourcemap: true }";

test.each([
  ["TypeScript 6", "", {}, WITH_MAPS],
  ["TypeScript 6 in build mode", "", {}, "{ sourcemap: true, tsc: { build: true } }"],
  ["TypeScript 7", "typescript@7.1.2", { declarationMap: true }, WITH_MAPS],
  ["Oxc", "", { isolatedDeclarations: true }, WITH_MAPS],
  ["the oldest tsdown", "tsdown@0.22.14", {}, WITH_MAPS],
])(
  "declarations from %s have the builders, and maps to the user's lines",
  (_, packages, options, dts) => {
    const stack = new Stack("tsdown", `npm install ${packages}`);
    stack.merge("package.json", { scripts: { build: "tsdown" } });
    stack.write({
      ...libraryFiles({ rootDir: "src", ...options }),
      "tsdown.config.ts": config(dts),
    });
    stack.init();
    stack.pass("npm run build");

    expectUsable(stack, "dist/index.mjs");
    expectUsable(stack, "dist/index.cjs");
    for (const file of ["dist/index.d.mts", "dist/index.d.cts"]) {
      expect(originOf(stack.read(file), stack.read(`${file}.map`), "fail()")).toBe("user.ts:9");
    }
  },
);
