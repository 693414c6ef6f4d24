import { join } from "node:path";
import { ConfigModule } from "../../../edit/config-module.js";
import { isFile, readText } from "../../../edit/text-file.js";
import { pathIn, type ScriptCommand, valuesOf } from "../../commands.js";
import type { ToolUse } from "../tool.js";
import type { Workspace } from "../../workspace.js";

/** Frameworks that bring Vite, webpack or Jest along, and configure it in a way of their own. */
const EMBEDDERS = [
  ...["@angular/build", "@angular/cli", "@nestjs/cli", "@vue/cli-service", "astro", "next", "nuxt"],
  ...["electron-vite", "nx", "react-scripts", "storybook", "vitepress", "wxt"],
];

/** The file that a tool takes: the first that exists of the names, each with each ending. */
export function firstFile(directory: string, names: string, endings: string): string | undefined {
  return names
    .split(" ")
    .flatMap((name) => endings.split(" ").map((ending) => join(directory, `${name}.${ending}`)))
    .find(isFile);
}

export function namedConfigs(call: ScriptCommand): string[] {
  return valuesOf(call, ["-c", "--config"]).map((value) => pathIn(call, value));
}

/** The existing files that the calls read, or with no call, the one that the tool would read. */
export function configsRead(
  calls: readonly ScriptCommand[],
  fallback: string | undefined,
  readBy: (call: ScriptCommand) => (string | undefined)[],
): string[] {
  const files = calls.length > 0 ? calls.flatMap(readBy) : [fallback];
  return [...new Set(files)].filter((file): file is string => file !== undefined && isFile(file));
}

/** A dependency alone shows a tool to be in use, unless it may be there for a framework. */
export function isUsedDirectly(use: ToolUse, workspace: Workspace): boolean {
  if (use.calls.length + use.configFiles.length > 0) return true;
  return use.packages.length > 0 && !EMBEDDERS.some((name) => workspace.declares(name));
}

export function openConfig(file: string): ConfigModule | undefined {
  return ConfigModule.parse(file, readText(file));
}
