import { dirname } from "node:path";
import { inline, readJson, setJson } from "../../edit/json.js";
import { exists } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";

const SETTING = "js/ts.tsdk.path";
/** Its earlier name, which VS Code reads when the other is not set. */
const OLD_SETTING = "typescript.tsdk";
const PROMPT = "typescript.enablePromptUseWorkspaceTsdk";

const CHOOSE =
  'run "TypeScript: Select TypeScript Version", choose the workspace version, and reload the window';

const LANGUAGE_SERVER = "dist/vscode/lsp";
const BUNDLED_TSSERVER = "dist/vscode/tsserver/lib";

/** The server that shows builders in this project, and the setting that names its folder. */
interface Route {
  readonly setting: string;
  readonly folder: string;
  readonly problem: string;
  /** The editor that can start a server from the folder. */
  readonly editor: string;
  /** Whether a folder that is set already serves as well. */
  accepts(folder: string): boolean;
}

const endsIn = (folder: string, ending: string): boolean =>
  folder.replaceAll("\\", "/").replace(/\/$/, "").endsWith(ending);

/** Nothing for a file that is missing, or in an archive as Yarn PnP has it. */
function folderOf(workspace: Workspace, name: string, file: string): string | undefined {
  const path = workspace.packageFile(name, file);
  if (path === undefined || /\.zip[\\/]/.test(path)) return undefined;
  return workspace.relative(dirname(path));
}

function classicRoute(workspace: Workspace): Route | undefined {
  const folder = folderOf(workspace, "typescript", "lib/tsserver.js");
  if (folder === undefined) return undefined;
  return {
    setting: OLD_SETTING,
    folder,
    problem: "VS Code uses its own TypeScript, which cannot load buildwright/plugin",
    editor: "VS Code",
    accepts: (other) => !endsIn(other, LANGUAGE_SERVER),
  };
}

function nativeRoute(workspace: Workspace): Route | undefined {
  // There, VS Code starts a language server only from an `.exe`.
  const isWindows = process.platform === "win32";
  const file = isWindows ? `${BUNDLED_TSSERVER}/tsserver.js` : `${LANGUAGE_SERVER}/tsc`;
  const folder = folderOf(workspace, "buildwright", file);
  if (folder === undefined) return undefined;
  return {
    setting: SETTING,
    folder,
    problem: "VS Code uses a TypeScript that does not know Buildwright",
    editor: isWindows ? "VS Code" : "VS Code with the TypeScript 7 extension",
    accepts: (other) =>
      endsIn(other, BUNDLED_TSSERVER) || (!isWindows && endsIn(other, LANGUAGE_SERVER)),
  };
}

/** Whether the folder is one that an earlier set-up of this project would have named. */
function isOutdated(folder: string): boolean {
  const earlier = ["node_modules/typescript", "node_modules/typescript/lib", LANGUAGE_SERVER];
  return earlier.some((ending) => endsIn(folder, ending));
}

/** Points VS Code at the project's tsserver, or on TypeScript 7 at Buildwright's server. */
export function* checkEditor(workspace: Workspace): Iterable<Finding> {
  const route = workspace.hasNativeTypeScript ? nativeRoute(workspace) : classicRoute(workspace);
  if (!route) return;
  const file = workspace.path(".vscode/settings.json");
  const present = (readJson(file) ?? {}) as Record<string, unknown>;
  const inUse = [SETTING, OLD_SETTING].find((name) => name in present);
  const current = inUse && String(present[inUse]);
  if (current !== undefined && route.accepts(current)) return;

  const wanted: Record<string, unknown> = { [inUse ?? route.setting]: route.folder };
  if (!(PROMPT in present)) wanted[PROMPT] = true;
  const nextStep = `in ${route.editor}, ${CHOOSE}`;
  const change = {
    summary: `offered a TypeScript that shows builders; ${nextStep}`,
    apply: (): void => {
      for (const [name, value] of Object.entries(wanted)) setJson(file, [name], value);
    },
  };
  yield {
    level: exists(dirname(file)) ? "warning" : "suggestion",
    file,
    problem: `${route.problem}, so builders show as errors.`,
    fix: `${inUse ? "Set" : "Add"} ${inline(wanted).slice(2, -2)}.\nThen, ${nextStep}.`,
    // A folder of the user's own choosing is theirs to change.
    change: current === undefined || isOutdated(current) ? change : undefined,
  };
}
