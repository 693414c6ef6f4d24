import { dirname } from "node:path";
import { displayPath } from "../../shared/project/format.js";
import { openWatcher } from "../../shared/project/open-watcher.js";
import { isInPackage } from "../../shared/project/paths.js";
import { loadConfig, nearestConfigPath } from "../../shared/tsconfig/index.js";
import { applyTypegen } from "./apply.js";
import { planTypegen, type TypegenPlan } from "./plan.js";

export interface TypegenOptions {
  readonly project?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

const changesIn = ({ write, remove }: TypegenPlan): number => write.length + remove.length;

function check(plan: TypegenPlan): boolean {
  for (const { path } of plan.write) {
    console.error(`${displayPath(path)} is missing or out of date.`);
  }
  for (const path of plan.remove) console.error(`${displayPath(path)} is no longer needed.`);
  for (const problem of plan.problems) console.error(problem);
  if (changesIn(plan) > 0) console.error("Run `buildwright typegen` to update the declarations.");
  else if (!plan.failed) console.log("The declarations are up to date.");
  return changesIn(plan) === 0 && !plan.failed;
}

function generate(plan: TypegenPlan): boolean {
  applyTypegen(plan);
  for (const { path } of plan.write) console.log(`Wrote ${displayPath(path)}`);
  for (const path of plan.remove) console.log(`Removed ${displayPath(path)}`);
  if (changesIn(plan) === 0 && !plan.failed) console.log("The declarations are up to date.");
  for (const problem of plan.problems) console.error(problem);
  return !plan.failed;
}

async function generateOnChange(configPath: string): Promise<never> {
  const watcher = await openWatcher();
  const inputs = new Set([configPath]);
  let dependencies: string[] = [];
  let shown: string | undefined;
  for (; ; await watcher.changes()) {
    const startedAt = Date.now();
    const before = shown;
    let changes = 0;
    try {
      const plan = planTypegen(loadConfig(configPath));
      for (const path of plan.inputs) inputs.add(path);
      dependencies = plan.dependencies;
      changes = changesIn(plan);
      shown = plan.problems.join("\n");
      if (changes > 0 || shown !== before) generate(plan);
    } catch (error) {
      shown = (error as Error).message;
      if (shown !== before) console.error(`buildwright: ${shown}`);
    }
    const folders = [...inputs].filter((path) => !isInPackage(path)).map((path) => dirname(path));
    const watched = new Set([...inputs, ...dependencies]);
    await watcher.follow({ inputs: watched, folders, ignores: () => false }, startedAt);
    if (changes > 0 || shown !== before) console.log("Watching for file changes.");
  }
}

/** The `typegen` command. Gives whether it succeeded. */
export async function runTypegen(options: TypegenOptions): Promise<boolean> {
  const configPath = options.project ?? nearestConfigPath(process.cwd());
  if (configPath === undefined) {
    throw new Error(
      "There is no tsconfig.json in this folder or above it. Name one with --project.",
    );
  }
  const config = loadConfig(configPath);
  if (options.watch) return generateOnChange(config.path);
  return (options.check ? check : generate)(planTypegen(config));
}
