import {
  displayPath,
  entryProblems,
  findEntry,
  isInside,
  PLUGIN_NAME,
  type ProjectConfig,
} from "@buildwright/hosts/project";
import { inline, pushJson, readJson, setJson } from "../../edit/json.js";
import { errorIn, type Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Workspace } from "../workspace.js";

type Entry = Record<string, unknown>;

const PLUGINS = ["compilerOptions", "plugins"];
/** tsserver 5.4 skips a plugin whose name has a slash. Later versions load ours by this name too. */
const BARE_NAME = "buildwright";

/** The entry that the project's tsconfig needs. */
export function entryFor(workspace: Workspace): Entry {
  const name = workspace.version("typescript")?.startsWith("5.4.") ? BARE_NAME : PLUGIN_NAME;
  return { name, transform: PLUGIN_NAME, transformProgram: true };
}

/** Also true of a misspelt path, such as `buildwright` alone. */
const isOurs = (entry: Entry | null): boolean =>
  [entry?.name, entry?.transform].some((name) => /^buildwright(\/|$)/i.test(String(name)));

/** The `plugins` arrays of the tsconfig and the files it extends. The first one counts. */
function pluginLists({ configFiles }: ProjectConfig): { file: string; plugins: Entry[] }[] {
  return configFiles.flatMap((file) => {
    const plugins = readJson(file, PLUGINS) as Entry[] | null | undefined;
    return plugins === undefined ? [] : [{ file, plugins: plugins ?? [] }];
  });
}

function missingEntry(config: ProjectConfig, workspace: Workspace): Finding {
  const file = config.path;
  const lists = pluginLists(config);
  const [inForce] = lists;
  const hidden = lists.find((list) => findEntry(list));
  const entry = { ...entryFor(workspace), ...(hidden && findEntry(hidden)) };
  const base = inForce?.file !== file && inForce?.plugins.length ? inForce : undefined;

  let problem = `"compilerOptions" has no ${PLUGIN_NAME} entry in "plugins".`;
  if (hidden) {
    problem = `Its "plugins" replaces that of ${displayPath(hidden.file)}, and with it the ${PLUGIN_NAME} entry.`;
  } else if (readJson(file, ["plugins"]) !== undefined) {
    problem += ' The "plugins" outside "compilerOptions" is ignored.';
  }
  let fix = `Add ${inline(entry)} to "plugins" in "compilerOptions".`;
  let summary = `added the ${PLUGIN_NAME} entry`;
  if (base) {
    fix += `\nRepeat the plugins of ${displayPath(base.file)} there, since the list replaces the inherited one.`;
    summary += `, after a copy of the plugins it inherited from ${displayPath(base.file)}`;
  }
  const apply = (): void => {
    if (Array.isArray(readJson(file, PLUGINS))) pushJson(file, PLUGINS, entry);
    else setJson(file, PLUGINS, [...(base?.plugins ?? []), entry]);
  };
  return errorIn(file, problem, fix, { summary, apply });
}

function* incompleteEntry(config: ProjectConfig, workspace: Workspace): Iterable<Finding> {
  const { file: owner, plugins } = pluginLists(config)[0]!;
  // Editors read "name" and ts-patch reads "transform", and these may stand in two entries.
  const indexFor = (key: string): number => {
    const index = plugins.findIndex(
      (entry) => isOurs(entry) && (key === "name" ? "name" : "transform") in entry,
    );
    return index < 0 ? plugins.findIndex(isOurs) : index;
  };
  const wrong = Object.entries(entryFor(workspace)).filter(([key, value]) => {
    const entry = plugins[indexFor(key)]!;
    // Without the "transform" beside it, the other tools would not find an entry of that name.
    const hasBareName =
      key === "name" && entry.name === BARE_NAME && entry.transform === PLUGIN_NAME;
    return entry[key] !== value && !hasBareName;
  });
  if (wrong.length === 0) return;
  const editable =
    isInside(workspace.root, owner) &&
    !/(^|\/)(node_modules|\.yarn)\//.test(workspace.relative(owner));
  const file = editable ? owner : config.path;
  const settings = inline(Object.fromEntries(wrong)).slice(2, -2);
  const readers = new Set(wrong.map(([key]) => (key === "name" ? "editors" : "ts-patch")));
  // Builds work with the usual name on TypeScript 5.4 too.
  const lacksOnlyBareName = wrong.length === 1 && wrong[0]![1] === BARE_NAME;
  yield {
    level: lacksOnlyBareName ? "warning" : "error",
    file,
    problem: `The ${PLUGIN_NAME} entry lacks ${settings}, which ${[...readers].join(" and ")} must have.`,
    fix:
      file === owner
        ? `Set ${settings} in the entry.`
        : `Copy "plugins" from ${displayPath(owner)} and set ${settings} in the entry.`,
    change: {
      summary: `set ${settings} in the ${PLUGIN_NAME} entry`,
      apply: () => {
        if (file !== owner) setJson(file, PLUGINS, plugins);
        for (const [key, value] of wrong) setJson(file, [...PLUGINS, indexFor(key), key], value);
      },
    },
  };
}

export function* checkEntries(workspace: Workspace): Iterable<Finding> {
  const lacking: string[] = [];
  for (const config of projectsOf(workspace)) {
    const [list] = pluginLists(config);
    if (list?.plugins.some(isOurs)) yield* incompleteEntry(config, workspace);
    // An entry in a base reaches the files that extend it, unless they list plugins of their own.
    else if (list || !lacking.some((base) => config.configFiles.includes(base))) {
      lacking.push(config.path);
      yield missingEntry(config, workspace);
    }
  }
}

export function* checkOptions(workspace: Workspace): Iterable<Finding> {
  for (const config of projectsOf(workspace)) {
    if (!config.entry) continue;
    const { file } = pluginLists(config)[0]!;
    for (const { code, message } of entryProblems(file, config.expandOptions)) {
      const fix = `Correct or remove the option in the ${PLUGIN_NAME} entry.`;
      yield errorIn(file, `${code}: ${message}`, fix);
    }
  }
}
