import assert from "node:assert/strict";
import { Project, tsconfig } from "../../support/project";
import { families, IMPORT, models, wideModel } from "../programs/models";
import { outputOf } from "../support/commands";
import { alternate, medians } from "../support/sampling";
import { counted, type Part, ratio, type Row, type Table, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

const CLASSES = 500;

const ownNames = (className: string): string => `of${className}_`;

/** The checker reuses work between classes whose fields have the same names. */
const CASES = [
  { label: "each class has its own", prefixOf: ownNames, flags: ["--noEmit"] },
  { label: "the same in every class", prefixOf: () => "field", flags: ["--noEmit"] },
  { label: "its own, in a build that emits", prefixOf: ownNames, flags: [] },
];

function figure(report: string, label: string): number {
  const match = new RegExp(`^${label}:\\s+([\\d.]+)`, "m").exec(report);
  assert.ok(match, `The compiler did not report "${label}":\n${report}`);
  return Number(match[1]);
}

function checking(
  source: string,
  flags: string[] = [],
): () => { instantiations: number; seconds: number } {
  const project = new Project(PEERS, {
    "tsconfig.json": tsconfig({ types: [], lib: ["es2022"] }),
    "src/all.ts": source,
  });
  return () => {
    const report = outputOf(project, "tspc", ...flags, "--extendedDiagnostics");
    return {
      instantiations: figure(report, "Instantiations"),
      seconds: figure(report, "Check time"),
    };
  };
}

async function besideStrictBuilder(rounds: number): Promise<Table> {
  const rows: Row[] = [];
  for (const { label, prefixOf, flags } of CASES) {
    const annotated = models(CLASSES, (name) => ({ prefix: prefixOf(name) }));
    const plain = models(CLASSES, (name) => ({
      prefix: prefixOf(name),
      decorator: "",
      start: `StrictBuilder<${name}>()`,
    }));
    const samples = await alternate(rounds, {
      ours: checking(IMPORT + annotated, flags),
      peer: checking(`import { StrictBuilder } from "builder-pattern";\n${plain}`, flags),
    });
    const instantiations = medians(samples, "instantiations");
    const seconds = medians(samples, "seconds");
    rows.push(
      [
        label,
        "Instantiations",
        whole(instantiations.ours),
        whole(instantiations.peer),
        ratio(instantiations.ours, instantiations.peer),
      ],
      [
        label,
        "Check time, s",
        seconds.ours.toFixed(2),
        seconds.peer.toFixed(2),
        ratio(seconds.ours, seconds.peer),
      ],
    );
  }
  return {
    name: "types",
    title: `Checking ${CLASSES} classes of 10 fields, with three chains each`,
    heading: ["Field names", "Measure", "Buildwright", "StrictBuilder", "Ratio"],
    rows,
    sampling: `Medians of ${counted(rounds, "run")}`,
  };
}

async function otherShapes(rounds: number): Promise<Table> {
  const samples = await alternate(rounds, {
    narrow: checking(IMPORT + wideModel(125)),
    wide: checking(IMPORT + wideModel(500)),
    subclasses: checking(IMPORT + families(150)),
  });
  const instantiations = medians(samples, "instantiations");
  const seconds = medians(samples, "seconds");
  const row = (label: string, name: string, comparison = ""): Row => [
    label,
    whole(instantiations[name]),
    seconds[name].toFixed(2),
    comparison,
  ];
  return {
    name: "shapes",
    title: "Checking wide classes and subclasses",
    heading: ["Program", "Instantiations", "Check time, s", "To 125 fields"],
    rows: [
      row("A class of 125 fields", "narrow"),
      row("A class of 500 fields", "wide", ratio(seconds.wide, seconds.narrow)),
      row("150 classes, each with a subclass", "subclasses"),
    ],
    sampling: `Medians of ${counted(rounds, "run")}`,
  };
}

export const benchTypes: Part = async (scaled) => [
  await besideStrictBuilder(scaled(3)),
  await otherShapes(scaled(3)),
];
