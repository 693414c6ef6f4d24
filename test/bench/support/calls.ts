import { Project, tsconfig } from "../../support/project";
import { outputOf } from "./commands";
import { alternate, assertSameResults, mapValues, mean } from "./sampling";
import { PEERS } from "./toolchains";

/** A project with `timed/timing.ts` and these folders of `timed` in its `src`. */
export function timedProject(folders: string[], compilerOptions: object = {}): Project {
  const project = new Project(PEERS, { "tsconfig.json": tsconfig(compilerOptions) });
  for (const name of ["timing.ts", ...folders]) {
    project.copy(`test/bench/timed/${name}`, `src/${name}`);
  }
  return project;
}

/**
 * The nanoseconds that a call takes in each program, given by its arguments to Node. All must make
 * the same result.
 */
export async function timeCalls(
  project: Project,
  rounds: number,
  programs: Record<string, string[]>,
): Promise<Record<string, number>> {
  const samples = await alternate(
    rounds,
    mapValues(programs, (args) => () => JSON.parse(outputOf(project, "node", ...args))),
  );
  assertSameResults(samples);

  // What V8 inlines differs between processes and gives two distinct times. A median would jump.
  return mapValues(samples, (runs) => mean(runs.map(({ nanoseconds }) => nanoseconds)));
}
