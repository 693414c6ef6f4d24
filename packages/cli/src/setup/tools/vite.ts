import { basename, join } from "node:path";
import { displayPath } from "@buildwright/hosts/project";
import { isFile, writeFile } from "../../edit/text-file.js";
import { pathIn, type ScriptCommand } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Tool, ToolUse } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { checkBuild } from "./shared/compiler-plugins.js";
import {
  configsRead,
  firstFile,
  isUsedDirectly,
  namedConfigs,
  openConfig,
} from "./shared/config-files.js";
import { canImportPlugin, instructions } from "./shared/plugin-list.js";

export const PLUGIN = "buildwright/vite";
const NEW_CONFIG = `import buildwright from "${PLUGIN}";\n\nexport default {\n  plugins: [buildwright()],\n};\n`;

const viteConfigIn = (folder: string): string | undefined =>
  firstFile(folder, "vite.config", "js mjs ts cjs mts cts");

/** `vite build web` works in the folder web. */
function viteRoot(call: ScriptCommand): string {
  const { args, program } = call;
  const rest = /^(build|dev|serve|optimize)$/.test(args[0] ?? "") ? args.slice(1) : args;
  const isFlagValue = (index: number): boolean =>
    /^-(?!-(force|cors|strictPort|emptyOutDir|watch)$)[^=]*$/.test(rest[index - 1] ?? "");
  const root = rest.find((arg, index) => !arg.startsWith("-") && !isFlagValue(index));
  return pathIn(call, program === "vite" && root ? root : ".");
}

export function missingConfig(title: string, file: string, workspace: Workspace): Finding {
  const summary = `created, with the ${PLUGIN} plugin`;
  return {
    level: "error",
    file,
    problem: `${title} has no configuration file with the ${PLUGIN} plugin.`,
    fix: `Create ${basename(file)}. ${instructions(PLUGIN)}`,
    change: canImportPlugin(file, workspace)
      ? { summary, apply: () => writeFile(file, NEW_CONFIG) }
      : undefined,
  };
}

/** The folders in which the tool runs and looks for its default configuration. */
export function defaultRoots(
  { calls }: ToolUse,
  workspace: Workspace,
  rootOf: (call: ScriptCommand) => string,
): Set<string> {
  if (calls.length === 0) return new Set([workspace.root]);
  return new Set(calls.filter((call) => namedConfigs(call).length === 0).map(rootOf));
}

export function* checkNamedExist(
  calls: readonly ScriptCommand[],
  workspace: Workspace,
): Iterable<Finding> {
  for (const call of calls) {
    const file = namedConfigs(call).find((path) => !isFile(path));
    if (!file) continue;
    yield {
      level: "warning",
      file: workspace.manifestPath,
      problem: `The script "${call.script}" names ${displayPath(file)}, which does not exist.`,
      fix: `Give that configuration the ${PLUGIN} plugin.`,
      unverified: true,
    };
  }
}

export const vite: Tool = {
  title: "Vite",
  programs: ["vite", "vite-node", "react-router"],
  claims: ({ args }) => args[0] !== "preview",
  packages: ["vite"],
  findConfigs: (calls, { root }) =>
    configsRead(calls, viteConfigIn(root), (call) => [
      namedConfigs(call)[0] ?? viteConfigIn(viteRoot(call)),
    ]),
  isUsed(use, workspace) {
    const isPeerOfVitest =
      use.calls.length + use.configFiles.length === 0 && workspace.declares("vitest");
    return !isPeerOfVitest && isUsedDirectly(use, workspace);
  },
  *check(use, workspace) {
    yield* checkNamedExist(use.calls, workspace);
    for (const root of defaultRoots(use, workspace, viteRoot)) {
      // As JavaScript, it stays out of a tsconfig that includes every TypeScript file.
      if (!viteConfigIn(root)) {
        yield missingConfig("Vite", join(root, "vite.config.mjs"), workspace);
      }
    }
    for (const file of use.configFiles) {
      const module = openConfig(file);
      const site = { title: "Vite", plugin: PLUGIN, file, module, configs: module?.configs() };
      yield* checkBuild(site, workspace);
    }
  },
};
