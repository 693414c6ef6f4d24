import { compile, fixtures } from "../../support/source";

const IMPORT = 'import { Builder } from "buildwright";\n';
const USER = `${IMPORT}@Builder export class User { name!: string; role = "member" }`;
const ADMIN = `${IMPORT}import { User } from "./user.js";

@Builder
export class Admin extends User {
  level!: number;
}
`;

test.each([true, false])(
  "a file with a subclass of one field expands to at most 60 lines, with noImplicitOverride %s",
  (noImplicitOverride) => {
    const compilerOptions = { noImplicitOverride };
    const program = compile({ "user.ts": USER, "main.ts": ADMIN }, { compilerOptions });
    expect(program.expansion()!.text.trim().split("\n").length).toBeLessThanOrEqual(60);
  },
);

test("a subclass's declarations name nothing that it inherits", () => {
  const compilerOptions = { declaration: true };
  const program = compile({ "user.ts": USER, "main.ts": ADMIN }, { compilerOptions });
  expect(program.errors).toEqual([]);
  expect(program.declarations()).toContain('"level"');
  expect(program.declarations()).not.toMatch(/\bname\b|\brole\b|\["(values|setters|keys)"\]/);
});

// Hosts waive the error about an incompatible static side. Whoever reads the output does not.
test.each(["0.1.0", "0.2.0"])("below a subclass of %s, expansions need no waiver", (version) => {
  const library = fixtures(`released/${version}/out`);
  const source = `${IMPORT}import { Job } from "./library.js";
@Builder export class Task extends Job { priority = 1 }
@Builder export class Chore extends Task { room!: string }`;
  const { text } = compile({ ...library, "main.ts": source }).expansion()!;
  expect(compile({ ...library, "main.ts": text }).errors).toEqual([]);
});
