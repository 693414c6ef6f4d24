// The programs of docs/errors.md.
import { readFileSync } from "node:fs";
import { CATALOGUE } from "@buildwright/expander";
import { entryProblems } from "../../../packages/hosts/src/shared/project/entry-problems";
import { findEntry } from "../../../packages/hosts/src/shared/project/settings";
import { readExamples } from "../../../scripts/error-examples.cjs";
import { compile, declareFile } from "../../support/source";

const EXAMPLES = readExamples();

// Writes out `/* 3 times: a#; */` as `a1; a2; a3;`.
const writtenOut = (text: string) =>
  text.replace(/\/\* (\d+) times: (.*?) \*\//g, (_, count, part) =>
    Array.from({ length: count }, (_, index) => part.replaceAll("#", index + 1)).join(" "),
  );

function programOf(example, side: "wrong" | "mended") {
  const folder = `${example.name}/${side}/`;
  const { "tsconfig.json": tsconfig = "{}", ...texts } = { ...example.shared, ...example[side] };
  const files = Object.entries(texts).map(([name, text]) => [folder + name, writtenOut(text)]);
  // What is too deep for the expander's parser is too deep for the compiler's.
  const check = !(example.code === CATALOGUE.tooDeep.code && side === "wrong");
  const settings = { compilerOptions: JSON.parse(tsconfig).compilerOptions ?? {}, check };
  return { code: example.code, folder, files, settings };
}

const PROGRAMS = EXAMPLES.flatMap((example) => [
  programOf(example, "wrong"),
  programOf(example, "mended"),
]);
const compiled = new Map();

/** Programs with the same settings are compiled together, which is many times quicker. */
function compiledWith(settings) {
  const key = JSON.stringify(settings);
  if (!compiled.has(key)) {
    const alike = PROGRAMS.filter((program) => JSON.stringify(program.settings) === key);
    const compilation = compile(Object.fromEntries(alike.flatMap(({ files }) => files)), settings);
    compiled.set(key, { compilation, problems: [...compilation.errors, ...compilation.warnings] });
  }
  return compiled.get(key);
}

/** What a user is told: by the expander, through the checker, about the tsconfig, or by typegen. */
function messagesOf({ code, folder, settings }): string[] {
  const { compilation, problems } = compiledWith(settings);
  const found = [
    ...problems.filter(({ file }) => file.startsWith(folder)),
    ...entryProblems(undefined, { project: findEntry(settings.compilerOptions) }),
  ];
  if (code === CATALOGUE.unreachable.code) {
    const main = compilation.path(`${folder}main.ts`);
    const text = readFileSync(main, "utf8");
    found.push(...declareFile(main, text, {}, compilation.configPath).unreachable);
  }
  return found.map(({ code, message }) => `${code}: ${message}`);
}

test("each code has an example, and each example has a code", () => {
  const codes = Object.values(CATALOGUE).map(({ code }) => code);
  expect([...new Set(EXAMPLES.map(({ code }) => code))]).toEqual(codes.sort());
});

describe.each(EXAMPLES)("$name", (example) => {
  test("the wrong program causes this code and no other", () => {
    const messages = messagesOf(programOf(example, "wrong"));
    expect(messages.filter((message) => !message.startsWith(example.code))).toEqual([]);
    expect(messages).not.toEqual([]);
  });

  test("the mended program causes nothing, and runs", () => {
    const mended = programOf(example, "mended");
    expect(messagesOf(mended)).toEqual([]);
    compiledWith(mended.settings).compilation.run(`${mended.folder}main.ts`);
  });
});
