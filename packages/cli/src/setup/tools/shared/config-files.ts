import { resolve } from "node:path";
import { type ListItem, withListItem } from "../../../edit/config-lists.js";
import { readModule } from "../../../edit/config-module.js";
import { isFile } from "../../../edit/text-file.js";
import { pathIn, valuesOf } from "../../commands.js";
import { editIn, type Finding, type Lack } from "../../finding.js";
import type { ScriptCommand } from "../../shell/steps.js";
import type { Workspace } from "../../workspace.js";
import type { ToolUse } from "../tool.js";

/** Frameworks that bring Vite, webpack or Jest along, and configure it in a way of their own. */
const EMBEDDERS = [
  ...["@angular/build", "@angular/cli", "@nestjs/cli", "@vue/cli-service", "astro", "next", "nuxt"],
  ...["electron-vite", "nx", "react-scripts", "storybook", "vitepress", "wxt"],
];

/** Each name with each ending, in order. Both are lists with spaces between the items. */
export function fileNames(names: string, endings: string): string[] {
  return names.split(" ").flatMap((name) => endings.split(" ").map((end) => `${name}.${end}`));
}

/** The first of the files that exists: a tool reads only that one. */
export function firstFile(directory: string, names: readonly string[]): string | undefined {
  return names.map((name) => resolve(directory, name)).find(isFile);
}

export function namedConfigs(call: ScriptCommand): string[] {
  return valuesOf(call, ["-c", "--config"]).map((value) => pathIn(call, value));
}

/** The existing files among the paths, each once. */
export function existing(paths: readonly (string | undefined)[]): string[] {
  return [...new Set(paths)].filter((path): path is string => path !== undefined && isFile(path));
}

/** A dependency alone shows a tool to be in use, unless it may be there for a framework. */
export function isUsedDirectly(use: ToolUse, workspace: Workspace): boolean {
  if (use.calls.length + use.configFiles.length > 0) return true;
  return use.packages.length > 0 && !EMBEDDERS.some((name) => workspace.declares(name));
}

/** An error that one more string in a list of a JavaScript or TypeScript configuration mends. */
export function stringInList(file: string, lack: Lack, { key, item, position }: ListItem): Finding {
  const module = readModule(file);
  const text =
    module && withListItem(module, module.configs(), { key, item: module.quote(item), position });
  return editIn(file, lack, text);
}
