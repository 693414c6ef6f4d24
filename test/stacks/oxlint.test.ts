import { ADA, FORGETFUL, USER } from "../support/stack-sample";
import { Stack } from "./support/stack";

const main = (expression: string) =>
  `import { User } from "./user.js";\nexport const { name } = ${expression};\n`;

test("rules that use types, turned on in the configuration, see the builders", () => {
  const stack = new Stack("oxlint").merge("package.json", { scripts: { lint: "oxlint src" } });
  stack.write({
    ".oxlintrc.json": {
      options: { typeAware: true, typeCheck: true },
      rules: { "typescript/no-unsafe-call": "error" },
    },
    "tsconfig.json": {
      compilerOptions: { module: "nodenext", target: "es2022", strict: true },
      include: ["src"],
    },
    "src/user.ts": USER,
    "src/main.ts": main(ADA),
  });
  expect(stack.fail("npm run lint")).toContain("no-unsafe-call");
  stack.init();
  stack.pass("rm src/*.d.ts && npm run lint");
  stack.write({ "src/main.ts": main(FORGETFUL) });
  // oxlint prints only the first line of TypeScript's message, which does not name the field.
  expect(stack.fail("npm run lint")).toMatch(/not callable[^]*main\.ts\S*:2:/);
});
