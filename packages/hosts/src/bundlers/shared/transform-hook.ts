import { areCurrent, type Dependency } from "../../shared/expansions/index.js";
import type { Watch } from "../../shared/expansions/watching.js";
import { withSlashes } from "../../shared/project/paths.js";
import type { Output } from "../../shared/one-file/transpile.js";
import { warningLines } from "../../shared/one-file/warnings.js";
import { type FileOptions, fileOf, openFile, settingsKey, transformFile } from "./transform.js";

export const TYPESCRIPT_ID = /\.(?:[cm]?ts|tsx)(?:\?|$)/;

/** What we use of the plugin context of Vite and Rollup. */
export interface PluginContext {
  addWatchFile(file: string): void;
  warn(message: string): void;
}

/** What Rollup keeps of ours with a module in its cache. */
interface Meta {
  readonly buildwright?: {
    readonly key: string;
    readonly hasWarnings: boolean;
    readonly dependencies: readonly Dependency[];
  };
}

export interface CachedModule {
  readonly id: string;
  readonly meta: Meta;
}

export type HookResult = (Output & { readonly meta: Meta }) | undefined;

export function transformModule(
  context: PluginContext,
  text: string,
  id: string,
  options: FileOptions,
): HookResult {
  const fileName = fileOf(id);
  if (fileName === undefined) return undefined;
  // Vite compares these with ids, which have forward slashes on every system.
  const watch: Watch = ({ path }) =>
    context.addWatchFile(id.includes("\\") ? path : withSlashes(path));
  const output = transformFile(fileName, text, options, watch);
  if (output === undefined) return undefined;
  const { code, map, module, warnings, dependencies } = output;
  for (const line of warningLines(module, output)) context.warn(line);
  const buildwright = {
    key: settingsKey(module, options),
    hasWarnings: warnings.length > 0,
    dependencies,
  };
  return { code, map, meta: { buildwright } };
}

/** Whether a module in Rollup's cache is out of date, or has warnings to show again. */
export function isStale({ id, meta }: CachedModule, options: FileOptions): true | null {
  if (meta.buildwright === undefined) return null;
  const { key, hasWarnings, dependencies } = meta.buildwright;
  // Only the settings are wanted, and they do not depend on the text.
  const module = openFile(fileOf(id)!, "", { ...options, transpile: true })!;
  return hasWarnings || key !== settingsKey(module, options) || !areCurrent(dependencies) || null;
}
