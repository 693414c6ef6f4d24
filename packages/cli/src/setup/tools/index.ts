import { findUp } from "@buildwright/hosts/project";
import { allCalls, type ScriptCommand } from "../commands.js";
import { STACKS } from "./stacks.js";
import type { Tool, ToolUse } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { rollup, rspack, webpack } from "./bundlers.js";
import { esbuild } from "./esbuild.js";
import { jest } from "./jest.js";
import { typescriptEslint } from "./linters.js";
import { node } from "./node.js";
import { OTHER_COMPILERS } from "./other-compilers.js";
import { tsc, tsgo } from "./tsc.js";
import { vite } from "./vite.js";
import { vitest } from "./vitest.js";

/** Stacks come first, since they may take over the command or the compiler of another tool. */
function allTools(): Tool[] {
  const bundlers = [vite, vitest, rollup, webpack, rspack, esbuild];
  return [...STACKS, ...bundlers, jest, node, tsc, tsgo, typescriptEslint, ...OTHER_COMPILERS];
}

/** Whether the call works on this package, so that the package's files say how it is set up. */
function isLocal({ place, directory }: ScriptCommand, workspace: Workspace): boolean {
  if (place === "members") return false;
  return (
    directory === workspace.root || findUp(directory, "package.json") === workspace.manifestPath
  );
}

/** The first tool that claims the call. */
export function toolOf(call: ScriptCommand, workspace: Workspace): Tool | undefined {
  return allTools().find((tool) => {
    if (!tool.programs?.includes(call.program)) return false;
    if (!tool.followsCalls && !isLocal(call, workspace)) return false;
    return tool.claims?.(call, workspace) ?? true;
  });
}

function useOf(tool: Tool, workspace: Workspace): ToolUse {
  const calls = allCalls(workspace).filter(
    (call) => tool.programs?.includes(call.program) && toolOf(call, workspace) === tool,
  );
  const found = (tool.configFiles ?? []).flatMap((pattern) => workspace.glob(pattern));
  return {
    calls,
    packages: (tool.packages ?? []).filter((name) => workspace.declares(name)),
    configFiles: tool.findConfigs?.(calls, workspace) ?? found,
  };
}

/** Each is looked for when its turn comes, after the changes made for those before it. */
export function* toolsInUse(workspace: Workspace): Generator<{ tool: Tool; use: ToolUse }> {
  for (const tool of allTools()) {
    const use = useOf(tool, workspace);
    const hasSigns = use.calls.length + use.packages.length + use.configFiles.length > 0;
    if (tool.isUsed?.(use, workspace) ?? hasSigns) yield { tool, use };
  }
}
