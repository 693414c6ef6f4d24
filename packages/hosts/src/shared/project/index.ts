// What the command line needs in order to read a project as the hosts do.
export { areCurrent, type Dependency, expandSource } from "../expansions/index.js";
export { readable } from "../expansions/readable.js";
export { type WatchedPath, watchedFor } from "../expansions/watching.js";
export { entryProblems, formatEntryProblems } from "./entry-problems.js";
export { displayPath, formatDiagnostic } from "./format.js";
export { parseJsonObject, propertyOf } from "./jsonc.js";
export { lineBreakOf } from "./lines.js";
export { ancestors, findUp, isInPackage, isInside, withSlashes } from "./paths.js";
export { findEntry, PLUGIN_NAME, VERSION } from "./settings.js";
export { expansionMap } from "./source-maps.js";
export { decodeSource } from "./source-text.js";
export {
  findConfig,
  loadConfig,
  nearestConfigPath,
  type ProjectConfig,
  withReferences,
} from "../tsconfig/index.js";
export { isTypegenFile } from "./typegen-files.js";
export type { Watcher } from "./watcher.js";
export { openWatcher } from "./open-watcher.js";
export { writeWhole } from "./write-whole.js";
