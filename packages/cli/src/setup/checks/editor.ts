import { dirname, join, relative } from "node:path";
import { withSlashes } from "@buildwright/hosts/project";
import { inline, readJson, setJson } from "../../edit/json.js";
import { exists, readText } from "../../edit/text-file.js";
import { type Finding, listItemIn } from "../finding.js";
import type { Workspace } from "../workspace.js";

/** Each setting under its name, then under the earlier one that older editors still read. */
const PATH = ["js/ts.tsdk.path", "typescript.tsdk"];
const PROMPT = [
  "js/ts.tsdk.promptToUseWorkspaceVersion",
  "typescript.enablePromptUseWorkspaceTsdk",
];
/** Turns on VS Code's TypeScript 7 extension, which starts a language server in place of tsserver. */
const USES_EXTENSION = ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"];
/** The version picker of that extension lists these folders, but not the one in `PATH`. */
const LOCATIONS = "js/ts.tsdk.additionalLocations";
const EXTENSION = "TypeScriptTeam.native-preview";

const LANGUAGE_SERVER = "dist/vscode/lsp";
const BUNDLED_TSSERVER = "dist/vscode/tsserver/lib";

const NEXT_STEP =
  'in VS Code, run "TypeScript: Select TypeScript Version", choose the workspace version, and reload the window';

const endsIn = (folder: string, ending: string): boolean =>
  folder.replaceAll("\\", "/").replace(/\/$/, "").endsWith(ending);

/** Whether the folder is one that an earlier set-up of this project would have named. */
function isOutdated(folder: string): boolean {
  const earlier = ["node_modules/typescript", "node_modules/typescript/lib", LANGUAGE_SERVER];
  return earlier.some((ending) => endsIn(folder, ending));
}

/** On Windows, the extension starts a language server only from an `.exe`. */
const canStartLanguageServer = process.platform !== "win32";

function showsBuilders(folder: string, workspace: Workspace): boolean {
  if (!workspace.hasNativeTypeScript) return !endsIn(folder, LANGUAGE_SERVER);
  return (
    endsIn(folder, BUNDLED_TSSERVER) || (canStartLanguageServer && endsIn(folder, LANGUAGE_SERVER))
  );
}

/** Checks the settings that VS Code reads when `opened` is the open folder. */
function* checkSettings(workspace: Workspace, opened: string): Iterable<Finding> {
  /** Nothing for a file that is missing, or in an archive as Yarn PnP has it. */
  const folderOf = (name: string, file: string): string | undefined => {
    const path = workspace.packageFile(name, file);
    return path && !/\.zip[\\/]/.test(path)
      ? withSlashes(relative(opened, dirname(path)))
      : undefined;
  };
  const isNative = workspace.hasNativeTypeScript;
  const tsserver = isNative
    ? folderOf("buildwright", `${BUNDLED_TSSERVER}/tsserver.js`)
    : folderOf("typescript", "lib/tsserver.js");
  if (!tsserver) return;
  const languageServer = isNative ? folderOf("buildwright", `${LANGUAGE_SERVER}/tsc`) : undefined;

  const file = join(opened, ".vscode/settings.json");
  const level = exists(dirname(file)) ? "warning" : "suggestion";
  const settings = (readJson(file) ?? {}) as Record<string, unknown>;
  const present = (names: string[]): string[] => names.filter((name) => name in settings);
  const [current] = present(PATH).map((name) => String(settings[name]));
  const usesExtension = USES_EXTENSION.some((name) => settings[name] === true);

  if (current === undefined || !showsBuilders(current, workspace)) {
    const folder = (usesExtension && canStartLanguageServer && languageServer) || tsserver;
    const wanted = Object.fromEntries([
      ...(current === undefined ? PATH : present(PATH)).map((name) => [name, folder]),
      ...(present(PROMPT).length === 0 ? PROMPT.map((name) => [name, true]) : []),
    ]);
    const change = {
      summary: `offered a TypeScript that shows builders; ${NEXT_STEP}`,
      apply: (): void => {
        for (const [name, value] of Object.entries(wanted)) setJson(file, [name], value);
      },
    };
    const problem =
      "VS Code uses its own TypeScript, or one that does not know Buildwright, so builders show as errors.";
    const fix = `Set ${inline(wanted).slice(2, -2)}.\nThen, ${NEXT_STEP}.`;
    // A folder of the user's own choosing is theirs to change.
    const isOurs = current === undefined || isOutdated(current);
    yield { level, file, problem, fix, change: isOurs ? change : undefined };
    if (!isOurs) return;
  } else if (endsIn(current, LANGUAGE_SERVER) && !usesExtension) {
    const extensions = join(opened, ".vscode/extensions.json");
    const problem = `Only VS Code's TypeScript 7 extension can start ${current}.`;
    const isAskedFor = readText(extensions).toLowerCase().includes(EXTENSION.toLowerCase());
    if (!isAskedFor) {
      yield { ...listItemIn(extensions, problem, ["recommendations"], EXTENSION), level };
    }
  }

  const isListed = [settings[LOCATIONS] ?? []]
    .flat()
    .some((each) => endsIn(String(each), LANGUAGE_SERVER));
  if (!languageServer || isListed) return;
  const problem =
    "The version picker of VS Code's TypeScript 7 extension does not list Buildwright's server.";
  yield { ...listItemIn(file, problem, [LOCATIONS], languageServer), level };
}

/** VS Code reads only the settings of the folder that is open: in a monorepo, usually the root. */
export function* checkEditor(workspace: Workspace, isPrimary: boolean): Iterable<Finding> {
  const folders = [isPrimary ? workspace.root : undefined, workspace.monorepo?.root];
  for (const folder of new Set(folders)) if (folder) yield* checkSettings(workspace, folder);
}
