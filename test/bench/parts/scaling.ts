import { Project, tsconfig } from "../../support/project";
import { application } from "../programs/application";
import { IMPORT, models } from "../programs/models";
import { build, EMIT_ALL, warmUpTsPatch } from "../support/builds";
import { outputOf } from "../support/commands";
import { alternate, medians } from "../support/sampling";
import { counted, type Part, ratio, type Row } from "../support/tables";
import { PEERS } from "../support/toolchains";

/** Prints the median time of the expander alone, without the compiler's start to flatter it. */
const EXPANSION = `const { expand } = require(process.argv[2]);
const text = require("node:fs").readFileSync("src/all.ts", "utf8");
const runs = Array.from({ length: 5 }, () => {
  const start = performance.now();
  if (expand("all.ts", text).text.length <= text.length) throw new Error("Nothing was expanded.");
  return performance.now() - start;
});
console.log(runs.sort((a, b) => a - b)[2]);`;

interface Sizes {
  small: Project;
  large: Project;
}

function sizes(count: number, filesOf: (count: number) => Record<string, string>): Sizes {
  const config = { "tsconfig.json": tsconfig(EMIT_ALL) };
  return {
    small: new Project(PEERS, { ...config, ...filesOf(count) }),
    large: new Project(PEERS, { ...config, ...filesOf(10 * count) }),
  };
}

async function compilerRow(label: string, { small, large }: Sizes, rounds: number): Promise<Row> {
  const samples = await alternate(rounds, {
    small: () => build(small, ["tspc"]),
    large: () => build(large, ["tspc"]),
  });
  const time = medians(samples, "seconds");
  const memory = medians(samples, "mebibytes");
  return [label, ratio(time.large, time.small), ratio(memory.large, memory.small)];
}

function expansionTime(project: Project): number {
  const expander = `${project.toolchain}/node_modules/buildwright/dist/tools/expander.cjs`;
  project.write({ "expansion.cjs": EXPANSION });
  return Number(outputOf(project, "node", "expansion.cjs", expander));
}

export const benchScaling: Part = async (scaled) => {
  const classes = sizes(100, (count) => ({ "src/all.ts": IMPORT + models(count) }));
  const files = sizes(300, application);
  warmUpTsPatch(PEERS);

  const rounds = scaled(1);
  const rows = [
    await compilerRow("tspc, 300 to 3,000 files", files, rounds),
    await compilerRow("tspc, 100 to 1,000 classes in a file", classes, rounds),
  ];
  const expansion = ratio(expansionTime(classes.large), expansionTime(classes.small));
  rows.push(["The expander alone, 100 to 1,000 classes", expansion, ""]);
  return [
    {
      name: "scaling",
      title: "Ten times the input",
      heading: ["Measure", "Time", "Peak memory"],
      rows,
      sampling: `Medians of ${counted(rounds, "run")}`,
    },
  ];
};
