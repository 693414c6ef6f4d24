// What the command line needs in order to read a project as the hosts do.
export { areCurrent, type Dependency, expandSource } from "./expansions/index.js";
export { readable } from "./expansions/readable.js";
export { type WatchedPath, watchedFor } from "./expansions/watching.js";
export { entryProblems, formatEntryProblems } from "./project/entry-problems.js";
export { displayPath, formatDiagnostic } from "./project/format.js";
export { parseJsonObject, propertyOf } from "./project/jsonc.js";
export { lineBreakOf } from "./project/lines.js";
export { ancestors, findUp, isInPackage, isInside, withSlashes } from "./project/paths.js";
export { findEntry, PLUGIN_NAME, VERSION } from "./project/settings.js";
export { expansionMap } from "./project/source-maps.js";
export { decodeSource } from "./project/source-text.js";
export {
  findConfig,
  loadConfig,
  nearestConfigPath,
  type ProjectConfig,
  withReferences,
} from "./tsconfig/index.js";
export { isTypegenFile } from "./project/typegen-files.js";
export type { Watcher } from "./project/watcher.js";
export { openWatcher } from "./project/open-watcher.js";
export { writeWhole } from "./project/write-whole.js";
