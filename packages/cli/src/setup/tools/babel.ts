import { pushJson, readJson, setJson } from "../../edit/json.js";
import { type ScriptCommand, valuesOf } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Tool } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints, TYPESCRIPT_FILE } from "./shared/calls.js";
import {
  codeOf,
  configsInUse,
  editFinding,
  firstExisting,
  readModule,
  withListItem,
} from "./shared/config-edits.js";

const ENTRY = "buildwright/babel";

const ENDINGS = ["js", "cjs", "mjs", "json", "cts", "ts", "mts"];
const PROJECT_FILES = ENDINGS.map((ending) => `babel.config.${ending}`);
const PACKAGE_FILES = [".babelrc", ...ENDINGS.map((ending) => `.babelrc.${ending}`)];

/** Presets and plugins with which Babel compiles TypeScript. */
const COMPILES_TYPESCRIPT = /typescript|react-native|babel-preset-expo|react-app/;

const METRO_PROGRAMS = ["react-native", "expo", "metro"];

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

/** The project's own, and those that scripts name. */
function configsOf(workspace: Workspace): Config[] {
  const files = configsInUse(workspace, "babel", ["--config-file"], PROJECT_FILES);
  const packageFile = firstExisting(workspace, PACKAGE_FILES);
  const configs = [...files, ...(packageFile ? [packageFile] : [])].map((file): Config => ({
    file,
    path: [],
    text: codeOf(file).replace(/^\s*\/\/.*/gm, ""),
  }));
  const inManifest = readJson(workspace.manifestPath, ["babel"]);
  if (inManifest === undefined) return configs;
  const text = JSON.stringify(inManifest);
  return [...configs, { file: workspace.manifestPath, path: ["babel"], text }];
}

/** Whether the project's Babel configuration lists the plugin, for tools that run Babel. */
export function babelExpands(workspace: Workspace): boolean {
  return configsOf(workspace).some(({ text }) => text.includes(ENTRY));
}

function readsTypeScript(call: ScriptCommand): boolean {
  if (onlyPrints(call)) return false;
  if (METRO_PROGRAMS.includes(call.program)) return true;
  const extensions = valuesOf(call, ["-x", "--extensions"]).flatMap((list) => list.split(","));
  return [...extensions, ...call.args].some((arg) => TYPESCRIPT_FILE.test(arg));
}

function addPlugin({ file, path }: Config): Finding {
  if (/\.[cm]?[jt]s$/.test(file)) {
    const module = readModule(file);
    const edited = module && withListItem(module, "plugins", module.quote(ENTRY), "first");
    return editFinding(file, LACK, edited);
  }
  const { problem, fix, summary } = LACK;
  const plugins = [...path, "plugins"];
  try {
    const hasList = Array.isArray(readJson(file, plugins));
    const apply = (): void => {
      if (hasList) pushJson(file, plugins, ENTRY);
      else setJson(file, plugins, [ENTRY]);
    };
    return { level: "error", file, problem, fix, change: { summary, apply } };
  } catch {
    // Babel reads JSON5.
    return { level: "error", file, problem, fix };
  }
}

function createConfig(calls: readonly ScriptCommand[], workspace: Workspace): Finding {
  // Metro applies its preset only while there is no configuration.
  const isForMetro = calls.some(({ program }) => METRO_PROGRAMS.includes(program));
  if (!isForMetro) {
    const text = `{\n  "plugins": ["${ENTRY}"]\n}\n`;
    return editFinding(workspace.path("babel.config.json"), LACK, text);
  }
  const isExpo = workspace.declares("expo");
  const preset = isExpo ? "babel-preset-expo" : "@react-native/babel-preset";
  const options = `{ presets: ["${isExpo ? "" : "module:"}${preset}"], plugins: ["${ENTRY}"] }`;
  const text = `module.exports = ${options};\n`;
  const fix = `With ${preset} installed, create it:\n  ${text.trim()}`;
  const file = workspace.path("babel.config.cjs");
  return editFinding(file, { ...LACK, fix }, workspace.version(preset) && text);
}

export const babel: Tool = {
  title: "Babel",
  programs: ["babel", "babel-node", ...METRO_PROGRAMS],
  isUsed: ({ calls }, workspace) =>
    calls.length > 0 || configsOf(workspace).some(({ text }) => COMPILES_TYPESCRIPT.test(text)),
  *check({ calls }, workspace) {
    const configs = configsOf(workspace);
    const forTypeScript = configs.filter(({ text }) => COMPILES_TYPESCRIPT.test(text));
    for (const config of forTypeScript) {
      if (!config.text.includes(ENTRY)) yield addPlugin(config);
    }
    // The preset may be named on the command line, or hidden in another.
    const unseen = forTypeScript.length === 0 && calls.some(readsTypeScript);
    if (!unseen || babelExpands(workspace)) return;
    yield configs[0] ? addPlugin(configs[0]) : createConfig(calls, workspace);
  },
};
