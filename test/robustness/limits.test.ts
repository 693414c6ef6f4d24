import { expandFile } from "../support/expand";
import { Project, TS6, TS7, tsconfig } from "../support/project";

const HEADER = 'import { Builder } from "buildwright";\n';
const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const wide = (name: string, count: number, options = "") =>
  `@Builder(${options}) export class ${name} { ${range(count)
    .map((index) => `field${index}!: number;`)
    .join(" ")} }\n`;
const sets = (count: number, name = "field") =>
  range(count)
    .map((index) => `.${name}${index}(${index})`)
    .join("");

/**
 * A generic class per file, each with a field and a constructor of its own, and a default for a
 * field that it inherits.
 */
function levels(count: number) {
  const files = range(count).map((level) => {
    const parent =
      level === 0 ? "" : `import { Level${level - 1} } from "./level${level - 1}.js";\n`;
    const relaxed = level === 0 ? "" : `override spare${level - 1} = ${level};`;
    const constructor = `constructor(readonly argument${level}: number) { ${parent && "super(0);"} }`;
    const heading = `export class Level${level}<T>${parent && ` extends Level${level - 1}<T>`}`;
    return [
      `src/level${level}.ts`,
      `${HEADER}${parent}@Builder({ toBuilder: true }) ${heading} { own${level}!: T; spare${level}${level < count - 1 ? "!" : "?"}: number; ${relaxed} ${constructor} }`,
    ];
  });
  return Object.fromEntries(files);
}

describe.each([
  ["TypeScript 6", TS6, ["tspc"]],
  ["TypeScript 7", TS7, ["buildwright", "tsc"]],
])("%s", (_, toolchain, command) => {
  test("300 fields work, staged too, and an error names every missing one", () => {
    const project = new Project(toolchain, {
      "src/main.ts": `${HEADER}${wide("Wide", 300)}${wide("Staged", 300, "{ staged: true }")}console.log(Wide.builder()${sets(300)}.build().field299, Staged.builder()${sets(300)}.build().field299);
export const refused = () => Wide.builder()${sets(2)}.build();`,
    });
    const { output } = project.run(...command);
    expect(output.match(/^src\S+/gm)).toEqual(["src/main.ts(5,30):"]);
    const names = range(299)
      .slice(2)
      .map((index) => `field${index}`);
    expect(output).toContain(`Cannot build Wide: ${names.join(", ")} and field299 are required.`);
    expect(project.run("node", "out/main.js").output).toBe("299 299\n");
  });

  test("a hierarchy of 30 levels works from its declaration files alone", () => {
    const main = (from: string) => `import { Level29 } from "${from}/level29.js";
const built = Level29.builder<number>()${sets(30, "own")}.spare0(7).argument29(1).build().toBuilder().build();
console.log(built.own0 + built.own29, built.spare0, built.spare28);
// @ts-expect-error own29 is missing
export const refused = () => Level29.builder<number>()${sets(29, "own")}.argument29(1).build();`;
    const project = new Project(toolchain, {
      ...levels(30),
      "tsconfig.json": tsconfig({ declaration: true }),
      "app/src/main.ts": main("../../out"),
      "app/tsconfig.json": tsconfig({ plugins: [] }),
    });
    expect(project.run(...command).output).toBe("");
    expect(project.run("tsc", "-p", "app").output).toBe("");
    expect(project.run("node", "app/out/main.js").output).toBe("29 7 29\n");
  });
});

test("past the limits there is one diagnostic and no generated code", () => {
  expect(expandFile("a.ts", HEADER + wide("Wide", 500)).diagnostics).toEqual([]);
  const { text, diagnostics } = expandFile("a.ts", HEADER + wide("Wide", 501));
  expect(diagnostics.map(({ message }) => message)).toEqual([
    "Wide has 501 fields, and the limit is 500. Split it, for example into classes joined by @Builder.Nested.",
  ]);
  expect(text).not.toContain("$builder");

  const deep = (count: number) =>
    HEADER +
    range(count)
      .map((level) => `@Builder class L${level} ${level ? `extends L${level - 1}` : ""} {}\n`)
      .join("");
  expect(
    [30, 31].map((count) => expandFile("a.ts", deep(count)).diagnostics.map(({ code }) => code)),
  ).toEqual([[], ["BW026"]]);
});

test("source that overflows the parser gets a diagnostic", () => {
  expect(
    expandFile("a.ts", `${HEADER}@Builder class A { a = ${"[".repeat(100_000)} }`).diagnostics.map(
      ({ code }) => code,
    ),
  ).toEqual(["BW029"]);
});
