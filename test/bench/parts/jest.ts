import assert from "node:assert/strict";
import type { Project } from "../../support/project";
import { application, serviceTest } from "../programs/application";
import { timed, type Timed } from "../support/commands";
import { remove, removeDefaultCache, twins } from "../support/projects";
import { alternate, medians, range } from "../support/sampling";
import { counted, type Part, ratio, type Row } from "../support/tables";
import { PEERS } from "../support/toolchains";

const TEST_FILES = 50;

function files(): Record<string, string | object> {
  // A file with an odd number has a service.
  const services = range(TEST_FILES).map((index) => 2 * index + 1);
  const tests = services.map((index) => [`src/file${index}.test.ts`, serviceTest(index)]);
  return {
    "package.json": { private: true, type: "commonjs" },
    ...application(2 * TEST_FILES),
    ...Object.fromEntries(tests),
  };
}

function runTests(project: Project, transformer: string | [string, object]): Timed {
  project.write({
    "jest.config.json": {
      transform: { "\\.ts$": transformer },
      moduleNameMapper: { "^(\\./file\\d+)\\.js$": "$1" },
      cacheDirectory: project.path("jest-cache"),
      watchman: false,
    },
  });
  remove(project.path("jest-cache"));
  removeDefaultCache(project);
  const run = timed(project, ["jest", "--runInBand", "--json"]);
  assert.equal(JSON.parse(run.result).numPassedTests, TEST_FILES);
  return run;
}

export const benchJest: Part = async (scaled) => {
  const options = { module: "commonjs", isolatedModules: true };
  const { annotated, expanded } = twins(PEERS, files(), options);
  const rounds = scaled(3);
  const samples = await alternate(rounds, {
    ours: () => runTests(annotated, "buildwright/jest"),
    tsJest: () => runTests(expanded, "ts-jest"),
    swc: () => runTests(expanded, ["@swc/jest", { jsc: { target: "es2022" } }]),
  });

  const { ours, tsJest, swc } = medians(samples, "seconds");
  const row = (label: string, time: number): Row => [label, time.toFixed(2), ratio(ours, time)];
  return [
    {
      name: "jest",
      title: `Running ${TEST_FILES} test files with an empty cache`,
      heading: ["Transformer", "Seconds", "buildwright/jest to it"],
      rows: [
        row("buildwright/jest", ours),
        row("ts-jest with isolatedModules", tsJest),
        row("@swc/jest", swc),
      ],
      sampling: `Medians of ${counted(rounds, "run")}`,
    },
  ];
};
