import { readText } from "../../edit/text-file.js";
import { type ScriptCommand, scriptsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";
import { patchesTypeScript } from "../ts-patch.js";
import { toolOf } from "../tools/index.js";

/** Programs that compile TypeScript and have no plugin of ours. Some can take that of a bundler inside them. */
const COMPILERS = ["swc", "babel", "tsup", "tsdown", "parcel", "next", "ng"];

/** The fix for a command that loads TypeScript without expanding it. */
function fixFor({ program, args }: ScriptCommand, workspace: Workspace): string | undefined {
  if (COMPILERS.includes(program)) {
    const hasPlugin = workspace
      .glob(`${program}.config.*`)
      .some((file) => readText(file).includes("buildwright/"));
    return hasPlugin
      ? undefined
      : 'Keep classes with builders in a package that "buildwright tsc" compiles, and import that.';
  }
  if (args.some((arg) => /(ts-patch\/compiler|buildwright\/register)$/.test(arg))) return undefined;
  if (program === "node" && args.some((arg) => /\.([cm]?ts|tsx)$/.test(arg)))
    return 'If it loads a class with a builder, run it as "node --import buildwright/register".';
  const isRunner = program === "tsx" || (program === "ts-node" && !patchesTypeScript(workspace));
  return isRunner
    ? `If it loads a class with a builder, replace ${program} with "node --import buildwright/register".`
    : undefined;
}

export function* checkRunners(workspace: Workspace): Iterable<Finding> {
  for (const { name, text, commands } of scriptsOf(workspace)) {
    for (const command of commands) {
      if (toolOf(command, workspace)) continue;
      const fix = /NODE_OPTIONS=.*buildwright\/register/.test(text)
        ? undefined
        : fixFor(command, workspace);
      const problem = `The script "${name}" loads TypeScript with ${command.program}, which does not expand @Builder.`;
      if (fix) yield { level: "warning", file: workspace.manifestPath, problem, fix };
    }
  }
}
