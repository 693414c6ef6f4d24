import type { NativeOptions } from "./api.js";
import { distinct, placeDiagnostics } from "./diagnostics.js";
import { type Engine, type Outcome, STATUS } from "./engines.js";
import { ownerOf, type Project } from "./projects.js";
import type { Sources } from "./sources.js";

interface Placed extends Outcome {
  /** Whether the compiler counted errors that only generated code caused. */
  readonly waived: boolean;
}

/**
 * The options for a second run, which does what the compiler leaves out once it has found errors.
 */
function remainingWork({ options }: Project): NativeOptions | undefined {
  if (options.noEmit) {
    return options.declaration || options.composite ? { noCheck: true } : undefined;
  }
  return options.noEmitOnError ? { noEmitOnError: false } : undefined;
}

/**
 * Compiles the projects and gives the outcome in terms of the user's text.
 *
 * Where waived errors could hold back an output, a check of declarations or a later project, the
 * projects are taken one by one and the decision is made here.
 */
export function compileProjects(
  engine: Engine,
  projects: readonly Project[],
  { expanded }: Sources,
  stopOnErrors: boolean,
): Outcome {
  const run = (project?: Project, overrides?: NativeOptions): Placed => {
    const outcome = engine(project, overrides);
    const own = [...expanded.values()].filter(
      ({ path }) => !project || ownerOf(projects, path) === project,
    );
    const { diagnostics, waived } = placeDiagnostics(outcome.diagnostics, expanded, own);
    const failure = outcome.status || STATUS.outputsGenerated;
    return { status: diagnostics.length > 0 ? failure : STATUS.success, diagnostics, waived };
  };
  const complete = (project: Project, first: Placed): Placed => {
    const remaining = remainingWork(project);
    const wasHeldBack = first.waived && first.status === STATUS.success;
    return wasHeldBack && remaining ? run(project, remaining) : first;
  };

  if (!stopOnErrors || projects.length <= 1) {
    const all = run();
    if (!all.waived || !projects.some(remainingWork)) return all;
    if (projects.length === 1) return complete(projects[0]!, all);
  }

  const failed = new Set<string | undefined>();
  const outcomes: Placed[] = [];
  for (const project of projects) {
    const isSkipped = stopOnErrors && project.references.some((path) => failed.has(path));
    const outcome = isSkipped ? undefined : complete(project, run(project));
    if (outcome) outcomes.push(outcome);
    if (outcome?.status !== STATUS.success) failed.add(project.configPath);
  }
  return {
    status: Math.max(...outcomes.map(({ status }) => status)),
    diagnostics: distinct(outcomes.flatMap(({ diagnostics }) => diagnostics)),
  };
}
