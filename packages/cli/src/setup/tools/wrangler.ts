import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { isInside } from "@buildwright/hosts/project";
import { readModule } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { isFile, readText, splice } from "../../edit/text-file.js";
import { parseToml, withTomlValue } from "../../edit/toml.js";
import { TYPESCRIPT_FILE } from "../../file-kinds.js";
import { glob } from "../../glob.js";
import { isOwnCommand, stepsOf } from "../commands.js";
import { doubtIn, editIn, errorIn, type Finding, settingIn, USE_MIRROR } from "../finding.js";
import { isToolConfig } from "../projects.js";
import { isChain } from "../shell/sequence.js";
import { isCommand, type ScriptCommand } from "../shell/steps.js";
import { ownSources } from "../sources.js";
import type { Workspace } from "../workspace.js";
import { existing, fileNames, firstFile, namedConfigs } from "./shared/config-files.js";
import { checkMirrorIgnored, MIRROR, mirrorCommand, mirrorsWrittenBy } from "./shared/mirror.js";
import type { Tool } from "./tool.js";

/** In the order in which Wrangler looks for them. */
const CONFIG_NAMES = fileNames("wrangler", "json jsonc toml");
const PROBLEM = "Wrangler's bundler takes no plugins, so it must be given a mirror of the sources.";

/** The top level of a configuration, or one of its environments. */
interface Settings {
  readonly main?: string;
  readonly build?: {
    readonly command?: string;
    readonly cwd?: string;
    readonly watch_dir?: unknown;
  };
  readonly env?: Readonly<Record<string, Settings>>;
}

const isToml = (file: string): boolean => file.endsWith(".toml");
const settingsIn = (file: string): Settings =>
  (isToml(file) ? parseToml(readText(file)) : readJson(file)) ?? {};

function setting(file: string, path: string[], value: unknown): Finding {
  const finding = settingIn(file, PROBLEM, path, value);
  if (!isToml(file)) return finding;
  const place = { table: path.slice(0, -1).join("."), key: path.at(-1)! };
  const lack = { ...finding, summary: finding.change!.summary };
  return editIn(file, lack, withTomlValue(readText(file), place, value));
}

/** With a custom build, `wrangler dev` watches only `src` unless it is told of other sources. */
function foldersToWatch(folder: string, workspace: Workspace): string[] {
  const sources = ownSources(workspace).filter(
    (file) => isInside(folder, file) && !isToolConfig(file),
  );
  const tops = new Set(sources.map((file) => relative(folder, file).split(sep)[0]!));
  return [...tops].filter((name) => !/^(tests?|__tests__)$/.test(name));
}

/** The call of `buildwright expand` in the custom build, if there is one. */
function mirrorCallIn(
  { build }: Settings,
  folder: string,
  workspace: Workspace,
): ScriptCommand | undefined {
  const directory = resolve(folder, build?.cwd ?? ".");
  const calls = stepsOf(workspace, "", build?.command ?? "", directory).filter(isCommand);
  return calls.find((call) => isOwnCommand(call, "expand"));
}

/** `main` is changed last, so that Wrangler works after each step. */
function* checkWorker(file: string, workspace: Workspace): Iterable<Finding> {
  const folder = dirname(file);
  const settings = settingsIn(file);
  const { main, build } = settings;
  if (!main) return;
  const call = mirrorCallIn(settings, folder, workspace);
  const [out] = mirrorsWrittenBy(call ? [call] : []);
  if (out && isInside(out, resolve(folder, main))) return;
  const isSource = TYPESCRIPT_FILE.test(main) && isFile(resolve(folder, main));
  if (!isSource || build?.cwd || (call && out !== join(folder, MIRROR))) {
    const problem = `It is not clear that ${main} leads only to expanded classes.`;
    const isBuilt = /^(\.\/)?(\.[\w-]+|dist|build|out)\//.test(main) && !main.includes(MIRROR);
    if (!isBuilt) yield doubtIn(file, problem, USE_MIRROR);
    return;
  }
  let canMirror = true;
  if (!call) {
    const mirror = mirrorCommand(workspace, main, MIRROR);
    // The user's own command may generate sources, so it runs first.
    const own = build?.command && (isChain(build.command) ? build.command : `(${build.command})`);
    const command = setting(file, ["build", "command"], own ? `${own} && ${mirror}` : mirror);
    yield command;
    canMirror = command.change !== undefined;
  }
  const watched = foldersToWatch(folder, workspace);
  if (!build?.watch_dir && watched.join() !== "src") {
    yield setting(file, ["build", "watch_dir"], watched);
  }
  const last = setting(file, ["main"], `${MIRROR}/${basename(main)}`);
  yield canMirror ? last : { ...last, change: undefined };
}

/** An environment with a `main` or a `build` of its own does not inherit the mirror. */
function* checkEnvironments(file: string, workspace: Workspace): Iterable<Finding> {
  for (const [name, own] of Object.entries(settingsIn(file).env ?? {})) {
    const lacksEntry = own.main !== undefined && !own.main.includes(MIRROR);
    const lacksCommand =
      own.build !== undefined && !own.build.command?.includes("buildwright expand");
    if (!lacksEntry && !lacksCommand) continue;
    const entry = own.main ?? "ENTRY.ts";
    const fix = `In it, end "build.command" with "${mirrorCommand(workspace, entry, MIRROR)}", and set "main" to "${MIRROR}/${basename(entry)}".`;
    yield errorIn(file, `The environment "${name}" is built without the mirror.`, fix);
  }
}

/** Cloudflare's plugin for Vitest takes `main` from Wrangler, but does not run the build. */
function* checkTests(file: string, workspace: Workspace): Iterable<Finding> {
  const entry = mirrorCallIn(settingsIn(file), dirname(file), workspace)?.args[1];
  if (!entry || !TYPESCRIPT_FILE.test(entry)) return;
  for (const config of glob(dirname(file), "vitest.config.*")) {
    const module = readModule(config);
    const start = module?.code.search(/\bwrangler\s*:\s*\{/) ?? -1;
    if (!module || start < 0 || /\bmain\s*:/.test(module.code)) continue;
    const option = `main: ${module.quote(entry)}`;
    const lack = {
      problem: "The tests would run the mirror, which Vitest does not keep up to date.",
      fix: `Add ${option} beside the option "wrangler".`,
      summary: `added ${option}, so that tests run the sources`,
    };
    const space = /\r?\n[ \t]*$/.exec(module.text.slice(0, start))?.[0] ?? " ";
    yield editIn(config, lack, splice(module.text, start, `${option},${space}`));
  }
}

/** Whether the call names its own entry, as `wrangler deploy src/a.ts` does, in place of `main`. */
function bypassesConfig({ args }: ScriptCommand): boolean {
  const namesSource = args.some(
    (arg) => TYPESCRIPT_FILE.test(arg) && !/\.d\.ts$/.test(arg) && !arg.includes(MIRROR),
  );
  return args[0] !== "types" && namesSource;
}

export const wrangler: Tool = {
  title: "Wrangler",
  programs: ["wrangler"],
  // Pages Functions have no custom build.
  claims: ({ args }) => args[0] !== "pages",
  findConfigs: (calls, { root }) =>
    existing([firstFile(root, CONFIG_NAMES), ...calls.flatMap(namedConfigs)]),
  *check({ calls, configFiles }, workspace) {
    // With this plugin, Vite bundles the Worker.
    if (workspace.declares("@cloudflare/vite-plugin")) return;
    for (const call of calls.filter(bypassesConfig)) {
      const problem = `The script "${call.script}" gives Wrangler a source file, which it does not expand.`;
      yield errorIn(
        workspace.manifestPath,
        problem,
        `Move the file's name to "main" in Wrangler's configuration, and run "buildwright init".`,
      );
    }
    for (const file of configFiles) {
      yield* checkWorker(file, workspace);
      yield* checkEnvironments(file, workspace);
      yield* checkTests(file, workspace);
      if (settingsIn(file).main?.includes(MIRROR)) yield* checkMirrorIgnored(workspace);
    }
  },
};
