import { timeCalls, timedProject } from "../support/calls";
import { outputOf } from "../support/commands";
import { counted, type Part, ratio, type Row, whole } from "../support/tables";

const CASES = { full: "Six keys set", defaulted: "Two keys set over six defaults" };

export const benchObjects: Part = async (scaled) => {
  const project = timedProject(["objects"]);
  outputOf(project, "tsc");

  const rounds = scaled(5);
  const rows: Row[] = [];
  for (const [name, label] of Object.entries(CASES)) {
    const { ours, pattern, fishery } = await timeCalls(project, rounds, {
      ours: ["out/objects/buildwright.js", name],
      pattern: ["out/objects/builder-pattern.js", name],
      fishery: ["out/objects/fishery.js", name],
    });
    rows.push([
      label,
      whole(ours),
      whole(pattern),
      ratio(pattern, ours),
      whole(fishery),
      ratio(fishery, ours),
    ]);
  }
  return [
    {
      name: "objects",
      title: "A plain object",
      heading: [
        "Case",
        "builderOf, ns",
        "builder-pattern, ns",
        "To builderOf",
        "fishery, ns",
        "To builderOf",
      ],
      rows,
      sampling: `Means of ${counted(rounds, "process")}`,
    },
  ];
};
