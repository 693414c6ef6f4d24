import { findUp } from "@buildwright/hosts/project";
import { allCalls } from "../commands.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { angular } from "./angular.js";
import { babel } from "./babel.js";
import { bun } from "./bun.js";
import {
  astro,
  rolldown,
  rollup,
  rsbuild,
  rslib,
  rspack,
  tsdown,
  tsup,
  vite,
  webpack,
} from "./bundlers.js";
import { cdk } from "./cdk.js";
import { apiExtractor, oxlint, svelte, typedoc, typescriptEslint, vue } from "./checkers.js";
import { deno } from "./deno.js";
import { esbuild } from "./esbuild.js";
import { jest } from "./jest.js";
import { mocha } from "./mocha.js";
import { nest } from "./nest.js";
import { next } from "./next.js";
import { node } from "./node.js";
import { nuxt } from "./nuxt.js";
import { OTHER_COMPILERS } from "./other-compilers.js";
import { playwright } from "./playwright.js";
import { swc } from "./swc.js";
import type { Tool, ToolUse } from "./tool.js";
import { tsNode } from "./ts-node.js";
import { tsc, tsgo } from "./tsc.js";
import { tsx } from "./tsx.js";
import { vitest } from "./vitest.js";
import { wrangler } from "./wrangler.js";

/** The first that claims a call has it, so tsx stands before Node. They are set up in this order. */
const TOOLS: readonly Tool[] = [
  ...[next, angular, nest, astro, nuxt, vue, svelte, bun, deno, tsx, tsNode],
  // Babel comes before Mocha and Jest, which may load TypeScript through it.
  ...[babel, mocha, playwright, swc, tsup, tsdown, rsbuild, rslib, wrangler, cdk],
  ...[vite, vitest, rollup, rolldown, webpack, rspack, esbuild, jest, node, tsc, tsgo],
  ...[typescriptEslint, oxlint, typedoc, apiExtractor, ...OTHER_COMPILERS],
];

export function isKnownProgram(program: string): boolean {
  return TOOLS.some(({ programs }) => programs?.includes(program));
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
  return TOOLS.find((tool) => {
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

/** Looks for each tool only when it is asked for, so that it sees the changes made for earlier ones. */
export function* toolsInUse(workspace: Workspace): Generator<{ tool: Tool; use: ToolUse }> {
  for (const tool of TOOLS) {
    const use = useOf(tool, workspace);
    const hasSigns = use.calls.length + use.packages.length + use.configFiles.length > 0;
    if (tool.isUsed?.(use, workspace) ?? hasSigns) yield { tool, use };
  }
}
