import { ADA, expectPrinted, FORGETFUL, PRINT, USER } from "../../support/stack-sample";
import type { Stack } from "./stack";

export function libraryFiles(compilerOptions: object = {}) {
  const base = { module: "esnext", moduleResolution: "bundler", target: "es2022", strict: true };
  // The type of `ada` is known only to a compiler that sees the builder.
  const annotation = "isolatedDeclarations" in compilerOptions ? ": User" : "";
  return {
    "tsconfig.json": {
      compilerOptions: { ...base, declaration: true, skipLibCheck: true, ...compilerOptions },
      include: ["src"],
    },
    "src/user.ts": USER,
    "src/index.ts": `import { User } from "./user.js";
export { User };
export const ada${annotation} = ${ADA};
`,
  };
}

/** A user of the built library has stock tsc, and nothing of Buildwright's set-up. */
export function expectUsable(stack: Stack, entry: string) {
  const ending = entry.endsWith(".cjs") ? "c" : "m";
  const main = `app/main.${ending}ts`;
  const header = `import { ada, User } from "../${entry}";\n`;
  const tsc = "cd app && ../node_modules/.bin/tsc";
  stack.write({
    "app/tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        target: "es2022",
        types: [],
        skipDefaultLibCheck: true,
      },
      files: [`main.${ending}ts`],
    },
    [main]: `${header}${PRINT}// @ts-expect-error\nada.nothing;\n`,
  });
  expectPrinted(stack.pass(`${tsc} && node --enable-source-maps main.${ending}js`));
  stack.write({ [main]: `${header}${FORGETFUL};` });
  expect(stack.fail(tsc)).toContain("email");
}
