import { TS7 } from "../../support/project";
import { applicationTwins, buildApplication } from "../support/builds";
import { keptCache, removeDefaultCache } from "../support/projects";
import { alternate, assertSameResults, medians } from "../support/sampling";
import { counted, type Part, ratio, type Row } from "../support/tables";

const COMMAND = ["buildwright", "tsc"];

export const benchCompile7: Part = async (scaled) => {
  const { annotated, expanded } = applicationTwins(TS7);
  const cached = {
    warm: () => buildApplication(annotated, COMMAND, keptCache(annotated)),
    nothingToExpand: () => buildApplication(expanded, COMMAND, keptCache(expanded)),
  };
  await alternate(1, cached);

  const rounds = scaled(7);
  const samples = await alternate(rounds, {
    stock: () => buildApplication(expanded, ["tsc"]),
    first: () => {
      removeDefaultCache(annotated);
      return buildApplication(annotated, COMMAND);
    },
    ...cached,
  });
  assertSameResults(samples);

  const { stock, first, warm, nothingToExpand } = medians(samples, "seconds");
  const row = (label: string, time: number): Row => [
    label,
    time.toFixed(2),
    ratio(time, stock),
    ratio(time, warm),
  ];
  return [
    {
      name: "compile7",
      title: "Compiling the application with TypeScript 7",
      heading: ["Command", "Seconds", "To tsc", "To a warm build"],
      rows: [
        row("tsc, expanded sources", stock),
        row("buildwright tsc, expanded sources", nothingToExpand),
        row("buildwright tsc, warm", warm),
        row("buildwright tsc, first build", first),
      ],
      sampling: `Medians of ${counted(rounds, "run")}`,
    },
  ];
};
