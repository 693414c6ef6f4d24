import { codeOf } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { MODULE_FILE, TYPESCRIPT_FILE } from "../../file-kinds.js";
import { callsOf, pathIn, valuesOf } from "../commands.js";
import { editIn, type Finding, listItemIn, noteIn } from "../finding.js";
import type { ScriptCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints } from "./shared/calls.js";
import { existing, fileNames, firstFile, stringInList } from "./shared/config-files.js";
import type { Tool } from "./tool.js";

const ENTRY = "buildwright/babel";

const ENDINGS = "js cjs mjs json cts ts mts";
const PROJECT_FILES = fileNames("babel.config", ENDINGS);
const PACKAGE_FILES = [".babelrc", ...fileNames(".babelrc", ENDINGS)];

/** Presets and plugins with which Babel compiles TypeScript. */
const COMPILES_TYPESCRIPT = /typescript|react-native|babel-preset-expo|react-app/;

const METRO_PROGRAMS = ["react-native", "expo", "metro"];

const CLEAR_CACHE = {
  expo: '"expo start --clear"',
  "react-native": '"react-native start --reset-cache"',
  metro: '"metro serve --reset-cache"',
  jest: '"jest --clearCache"',
  "babel-loader": "delete node_modules/.cache/babel-loader",
  "@babel/register": "run with BABEL_DISABLE_CACHE=1",
};

const LACK = {
  problem: `Babel runs without the ${ENTRY} plugin.`,
  fix: `Add "${ENTRY}" to "plugins" in Babel's configuration.`,
  summary: `added the ${ENTRY} plugin`,
};

interface Config {
  readonly file: string;
  /** Where a JSON file holds the options. */
  readonly path: string[];
  readonly text: string;
}

/** Babel's configurations: those that it finds by itself, and those that scripts name. */
export function babelConfigs(workspace: Workspace): Config[] {
  const found = [PROJECT_FILES, PACKAGE_FILES].map((names) => firstFile(workspace.root, names));
  const named = callsOf(workspace, "babel")
    .filter(({ place }) => place !== "members")
    .flatMap((call) => valuesOf(call, ["--config-file"]).map((name) => pathIn(call, name)));
  const configs = existing([...found, ...named]).map((file): Config => ({
    file,
    path: [],
    text: codeOf(file),
  }));
  const inManifest = readJson(workspace.manifestPath, ["babel"]);
  if (inManifest === undefined) return configs;
  const text = JSON.stringify(inManifest);
  return [...configs, { file: workspace.manifestPath, path: ["babel"], text }];
}

/** Whether the project's Babel configuration lists the plugin, for tools that run Babel. */
export function babelExpands(workspace: Workspace): boolean {
  return babelConfigs(workspace).some(({ text }) => text.includes(ENTRY));
}

function readsTypeScript(call: ScriptCommand): boolean {
  if (onlyPrints(call)) return false;
  if (METRO_PROGRAMS.includes(call.program)) return true;
  const extensions = valuesOf(call, ["-x", "--extensions"]).flatMap((list) => list.split(","));
  return [...extensions, ...call.args].some((arg) => TYPESCRIPT_FILE.test(arg));
}

function addPlugin({ file, path }: Config): Finding {
  if (MODULE_FILE.test(file)) {
    return stringInList(file, LACK, { key: "plugins", item: ENTRY, position: "first" });
  }
  try {
    readJson(file);
    return listItemIn(file, LACK.problem, [...path, "plugins"], ENTRY);
  } catch {
    // Babel takes JSON5, which cannot be edited here.
    return editIn(file, LACK, undefined);
  }
}

function createConfig(calls: readonly ScriptCommand[], workspace: Workspace): Finding {
  // Metro applies its preset only while there is no configuration.
  const isForMetro = calls.some(({ program }) => METRO_PROGRAMS.includes(program));
  if (!isForMetro) {
    const text = `{\n  "plugins": ["${ENTRY}"]\n}\n`;
    return editIn(workspace.path("babel.config.json"), LACK, text);
  }
  const isExpo = workspace.declares("expo");
  const preset = isExpo ? "babel-preset-expo" : "@react-native/babel-preset";
  const options = `{ presets: ["${isExpo ? "" : "module:"}${preset}"], plugins: ["${ENTRY}"] }`;
  const text = `module.exports = ${options};\n`;
  const fix = `With ${preset} installed, create it:\n  ${text.trim()}`;
  const file = workspace.path("babel.config.cjs");
  return editIn(file, { ...LACK, fix }, workspace.version(preset) && text);
}

/** The commands that clear the caches in which the project's tools keep what Babel made. */
function cacheCommands(calls: readonly ScriptCommand[], workspace: Workspace): string[] {
  const runs = (name: string): boolean =>
    workspace.declares(name) || calls.some(({ program }) => program === name);
  return Object.entries(CLEAR_CACHE).flatMap(([name, command]) => (runs(name) ? command : []));
}

export const babel: Tool = {
  title: "Babel",
  programs: ["babel", "babel-node", ...METRO_PROGRAMS],
  isUsed: ({ calls }, workspace) =>
    calls.length > 0 || babelConfigs(workspace).some(({ text }) => COMPILES_TYPESCRIPT.test(text)),
  *check({ calls }, workspace) {
    const configs = babelConfigs(workspace);
    const forTypeScript = configs.filter(({ text }) => COMPILES_TYPESCRIPT.test(text));
    for (const config of forTypeScript) {
      if (!config.text.includes(ENTRY)) yield addPlugin(config);
    }
    const cached = cacheCommands(calls, workspace);
    if (cached.length > 0 && babelExpands(workspace)) {
      const problem =
        "Through Babel, a cache cannot be told that a builder depends on a type or a parent class in another file.";
      const fix = `After you change such a file, clear the cache: ${cached.join(", and ")}.`;
      yield noteIn(configs[0]!.file, problem, fix);
    }
    // The preset may be named on the command line, or hidden in another.
    const unseen = forTypeScript.length === 0 && calls.some(readsTypeScript);
    if (!unseen || babelExpands(workspace)) return;
    yield configs[0] ? addPlugin(configs[0]) : createConfig(calls, workspace);
  },
};
