import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Project, run } from "../../support/project";
import { classesWithProps, type Form } from "../programs/imported-types";
import { timed } from "../support/commands";
import { keptCache, remove } from "../support/projects";
import { alternate, assertSameResults, mapValues, median, medians } from "../support/sampling";
import { counted, difference, type Part, ratio, type Table, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

const CLASSES = 100;
const REGISTER = ["node", "--import", "buildwright/register", "src/main.ts"];

const LABELS: Record<Form, string> = {
  local: "in the class's file",
  imported: "imported",
  platform: "imported, and naming a type of the DOM",
  zod: "imported, and inferred by zod",
};

function start(project: Project) {
  const { seconds, result } = timed(project, REGISTER, keptCache(project));
  const { times, results } = JSON.parse(result);
  return { seconds, first: times[0], further: median(times.slice(1)), result: results };
}

function startCold(project: Project) {
  remove(keptCache(project).BUILDWRIGHT_CACHE!);
  return start(project);
}

/** Node names each CommonJS file that it loads, in whichever thread. */
function loadsChecker(project: Project): boolean {
  const env = { ...project.env, ...keptCache(project), NODE_DEBUG: "module" };
  const { stderr } = run(REGISTER[0], REGISTER.slice(1), project.directory, env);
  assert.match(stderr, /register\.cjs/);
  return stderr.includes("transpiler.cjs");
}

function packageSize(): Table {
  const tarball = readFileSync(process.env.BUILDWRIGHT_TARBALL!);
  const sizes = [tarball, gunzipSync(tarball)].map(({ length }) => whole(length / 1000));
  return {
    name: "package",
    title: "The package's size",
    heading: ["Packed, kB", "Unpacked, kB"],
    rows: [sizes],
  };
}

export const benchFacts: Part = async (scaled) => {
  const projects = mapValues(
    LABELS,
    (_, form) => new Project(PEERS, classesWithProps(CLASSES, form as Form)),
  );
  const each = (measure: typeof start) => mapValues(projects, (project) => () => measure(project));
  const [coldRounds, warmRounds] = [scaled(3), scaled(9)];
  const cold = await alternate(coldRounds, each(startCold));
  const warm = await alternate(warmRounds, each(start));
  assertSameResults(cold);
  assertSameResults(warm);

  const seconds = medians(warm, "seconds");
  const [first, further] = [medians(cold, "first"), medians(cold, "further")];
  const rows = Object.entries(LABELS).map(([form, label]) => [
    label,
    seconds[form].toFixed(2),
    ratio(seconds[form], seconds.local),
    loadsChecker(projects[form]) ? "yes" : "no",
    difference(first[form], first.local, 0),
    difference(further[form], further.local, 1),
  ]);
  return [
    {
      name: "facts",
      title: `Starting ${CLASSES} classes whose props types are in other files`,
      heading: [
        "The type is",
        "Warm start, s",
        "To local types",
        "It loads the checker",
        "Cold: the first class, ms more",
        "Cold: a further class, ms more",
      ],
      rows,
      sampling: `Medians of ${counted(warmRounds, "warm start")} and ${counted(coldRounds, "cold start")}`,
    },
    packageSize(),
  ];
};
