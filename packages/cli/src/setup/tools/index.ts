import { type ScriptCommand, scriptsOf } from "../commands.js";
import { STACKS } from "../stacks/index.js";
import type { Tool, ToolUse } from "../tool.js";
import type { Workspace } from "../workspace.js";

const TOOLS: readonly Tool[] = [...STACKS];

/** The first tool that claims the call. */
export function toolOf(call: ScriptCommand, workspace: Workspace): Tool | undefined {
  return TOOLS.find(
    (tool) => tool.programs?.includes(call.program) && (tool.claims?.(call, workspace) ?? true),
  );
}

function useOf(tool: Tool, workspace: Workspace): ToolUse {
  const calls = scriptsOf(workspace).flatMap(({ commands }) => commands);
  return {
    calls: calls.filter((call) => toolOf(call, workspace) === tool),
    packages: (tool.packages ?? []).filter((name) => workspace.declares(name)),
    configFiles: (tool.configFiles ?? []).flatMap((pattern) => workspace.glob(pattern)),
  };
}

/** Each is looked for when its turn comes, after the changes made for those before it. */
export function* toolsInUse(workspace: Workspace): Generator<{ tool: Tool; use: ToolUse }> {
  for (const tool of TOOLS) {
    const use = useOf(tool, workspace);
    const hasSigns = use.calls.length + use.packages.length + use.configFiles.length > 0;
    if (tool.isUsed?.(use, workspace) ?? hasSigns) yield { tool, use };
  }
}
