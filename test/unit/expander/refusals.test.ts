// The rarer ways to a code. test/fixtures/mistakes has the common ones, with their whole messages.
import { checkProjectOptions } from "@buildwright/expander";
import { compile, expandFile } from "../../support/source";

const HEADER = 'import { Builder, Singular } from "buildwright";\n';
const inClass = (members: string, options = "") => `@Builder(${options}) class A { ${members} }`;
const method = (name: string, decorators = "@Builder.Method") =>
  `${decorators} static ${name}(a: A.Builder) { return a; }`;
const textAt = ({ start, length }, text: string) => text.slice(start, start + length);

test.each([
  ["BW001", '"__proto__"', inClass('@Builder.Name("__proto__") a?: 1')],
  ["BW005", "Builder.Nonsense", inClass("@Builder.Nonsense a?: 1")],
  [
    "BW008",
    "() => 1",
    "class A { @Builder({ fields: { a: { obtainVia: () => 1 } } }) m(a: 1) {} }",
  ],
  [
    "BW009",
    "Builder.NonNull",
    "@Builder abstract class A { b = 1; @Builder.NonNull abstract a: 1 }",
  ],
  ["BW013", "#m", "class A { @Builder static #m(a: 1) { return a; } }"],
  [
    "BW017",
    "Builder.Optional",
    inClass("@Builder.Optional @Singular({ required: true }) items!: 1[]"),
  ],
  ["BW015", "Builder.Method", inClass(`a?: 1; static m(a: A.Builder): 1; ${method("m")}`)],
  ["BW016", '"a"', inClass("a?: 1; b?: 1", '{ anyOf: [["a", "b", "a"]] }')],
  ["BW016", "staged", inClass("a?: 1", "{ staged: true, staged: false }")],
  ["BW016", "Builder.Keep", inClass("@Builder.Keep @Builder.Keep a?: 1")],
  ["BW016", "Builder.Method", inClass(`a?: 1; ${method("m", "@Builder.Method @Builder.Method")}`)],
  [
    "BW017",
    "Number",
    `@Builder class B { b?: 1 } ${inClass("@Builder.Nested @Builder.Convert(Number) a?: B")}`,
  ],
  [
    "BW017",
    "(x: 1, y: 1) => x",
    inClass("@Builder.Convert((x: 1, y: 1) => x) a!: 1", '{ start: ["a"] }'),
  ],
  ["BW024", "Builder.Keep", inClass("@Builder.Keep(true) a?: 1")],
  ["BW024", "Builder.Validate", inClass('a?: 1; @Builder.Validate("m") m() {}')],
  ["BW024", "Builder.Method", inClass(`a?: 1; ${method("m", '@Builder.Method("n")')}`)],
  ["BW024", "message", inClass("a?: 1", '{ fields: { a: { message: "no" } } }')],
  ["BW024", "Builder", inClass("a?: 1", "{}, {}")],
  ["BW034", "$m", inClass(`a?: 1; ${method("$m")}`)],
  ["BW034", "#m", inClass(`a?: 1; ${method("m")} ${method("#m")}`)],
])("%s on %s in: %s", (code, underlined, source) => {
  const text = HEADER + source;
  const { diagnostics } = expandFile("a.ts", text);
  expect(diagnostics.map((found) => [found.code, textAt(found, text)])).toEqual([
    [code, underlined],
  ]);
});

test("@Builder.Nested on a rest parameter asks for @Singular", () => {
  const source = `@Builder class B { b?: 1 } ${inClass("constructor(@Builder.Nested ...parts: B[]) {}")}`;
  const messages = expandFile("a.ts", HEADER + source).diagnostics.map(({ message }) => message);
  expect(messages).toContainEqual(expect.stringContaining("a rest parameter without @Singular"));
});

test.each([
  [true, 0],
  [{ unknownKeys: "refuse" }, 0],
  [{ unknownKeys: "drop" }, 1],
  [{ unknownkeys: "refuse" }, 1],
  ["yes", 1],
  [null, 1],
  [[], 1],
])("json: %j in the tsconfig entry has %i problems", (json, count) =>
  expect(checkProjectOptions({ json })).toHaveLength(count),
);

describe("a warning's fix mends it, however the decorator is written", () => {
  const withDecorator = (decorator: string) =>
    `${HEADER}class P { at!: Date; id = 1 }\n${decorator} class A extends P { a = 1 }`;

  test.each([
    ["@Builder", '@Builder({ include: ["at"] })'],
    ["@Builder()", '@Builder({ include: ["at"] })'],
    ["@Builder({})", '@Builder({ include: ["at"] })'],
    ["@Builder({ freeze: true, })", '@Builder({ freeze: true, include: ["at"], })'],
    ["@Builder({ include: [] })", '@Builder({ include: ["at"] })'],
    ['@Builder({ include: ["id"] })', '@Builder({ include: ["id", "at"] })'],
  ])("%s", (before, after) => {
    const text = withDecorator(before);
    const [warning] = compile(text, { check: false }).expansion().warnings;
    const [{ start, length, text: inserted }] = warning.fixes[0].changes;
    const mended = text.slice(0, start) + inserted + text.slice(start + length);
    expect(mended).toBe(withDecorator(after));
    expect(expandFile("a.ts", mended)).toMatchObject({ diagnostics: [], warnings: [] });
  });
});
