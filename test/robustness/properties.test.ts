import fc from "fast-check";
import { expandFile } from "../support/expand";
import { mappingFaults } from "../support/mappings";
import { Project, TS7, tsconfig } from "../support/project";
import { chainSource, classes, classSource, impossibleGroups, outcome } from "./reference";

// Other samples: SEED=5 CLASSES=1000 npm run test:packed -- properties
const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.CLASSES ?? 150)];
const RUNNER = `import { BuilderError } from "buildwright";
const results = [];
for (const name of process.argv.slice(2)) {
  results.push((await import(\`./out/\${name}.js\`)).chains.map((chain) => {
    try { return chain(); } catch (error) { if (error instanceof BuilderError) return null; throw error; }
  }));
}
console.log(JSON.stringify(results));`;

test("every position in the user's text maps there and back", () => {
  fc.assert(
    fc.property(classes, fc.boolean(), fc.boolean(), (subject, defineFields, keepDecorators) => {
      const source = classSource(subject);
      expect(
        mappingFaults(source, expandFile("subject.ts", source, { defineFields, keepDecorators })),
      ).toEqual([]);
    }),
    { seed, numRuns },
  );
});

// All samples go through one compile, so a failure is shown as it was generated and is not shrunk.
test.each([true, false])(
  "the compiler, the run time and the reference model agree (useDefineForClassFields: %s)",
  (useDefineForClassFields) => {
    const samples = fc
      .sample(classes, { seed: seed + Number(useDefineForClassFields), numRuns })
      .map((subject, index) => {
        const source = classSource(subject);
        return {
          subject,
          source,
          name: `sample${index}`,
          mistakes: expandFile("subject.ts", source).diagnostics.map(({ code }) => code),
        };
      });
    for (const { subject, source, mistakes } of samples.filter(
      ({ mistakes }) => mistakes.length > 0,
    )) {
      // $set takes fields in any order, so it alone can get around an order that setters cannot
      // meet.
      const built = subject.chains.filter(
        (calls) => outcome(subject, calls) && !calls.some(({ action }) => action === "$set"),
      );
      const isAboutOrder = subject.flags.staged && subject.fields.some(({ after }) => after);
      expect({
        source,
        mistakes: [...new Set(mistakes)],
        built: isAboutOrder ? [] : built,
      }).toEqual({ source, mistakes: ["BW011"], built: [] });
    }

    const valid = samples.filter(({ mistakes }) => mistakes.length === 0);
    const project = new Project(TS7, {
      "tsconfig.json": tsconfig({ useDefineForClassFields, declaration: true }),
      "run.js": RUNNER,
    });
    for (const { subject, source, name } of valid) {
      project.write({
        [`src/${name}.ts`]: `${source}export const chains: (() => unknown)[] = [\n${subject.chains.map((calls) => `() => ${chainSource(subject, calls)},\n`).join("")}];\n`,
      });
    }
    const errors = Array.from(
      project.run("buildwright", "tsc").output.matchAll(/^src\/(\w+)\.ts\((\d+),.*/gm),
      ([text, name, line]) => ({ text, name, line: Number(line) }),
    );
    const ran = project.run("node", "run.js", ...valid.map(({ name }) => name));
    expect(ran.stderr).toBe("");
    const results = JSON.parse(ran.stdout);

    valid.forEach(({ subject, source, name }, index) => {
      const firstLine = source.split("\n").length + 1;
      const own = errors.filter((error) => error.name === name);
      // Where the fields are inherited, it is the checker that finds such a group.
      const mistakes = impossibleGroups(subject).map(() => expect.stringContaining("BW011"));
      expect({
        source,
        errors: own.filter(({ line }) => line < firstLine).map(({ text }) => text),
      }).toEqual({ source, errors: mistakes });
      subject.chains.forEach((calls, number) => {
        const [chain, expected] = [chainSource(subject, calls), outcome(subject, calls)];
        const compiles = !own.some(({ line }) => line === firstLine + number);
        expect({ source, chain, compiles, built: results[index][number] }).toEqual({
          source,
          chain,
          compiles: expected !== null,
          built: expected,
        });
      });
    });
    const accepted = results.flat().filter(Boolean).length / results.flat().length;
    expect(Math.min(accepted, 1 - accepted)).toBeGreaterThan(0.15);
  },
);
