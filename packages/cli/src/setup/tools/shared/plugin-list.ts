import { dirname, resolve } from "node:path";
import type { ArrayExpression, Node, ObjectExpression } from "@babel/types";
import { ConfigModule, listOf, valueOf } from "../../../edit/config-module.js";
import { append, prepend } from "../../../edit/list.js";
import { editFile, isFile, readText } from "../../../edit/text-file.js";
import type { Finding } from "../../finding.js";
import { installedVersion } from "../../installed.js";
import type { Workspace } from "../../workspace.js";

const ENDINGS = ["", ".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", "/index.js", "/index.ts"];

export const instructions = (plugin: string, key = "plugins"): string =>
  `Import the plugin and put it first in "${key}":\n  import buildwright from "${plugin}";\n  ${key}: [buildwright()]`;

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
  const imports = /(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"']+?)(?:\.[cm]?[jt]s)?["']/g;
  const code = ConfigModule.parse(file, readText(file))?.code ?? "";
  return [...code.matchAll(imports)].flatMap(([, stem]) => {
    const path = ENDINGS.map((ending) => resolve(dirname(file), stem + ending)).find(isFile);
    if (!path || seen.has(path)) return [];
    seen.add(path);
    const module = ConfigModule.parse(path, readText(path));
    return module ? [module, ...localImports(path, seen)] : [];
  });
}

/** The array literal of a configuration's plugins, also behind a constant or `.filter(Boolean)`. */
export function pluginArray(
  module: ConfigModule,
  config: ObjectExpression,
  key = "plugins",
): ArrayExpression | "absent" | "unknown" {
  const value = valueOf(config, key);
  if (typeof value === "string") return value;
  let node = module.resolve(value);
  const isFiltered = /\]\s*\.filter\(Boolean\)$/.test(module.source(node));
  if (isFiltered && node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    node = node.callee.object;
  }
  return node.type === "ArrayExpression" ? node : "unknown";
}

/** The plugins that a configuration is sure to have. */
export function listedPlugins(
  module: ConfigModule,
  config: ObjectExpression,
  key?: string,
): Node[] {
  const itemsOf = (node: Node | null): Node[] => {
    const item = node && module.resolve(node.type === "SpreadElement" ? node.argument : node);
    if (item?.type === "ArrayExpression") return item.elements.flatMap(itemsOf);
    return item ? [item] : [];
  };
  const array = pluginArray(module, config, key);
  return typeof array === "string" ? [] : itemsOf(array);
}

/** A configuration file, and the configurations in it that must have a plugin of ours. */
export interface PluginSite {
  readonly title: string;
  readonly plugin: string;
  /** The option that lists plugins, if not "plugins". */
  readonly key?: string;
  readonly file: string;
  /** Nothing when the file has a syntax error. */
  readonly module: ConfigModule | undefined;
  /** Nothing when they are computed. */
  readonly configs: readonly ObjectExpression[] | undefined;
}

type Presence = "present" | "absent" | "unclear";

function isImported({ file, plugin }: PluginSite): boolean {
  return localImports(file).some((other) => pluginCalls(other, plugin).length > 0);
}

function presenceIn(site: PluginSite, module: ConfigModule, config: ObjectExpression): Presence {
  const calls = pluginCalls(module, site.plugin);
  if (listedPlugins(module, config, site.key).some((item) => calls.includes(item))) {
    return "present";
  }
  const array = pluginArray(module, config, site.key);
  const takesFromOthers =
    module.isMerged(config) ||
    array === "unknown" ||
    (array !== "absent" && array.elements.some((item) => item?.type === "SpreadElement"));
  if (takesFromOthers && isImported(site)) return "present";
  const listed = site.configs!.flatMap((each) => listedPlugins(module, each, site.key));
  const isUsedOtherwise = calls.some((call) => !listed.includes(call));
  const mayBeImported = array !== "absent" && isImported(site);
  return isUsedOtherwise || mayBeImported || (takesFromOthers && calls.length > 0)
    ? "unclear"
    : "absent";
}

/** The file's text with the plugin in the configurations, or nothing when that might not work. */
function withPlugin(
  { file, plugin, key = "plugins" }: PluginSite,
  module: ConfigModule,
  configs: readonly ObjectExpression[],
): string | undefined {
  const imported = importedAs(module, plugin);
  const isNameTaken = !imported && /(?<![\w$"'./@-])buildwright(?![\w$"'/-])/.test(module.code);
  if (isNameTaken) return undefined;
  const targets = new Set<Node>();
  for (const config of configs) {
    const array = pluginArray(module, config, key);
    if (array === "unknown") return undefined;
    targets.add(array === "absent" ? config : array);
  }
  // An object is added to at its end, and an array at its start.
  const placeOf = (node: Node): number =>
    node.type === "ObjectExpression" ? node.end! : node.start!;
  const call = `${imported ?? "buildwright"}()`;
  let { text } = module;
  for (const target of [...targets].sort((a, b) => placeOf(b) - placeOf(a))) {
    text =
      target.type === "ObjectExpression"
        ? append(text, listOf(target)!, `${key}: [${call}]`)
        : prepend(text, listOf(target)!, call);
  }
  const edited = imported
    ? text
    : ConfigModule.parse(file, text)?.withImport("buildwright", plugin);
  return edited && ConfigModule.parse(file, edited)?.text;
}

/** Whether a file at that path, which may be in another package, could import a plugin. */
export function canImportPlugin(file: string, workspace: Workspace): boolean {
  const directory = dirname(file);
  return directory === workspace.root || installedVersion(directory, "buildwright") !== undefined;
}

export function* checkPlugin(site: PluginSite, workspace: Workspace): Iterable<Finding> {
  const { title, plugin, file, module, configs } = site;
  const missing = {
    level: "error",
    file,
    problem: `${title} runs without the ${plugin} plugin.`,
    fix: instructions(plugin, site.key),
  } as const;
  if (!module || !configs) {
    const isCalled = module !== undefined && pluginCalls(module, plugin).length > 0;
    if (!isCalled && !isImported(site)) yield missing;
    return;
  }
  const presences = configs.map((config) => presenceIn(site, module, config));
  const lacking = configs.filter((_, index) => presences[index] === "absent");
  if (lacking.length > 0) {
    const edited = canImportPlugin(file, workspace) && withPlugin(site, module, lacking);
    const summary = `added the ${plugin} plugin`;
    yield edited
      ? { ...missing, change: { summary, apply: () => editFile(file, () => edited) } }
      : missing;
  } else if (presences.includes("unclear")) {
    const problem = `It is not clear that ${title} always gets the ${plugin} plugin.`;
    yield { ...missing, level: "warning", problem, unverified: true };
  }
}
