import { timeCalls, timedProject } from "../support/calls";
import { outputOf } from "../support/commands";
import { counted, type Part, ratio, type Row, whole } from "../support/tables";

export const benchJson: Part = async (scaled) => {
  // class-validator has no standard decorators.
  const project = timedProject(["json"], { experimentalDecorators: true });
  outputOf(project, "tspc");

  const rounds = scaled(5);
  const { ours, zod, validator } = await timeCalls(project, rounds, {
    ours: ["out/json/buildwright.js"],
    zod: ["out/json/zod.js"],
    validator: ["out/json/class-validator.js"],
  });
  const row = (label: string, time: number): Row => [label, whole(time), ratio(time, ours)];
  return [
    {
      name: "json",
      title: "Reading a nested order of 20 values",
      heading: ["Reader", "ns", "To fromJSON"],
      rows: [
        row("fromJSON", ours),
        row("zod's parse", zod),
        row("class-transformer with class-validator", validator),
      ],
      sampling: `Means of ${counted(rounds, "process")}`,
    },
  ];
};
