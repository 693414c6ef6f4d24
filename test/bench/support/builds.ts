import { readdirSync } from "node:fs";
import { Project, type Toolchain } from "../../support/project";
import { application, entryPoint } from "../programs/application";
import { outputOf, timed } from "./commands";
import { remove, type Twins, twins } from "./projects";

/** Preloaded into every Node process of a build, each of which notes its peak memory. */
const METER = `process.on("exit", () => {
  require("node:fs").appendFileSync("peaks", process.resourceUsage().maxRSS + "\\n");
});`;

export interface Build {
  seconds: number;
  /** The peak of the largest Node process. */
  mebibytes: number;
}

export const EMIT_ALL = { declaration: true, sourceMap: true };
export const APPLICATION_FILES = 1000;

export function applicationTwins(toolchain: Toolchain): Twins {
  return twins(toolchain, application(APPLICATION_FILES), EMIT_ALL);
}

/** ts-patch keeps the compiler that it has patched, which no timed build should pay for. */
export function warmUpTsPatch(toolchain: Toolchain): void {
  outputOf(new Project(toolchain, { "src/empty.ts": "" }), "tspc");
}

/** Compiles into an empty folder. */
export function build(project: Project, command: string[], env: NodeJS.ProcessEnv = {}): Build {
  remove(project.path("out"));
  project.write({ "meter.cjs": METER, peaks: "" });
  const { seconds } = timed(project, command, { ...env, NODE_OPTIONS: "--require ./meter.cjs" });
  const kibibytes = project.read("peaks").split("\n").map(Number);
  return { seconds, mebibytes: Math.max(...kibibytes) / 1024 };
}

/** Builds one of `applicationTwins`. Its result is the files written and what a tenth print. */
export function buildApplication(
  project: Project,
  command: string[],
  env?: NodeJS.ProcessEnv,
): Build & { result: unknown } {
  const figures = build(project, command, env);
  project.write({ "out/main.js": entryPoint(APPLICATION_FILES / 10) });
  const result = {
    files: readdirSync(project.path("out")).sort(),
    printed: outputOf(project, "node", "out/main.js"),
  };
  return { ...figures, result };
}
