import { dirname, resolve } from "node:path";
import type { Node, ObjectExpression } from "@babel/types";
import { findList, listProperty, withListItem } from "../../../edit/config-lists.js";
import { ConfigModule, readModule } from "../../../edit/config-module.js";
import { moduleAt } from "../../../expand/references.js";
import { doubtIn, editIn, errorIn, type Finding, type Lack } from "../../finding.js";
import { installedVersion } from "../../installed.js";
import type { Workspace } from "../../workspace.js";

/** One of our plugins, and the list in a tool's configuration that takes it. */
export interface Plugin {
  readonly specifier: string;
  /** Such as `plugins` or `vite.plugins`. */
  readonly key: string;
  /** The name under which `init` imports it. */
  readonly name: string;
}

/** The plugin that is imported from `buildwright/${entry}`. */
export function plugin(entry: string, key = "plugins", name = "buildwright"): Plugin {
  return { specifier: `buildwright/${entry}`, key, name };
}

export function instructions({ specifier, key, name }: Plugin): string {
  const lines = [`import ${name} from "${specifier}";`, listProperty(key.split("."), `${name}()`)];
  return [`Import the plugin and put it first in "${key}":`, ...lines].join("\n  ");
}

/** The name under which the file imports a package's default or only export. */
export function importedAs({ code }: ConfigModule, specifier: string): string | undefined {
  const quoted = `["']${specifier}["']`;
  const imported = `import\\s*\\{?\\s*(?:\\w+\\s+as\\s+)?([\\w$]+)[^;"']*?from\\s*${quoted}`;
  const required = `([\\w$]+)\\s*\\}?\\s*=\\s*require\\(${quoted}\\)`;
  const match = new RegExp(`${imported}|${required}`).exec(code);
  return match?.[1] ?? match?.[2];
}

/** The calls in the file that make the package's plugin. */
export function pluginCalls(module: ConfigModule, specifier: string): Node[] {
  const name = importedAs(module, specifier)?.replaceAll("$", "\\$");
  const required = `require\\(["']${specifier}["']\\)`;
  return module.calls(new RegExp(`^(${name ? `${name}|` : ""}${required})(\\.default)?$`));
}

/** The project's own modules that the file imports, directly or not. */
export function localImports(file: string, seen = new Set([file])): ConfigModule[] {
  const imports = /(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g;
  const code = readModule(file)?.code ?? "";
  return [...code.matchAll(imports)].flatMap(([, specifier]) => {
    const path = moduleAt(resolve(dirname(file), specifier!));
    if (!path || seen.has(path)) return [];
    seen.add(path);
    const module = readModule(path);
    return module ? [module, ...localImports(path, seen)] : [];
  });
}

/** The plugins that a configuration is sure to have. */
export function listedPlugins(module: ConfigModule, config: ObjectExpression, key: string): Node[] {
  const itemsOf = (node: Node | null): Node[] => {
    const item = node && module.resolve(node.type === "SpreadElement" ? node.argument : node);
    if (item?.type === "ArrayExpression") return item.elements.flatMap(itemsOf);
    return item ? [item] : [];
  };
  const list = findList(module, config, key)?.node;
  return list?.type === "ArrayExpression" ? itemsOf(list) : [];
}

/** A configuration file, and the configurations in it that must have a plugin of ours. */
export interface PluginSite {
  readonly title: string;
  readonly plugin: Plugin;
  readonly file: string;
  /** Nothing when the file is JSON, or has a syntax error. */
  readonly module: ConfigModule | undefined;
  /** Nothing when they are computed. */
  readonly configs: readonly ObjectExpression[] | undefined;
}

function isMadeInImportedFile({ file, plugin }: PluginSite): boolean {
  return localImports(file).some((other) => pluginCalls(other, plugin.specifier).length > 0);
}

type Presence = "present" | "absent" | "unclear";

/** `unclear` when the plugin is made, but not plainly in this list: under a condition, say. */
function presenceIn(site: PluginSite, module: ConfigModule, config: ObjectExpression): Presence {
  const { specifier, key } = site.plugin;
  const calls = pluginCalls(module, specifier);
  if (listedPlugins(module, config, key).some((item) => calls.includes(item))) return "present";
  const list = findList(module, config, key)?.node;
  const hasSpread =
    list?.type === "ArrayExpression" &&
    list.elements.some((item) => item?.type === "SpreadElement");
  const takesFromOthers = module.isMerged(config) || !list || hasSpread;
  if (takesFromOthers && isMadeInImportedFile(site)) return "present";
  const listed = site.configs!.flatMap((each) => listedPlugins(module, each, key));
  const isUsedOtherwise = calls.some((call) => takesFromOthers || !listed.includes(call));
  const mayBeImported = list?.type === "ArrayExpression" && isMadeInImportedFile(site);
  return isUsedOtherwise || mayBeImported ? "unclear" : "absent";
}

/** The file's text with the plugin in the configurations, or nothing when that might not work. */
export function withPlugin(
  file: string,
  module: ConfigModule,
  { specifier, key, name }: Plugin,
  configs: readonly ObjectExpression[] | undefined = module.configs(),
): string | undefined {
  const imported = importedAs(module, specifier);
  const isNameTaken = new RegExp(`(?<![\\w$"'./@-])${name}(?![\\w$"'/-])`).test(module.code);
  if (!imported && isNameTaken) return undefined;
  const item = `${imported ?? name}()`;
  const text = withListItem(module, configs, { key, item, position: "first" });
  const edited = text === undefined ? undefined : ConfigModule.parse(file, text);
  return imported ? edited?.text : edited?.withImport(name, specifier);
}

/** Whether a file at that path, which may be in another package, could import a plugin. */
export function canImportPlugin(file: string, workspace: Workspace): boolean {
  const directory = dirname(file);
  return directory === workspace.root || installedVersion(directory, "buildwright") !== undefined;
}

export function lackOf(title: string, plugin: Plugin): Lack {
  return {
    problem: `${title} runs without the ${plugin.specifier} plugin.`,
    fix: instructions(plugin),
    summary: `added the ${plugin.specifier} plugin`,
  };
}

export function* checkPlugin(site: PluginSite, workspace: Workspace): Iterable<Finding> {
  const { title, plugin, file, module, configs } = site;
  const lack = lackOf(title, plugin);
  if (!module || !configs) {
    const isCalled = module !== undefined && pluginCalls(module, plugin.specifier).length > 0;
    const fix = file.endsWith(".json")
      ? `Move the options to a JavaScript file. ${lack.fix}`
      : lack.fix;
    if (!isCalled && !isMadeInImportedFile(site)) yield errorIn(file, lack.problem, fix);
    return;
  }
  const presences = configs.map((config) => presenceIn(site, module, config));
  const lacking = configs.filter((_, index) => presences[index] === "absent");
  if (lacking.length > 0) {
    const canEdit = canImportPlugin(file, workspace);
    yield editIn(file, lack, canEdit ? withPlugin(file, module, plugin, lacking) : undefined);
  } else if (presences.includes("unclear")) {
    const problem = `It is not clear that ${title} always gets the ${plugin.specifier} plugin.`;
    yield doubtIn(file, problem, lack.fix);
  }
}
