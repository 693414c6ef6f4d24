import ts from "typescript";
import { compile } from "../../support/source";

/** What the compiler tells an editor about each call of a setter in `calls`. */
function describeCalls(classes: string, calls: string) {
  const compilation = compile(`import { Builder, Singular } from "buildwright";
${classes}
export const chain = ${calls};`);
  expect(compilation.errors).toEqual([]);
  const checker = compilation.program.getTypeChecker();
  const last = compilation.program.getSourceFile(compilation.path("main.ts")).statements.at(-1);
  const described = {};
  let call = last["declarationList"].declarations[0].initializer;
  for (; call.arguments.length > 0; call = call.expression.expression) {
    const setter = checker.getSymbolAtLocation(call.expression);
    const signature = checker.signatureToString(checker.getResolvedSignature(call));
    described[setter.name] = [
      /^\(([^:]*)/.exec(signature)[1],
      ts.displayPartsToString(setter.getDocumentationComment(checker)),
      ...setter.getJsDocTags(checker).map(({ name }) => `@${name}`),
    ];
  }
  return described;
}

test("a setter's parameter is named after its field, and its comment says what is needed", () => {
  const classes = `@Builder({ setterPrefix: "with" }) class User {
    /** As shown. */
    name!: string;
    /** @deprecated */
    nick?: string;
    @Singular tags!: string[];
    constructor(readonly role = "member") {}
  }`;
  const calls = `User.builder().withName("").withNick("").withRole("").withTag("")`;
  expect(describeCalls(classes, calls)).toEqual({
    withName: ["name", "Required.\n\nAs shown."],
    withNick: ["nick", "Optional.", "@deprecated"],
    withRole: ["role", 'Optional. Defaults to `"member"`.'],
    withTag: ["...tags", "Adds to `tags`. Optional. Empty by default."],
  });
});

test("a subclass's builder says what holds in the subclass", () => {
  const classes = `@Builder class User { name!: string; level!: number; }
    @Builder class Admin extends User { level = 9; area!: string; }`;
  expect(describeCalls(classes, `Admin.builder().name("").level(1).area("")`)).toEqual({
    name: ["name", "Required."],
    level: ["level", "Optional. Defaults to `9`."],
    area: ["area", "Required."],
  });
});

test("a default stays text, and a parameter hides no keyword or variable", () => {
  const classes = `const role = ["a", "b"] as const;
  @Builder class Odd {
    role!: (typeof role)[number];
    default = "see @deprecated";
    glob = "**/*.ts";
    quoted = \`a\`;
    long = "${"x".repeat(100)}";
  }`;
  const calls = `Odd.builder().role("a").default("").glob("").quoted("").long("")`;
  expect(describeCalls(classes, calls)).toEqual({
    role: ["role2", "Required."],
    default: ["value", 'Optional. Defaults to `"see…`.'],
    glob: ["glob", 'Optional. Defaults to `"**\\/*.ts"`.'],
    quoted: ["quoted", 'Optional. Defaults to `"a"`.'],
    long: ["long", `Optional. Defaults to \`"${"x".repeat(59)}…\`.`],
  });
});
