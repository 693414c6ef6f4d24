import { expectPrinted, PRINT } from "../support/stack-sample";
import { libraryFiles } from "./support/library";
import { Stack } from "./support/stack";

test.each([
  [
    "rolldown -c",
    "rolldown.config.ts",
    '{ input: "src/index.ts", output: { dir: "dist", sourcemap: true } }',
  ],
  [
    "rsbuild build",
    "rsbuild.config.ts",
    '{ output: { target: "node", sourceMap: true, minify: false } }',
  ],
])("%s bundles builders, and maps to the sources", (build, file, config) => {
  const stack = new Stack("bundlers").merge("package.json", { scripts: { build } }).write({
    ...libraryFiles(),
    "src/index.ts": `import { User } from "./user.js";\n${PRINT}`,
    [file]: `export default ${config};\n`,
  });
  stack.init();
  expectPrinted(stack.pass("npm run build && node --enable-source-maps dist/index.js"));
});
