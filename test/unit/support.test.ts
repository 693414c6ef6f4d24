import { BuilderError } from "buildwright";
import { compile, compileAndRun } from "../support/source";

const USER = `import { Builder } from "buildwright";
@Builder export class User { name!: string }`;

test("a program of several files is checked and run", () => {
  const { exports, output } = compileAndRun({
    "user.ts": USER,
    "main.ts": `import { User } from "./user.js";
export const ada = User.builder().name("Ada").build();
console.log(ada);`,
  });
  expect(exports.ada.name).toBe("Ada");
  expect(output).toBe("User { name: 'Ada' }\n");
});

test("a type error is shown on the user's text, unless the check is off", () => {
  const text = `${USER}\nUser.builder().name(1);`;
  expect(compile(text).errors).toMatchObject([
    { file: "main.ts", line: 3, column: 21, code: "TS2345", text: "1" },
  ]);
  expect(compile(text, { check: false }).errors).toEqual([]);
});

test("a program shares the test's runtime", () => {
  const { User } = compile(USER, { check: false }).run().exports;
  expect(() => User.builder().build()).toThrow(BuilderError);
});

test("a compiled library is extended through its .d.ts and its .js", () => {
  const library = compile(USER, { compilerOptions: { declaration: true } });
  const { output } = compileAndRun({
    "node_modules/users/index.d.ts": library.declarations(),
    "node_modules/users/index.js": library.javaScript(),
    "main.ts": `import { Builder } from "buildwright";
import { User } from "users";
@Builder class Admin extends User { level!: number }
console.log(Admin.builder().name("Ada").level(1).build());`,
  });
  expect(output).toBe("Admin { name: 'Ada', level: 1 }\n");
});

test("project-wide options come from the entry", () => {
  const text = `${USER}\nconsole.log(User.builder().withName("Ada").build().name);`;
  expect(compileAndRun(text, { entry: { setterPrefix: "with" } }).output).toBe("Ada\n");
});
