import { application, entryPoint } from "../programs/application";
import { timed } from "../support/commands";
import { keptCache, removeDefaultCache, twins } from "../support/projects";
import { alternate, assertSameResults, medians } from "../support/sampling";
import { counted, type Part, ratio, type Row } from "../support/tables";
import { PEERS } from "../support/toolchains";

const MODULES = 200;
const REGISTER = ["node", "--import", "buildwright/register", "src/main.ts"];
const TSX_IMPORT = ["node", "--import", "tsx", "src/main.ts"];
const TSX_COMMAND = ["tsx", "src/main.ts"];
const NO_TSX_CACHE = { TSX_DISABLE_CACHE: "1" };

function row(label: string, { ours, imported, command }: Record<string, number>): Row {
  return [
    label,
    ours.toFixed(2),
    imported.toFixed(2),
    ratio(ours, imported),
    command.toFixed(2),
    ratio(ours, command),
  ];
}

export const benchRegister: Part = async (scaled) => {
  const files = { ...application(MODULES), "src/main.ts": entryPoint(MODULES) };
  const { annotated, expanded } = twins(PEERS, files);
  const rounds = scaled(5);

  const cached = {
    ours: () => timed(annotated, REGISTER, keptCache(annotated)),
    imported: () => timed(expanded, TSX_IMPORT),
    command: () => timed(expanded, TSX_COMMAND),
  };
  await alternate(1, cached);
  const second = await alternate(rounds, cached);
  assertSameResults(second);

  const first = await alternate(rounds, {
    ours: () => {
      removeDefaultCache(annotated);
      return timed(annotated, REGISTER);
    },
    imported: () => timed(expanded, TSX_IMPORT, NO_TSX_CACHE),
    command: () => timed(expanded, TSX_COMMAND, NO_TSX_CACHE),
  });
  assertSameResults(first);

  return [
    {
      name: "register",
      title: `Starting a program of ${MODULES} modules`,
      heading: [
        "Start",
        "register, s",
        "node --import tsx, s",
        "Ratio",
        "The tsx command, s",
        "Ratio",
      ],
      rows: [
        row("Second", medians(second, "seconds")),
        row("First, with tsx's cache off", medians(first, "seconds")),
      ],
      sampling: `Medians of ${counted(rounds, "run")}`,
    },
  ];
};
