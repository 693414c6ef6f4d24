import type { Project } from "../../support/project";
import { timedProgram } from "../programs/chains";
import { type Contender, CONTENDERS } from "../programs/chains/contenders";
import { type Shape, SHAPES } from "../programs/chains/fields";
import { timeCalls, timedProject } from "../support/calls";
import { outputOf } from "../support/commands";
import { counted, type Part, ratio, type Row } from "../support/tables";

/** Writes a program for each contender that can build the shape, and gives how to run them. */
function writePrograms(project: Project, shape: Shape, count: number): Record<string, string[]> {
  const programs: Record<string, string[]> = {};
  for (const [name, contender] of Object.entries<Contender>(CONTENDERS)) {
    if (!contender.shapes.includes(shape)) continue;
    const file = `${shape.replace(" ", "-")}-${count}-${name}`;
    project.write({ [`src/${file}.ts`]: timedProgram(contender, shape, count) });
    programs[name] = [`out/${file}.js`];
  }
  return programs;
}

export const benchChains: Part = async (scaled) => {
  const project = timedProject([], { noCheck: true });
  const cases = SHAPES.flatMap((shape) =>
    [6, 20].map((count) => ({ shape, count, programs: writePrograms(project, shape, count) })),
  );
  outputOf(project, "tspc");

  const rounds = scaled(8);
  const rows: Row[] = [];
  for (const { shape, count, programs } of cases) {
    const { ours, hand, pattern, bare } = await timeCalls(project, rounds, programs);
    rows.push([
      shape,
      count,
      ours.toFixed(1),
      hand.toFixed(1),
      ratio(ours, hand),
      ratio(ours, bare),
      pattern === undefined ? "cannot build it" : ratio(pattern, ours),
    ]);
  }
  return [
    {
      name: "chains",
      title: "A chain and build()",
      heading: [
        "Class",
        "Fields",
        "Buildwright, ns",
        "Hand-written, ns",
        "To hand-written",
        "To a bare constructor",
        "builder-pattern to Buildwright",
      ],
      rows,
      sampling: `Means of ${counted(rounds, "process")}`,
    },
  ];
};
