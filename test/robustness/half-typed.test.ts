import { readdirSync, readFileSync } from "node:fs";
import { Positions } from "@buildwright/expander";
import ts from "typescript";
import { declareFile, expandFile } from "../support/expand";
import { mappingFaults } from "../support/mappings";
import { Project, ROOT, TS6 } from "../support/project";

const parse = (text: string) => ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest);
const FOLDER = `${ROOT}/test/fixtures/behaviour`;
const STRAY = ["{", "}", "(", ")", "<", ",", "@", "=", "`", '"', "/*", "static", "."];

/** Each class of the fixtures as a file of its own. */
const CLASSES = readdirSync(FOLDER).flatMap((name) => {
  const file = parse(readFileSync(`${FOLDER}/${name}`, "utf8"));
  const imports = file.statements.filter(
    (statement) =>
      ts.isImportDeclaration(statement) && statement.moduleSpecifier.text === "buildwright",
  );
  const classes = file.statements.filter(
    (statement) => ts.isClassDeclaration(statement) && statement.getText(file).includes("@"),
  );
  return classes.map(
    (statement) =>
      `${imports.map((line) => line.getText(file))}\n${statement.getText(file)}\nexport const after = 1;\n`,
  );
});

/** At each token of the class: the file cut there, the token deleted, and a stray token typed before it. */
function mutations(source: string) {
  return Array.from(source.matchAll(/[\p{L}\d$#_]+|\S/gu))
    .filter(({ index }) => index > source.indexOf("\n"))
    .flatMap(({ 0: token, index }, count) => {
      const [before, rest] = [source.slice(0, index), source.slice(index)];
      return [
        before,
        before + rest.slice(token.length),
        `${before}${STRAY[count % STRAY.length]} ${rest}`,
      ];
    });
}

const isGenerated = (positions, start: number) =>
  ["generated", "member"].includes(positions.segmentAt(start).kind);

test("the expander never throws, keeps its mappings, and adds no syntax error", () => {
  const faults = [];
  const all = CLASSES.flatMap(mutations);
  all.forEach((source, index) => {
    if (index % 4 === 0) declareFile("file.ts", source);
    const expansion = expandFile("file.ts", source, {
      keepDecorators: index % 2 === 0,
      defineFields: index % 5 < 3,
    });
    if (!expansion) return;
    const positions = new Positions(expansion);
    const errors = parse(expansion.text).parseDiagnostics;
    const added =
      parse(source).parseDiagnostics.length === 0
        ? errors
        : errors.filter(
            ({ start }) => start < expansion.text.length && isGenerated(positions, start),
          );
    const found = [
      ...mappingFaults(source, expansion, 23),
      ...added.map(
        ({ messageText, start }) =>
          `${messageText} at ${expansion.text.slice(start - 30, start + 30)}`,
      ),
    ];
    if (found.length > 0) faults.push({ source, found: found.slice(0, 2) });
  });
  expect(all.length).toBeGreaterThan(10_000);
  expect({
    count: faults.length,
    first: faults.toSorted((a, b) => a.source.length - b.source.length).slice(0, 12),
  }).toEqual({ count: 0, first: [] });
});

test("the checker finds no error inside generated code", () => {
  // Every 13th, as a module each of one program. They are not in a real project, so some names are unknown.
  const sources = CLASSES.flatMap(mutations).filter(
    (_, index) => index % Number(process.env.EVERY ?? 13) === 0,
  );
  const expansions = sources.map((source) => expandFile("file.ts", source, { defineFields: true }));
  const project = new Project(TS6);
  const files = expansions.flatMap((expansion, index) =>
    expansion ? [{ expansion, source: sources[index], name: `src/file${index}.ts` }] : [],
  );
  project.write(Object.fromEntries(files.map(({ name, expansion }) => [name, expansion.text])));
  const program = ts.createProgram(
    files.map(({ name }) => project.path(name)),
    { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] },
  );
  const faults = files.flatMap(({ name, expansion, source }) => {
    const positions = new Positions(expansion);
    const found = program
      .getSemanticDiagnostics(program.getSourceFile(project.path(name)))
      .flatMap(({ start, length, code, messageText }) => {
        const message = ts.flattenDiagnosticMessageText(messageText, "\n");
        const shown = positions.place({ start, length, code, message });
        return shown && !shown.replacement && isGenerated(positions, start)
          ? [`${message.slice(0, 150)} at ${expansion.text.slice(start - 30, start + 40)}`]
          : [];
      });
    return found.length > 0 ? [{ source, found: found.slice(0, 2) }] : [];
  });
  expect({
    count: faults.length,
    first: faults.toSorted((a, b) => a.source.length - b.source.length).slice(0, 12),
  }).toEqual({ count: 0, first: [] });
});
