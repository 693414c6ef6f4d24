// The laws, on random classes. 1: a value given to a setter reaches the instance. 2: a property
// whose type excludes undefined has a value. 3: an unchanged copy equals its original. 4: a copy
// never changes its original. 5: moving a declaration to another file changes nothing.
import { batchesOf, filesOf } from "../support/laws/batch";
import { surveyCopies } from "../support/laws/copies";
import { breaksPromise, type Trial } from "../support/laws/judge";
import type { Sample } from "../support/laws/source";
import { statefulSamples } from "../support/laws/stateful";
import { samplesOf, survey, surveyMoves } from "../support/laws/survey";
import { Project, ROOT, TS7, tsconfig } from "../support/project";

// Other samples: SEED=5 CLASSES=10000 npm run test:packed -- robustness/laws
const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.CLASSES ?? 500);
const TYPE_CHECKED = 80;
const runtime = jest.requireActual<object>(`${ROOT}/dist/cjs/runtime.js`);

interface Chain {
  text: string;
  mustCompile: boolean;
}

/** The chains that must compile, and those that must not as they throw or break a law. */
function chainsOf({ name }: Sample, trials: Trial[]): Chain[] {
  return trials
    .filter(({ isComplete, built }) => isComplete || built instanceof Error || breaksPromise(built))
    .map(({ calls, isComplete }) => {
      const setters = calls.map(([setter, value]) => `.${setter}("${value}")`).join("");
      return { text: `${name}.builder()${setters}.build();`, mustCompile: isComplete };
    });
}

describe.each([true, false])("useDefineForClassFields: %s", (useDefineForClassFields) => {
  const settings = { runtime, defineFields: useDefineForClassFields };
  const chains = new Map<Sample, Chain[]>();
  let result: ReturnType<typeof survey>;

  beforeAll(() => {
    const samples = samplesOf(seed + Number(useDefineForClassFields), count);
    result = survey(samples, settings, (sample, trials) => {
      if (chains.size < TYPE_CHECKED) chains.set(sample, chainsOf(sample, trials));
    });
  });

  test("the laws hold, or a warning's fix makes them hold", () => {
    expect(result.failures.slice(0, 5)).toEqual([]);
  });

  test("most classes need no warning, and some do", () => {
    expect(result.lawful / count).toBeGreaterThan(0.8);
    expect(result.mended / count).toBeGreaterThan(0.05);
  });

  test.each([false, true])("copies of classes with state keep them too, minified: %s", (minify) => {
    const samples = statefulSamples(seed + Number(minify), count / 2);
    const { failures, lawful } = surveyCopies(samples, { ...settings, minify });
    expect(failures.slice(0, 5)).toEqual([]);
    expect(lawful / samples.length).toBeGreaterThan(0.3);
  });

  test("declarations in other files give the same diagnostics and behaviour", () => {
    expect(
      surveyMoves(seed + Number(useDefineForClassFields), count / 2, settings).slice(0, 5),
    ).toEqual([]);
  });

  test("the compiler takes the complete chains, and only those", () => {
    const project = new Project(TS7, {
      "tsconfig.json": tsconfig({ useDefineForClassFields, noEmit: true }),
    });
    const lines = new Map<string, string[]>();
    batchesOf([...chains.keys()]).forEach((samples, index) => {
      const { files: modules } = filesOf(samples, `${index}`);
      const statements = samples
        .flatMap((sample) => chains.get(sample)!)
        .map(({ text, mustCompile }) => (mustCompile ? text : `/* @ts-expect-error */\n${text}`));
      const files = { ...modules, apart: modules.apart + statements.join("\n") };
      for (const [name, text] of Object.entries(files)) {
        lines.set(`src/${name}${index}.ts`, text.split("\n"));
        project.write({ [`src/${name}${index}.ts`]: text });
      }
    });
    const { output, status } = project.run("buildwright", "tsc");
    const withLines = output.replace(/^(\S+)\((\d+),.*/gm, (error, file, line) =>
      [error, ...(lines.get(file)?.slice(line - 1, Number(line) + 1) ?? [])].join("\n"),
    );
    expect({ output: withLines, status }).toEqual({ output: "", status: 0 });
  });
});
