import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Node, ObjectExpression } from "@babel/types";
import { ConfigModule, listOf, valueOf } from "../../edit/config-module.js";
import { setJson } from "../../edit/json.js";
import { append, prepend } from "../../edit/list.js";
import { editFile, readText, splice } from "../../edit/text-file.js";
import { flagValues } from "../commands.js";
import type { Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";

const TRANSFORMER = "buildwright/jest";
const PATTERN = "^.+\\.[cm]?tsx?$";
/** Jest's default, which any `transform` replaces. */
const BABEL_PATTERN = "\\.[jt]sx?$";
/** Turns JSON into a module, so that one reader serves both. */
const JSON_PREFIX = "export default ";

const FIX = `Put this first in "transform":
  ${JSON.stringify(PATTERN)}: "${TRANSFORMER}"
To keep your own compiler behind it, write ["${TRANSFORMER}", { "transformer": "@swc/jest" }].`;

function matchesTypeScript(pattern: string): boolean {
  try {
    return new RegExp(pattern).test("/src/a.ts");
  } catch {
    return false;
  }
}

/** What compiles TypeScript now, as source text. It is empty when ours can take over, and nothing when that is not known. */
function currentCompiler(
  module: ConfigModule,
  transform: ObjectExpression | undefined,
  hasBabel: boolean,
): string | undefined {
  if (!transform) return hasBabel ? module.quote("babel-jest") : "";
  for (const property of transform.properties) {
    if (property.type === "SpreadElement")
      return /\bcreate\w+Preset\(\)/.test(module.code) ? "" : undefined;
    if (property.type !== "ObjectProperty" || property.key.type !== "StringLiteral")
      return undefined;
    if (!matchesTypeScript(property.key.value)) continue;
    const source = module.source(property.value);
    // ts-jest checks types against the sources on disk, so it cannot run behind ours; its options would be lost.
    if (source.includes("ts-jest"))
      return /^\[?\s*["']ts-jest["'](,\s*\{\s*\})?\s*\]?$/.test(source) ? "" : undefined;
    return source;
  }
  return "";
}

/** The text with our transformer first in `transform`, or nothing when that is not certain to work. */
function withTransformer(
  module: ConfigModule,
  config: Node | string | undefined,
  isJson: boolean,
  hasBabel: boolean,
): string | undefined {
  if (
    typeof config !== "object" ||
    config.type !== "ObjectExpression" ||
    valueOf(config, "projects") !== "absent"
  )
    return undefined;
  const [preset, found] = [valueOf(config, "preset"), valueOf(config, "transform")];
  if (preset !== "absent" && (preset === "unknown" || !module.source(preset).includes("ts-jest")))
    return undefined;
  if (found !== "absent" && (found === "unknown" || found.type !== "ObjectExpression"))
    return undefined;
  const transform = found === "absent" ? undefined : found;
  const compiler = currentCompiler(module, transform, hasBabel && preset === "absent");
  if (compiler === undefined) return undefined;

  const key = (name: string): string => (isJson ? module.quote(name) : name);
  const value = compiler
    ? `[${module.quote(TRANSFORMER)}, { ${key("transformer")}: ${compiler.replace(/\r\n?/g, "\n")} }]`
    : module.quote(TRANSFORMER);
  const item = `${module.quote(PATTERN)}: ${value}`;
  if (!transform) {
    const items =
      preset === "absent"
        ? [item, `${module.quote(BABEL_PATTERN)}: ${module.quote("babel-jest")}`]
        : [item];
    return append(
      module.text,
      listOf(config)!,
      `${key("transform")}: {\n\t${items.join(",\n\t")}\n}`,
    );
  }
  const same = valueOf(transform, PATTERN);
  return typeof same === "object"
    ? splice(module.text, same.start!, value, same.end!)
    : prepend(module.text, listOf(transform)!, item);
}

function* checkFile(file: string, hasBabel: boolean): Iterable<Finding> {
  const prefix = file.endsWith(".json") ? JSON_PREFIX : "";
  const module = ConfigModule.parse(file, prefix + readText(file));
  const [exported, ...others] = module?.configs() ?? [];
  const config =
    exported && basename(file) === "package.json" ? valueOf(exported, "jest") : exported;
  const code =
    module && (prefix && typeof config === "object" ? module.source(config) : module.code);
  if (code?.includes(TRANSFORMER) || code?.includes("ts-patch/compiler")) return;
  const edited =
    module && others.length === 0
      ? withTransformer(module, config, prefix !== "", hasBabel)
      : undefined;
  const summary = `added ${TRANSFORMER} to "transform"${code?.includes("ts-jest") ? ', ahead of ts-jest; types are now checked by "buildwright tsc", not in tests' : ""}`;
  const change = edited &&
    ConfigModule.parse(file, edited) && {
      summary,
      apply: () => editFile(file, () => edited.slice(prefix.length)),
    };
  yield {
    level: "error",
    file,
    problem: `Jest runs without the ${TRANSFORMER} transformer.`,
    fix: FIX,
    change: change || undefined,
  };
}

export function* checkJest(workspace: Workspace): Iterable<Finding> {
  const { manifest, manifestPath } = workspace;
  const hasBabel = workspace.glob("{babel.config.*,.babelrc,.babelrc.*}").length > 0;
  const main = [
    ...workspace.glob("jest.config.{js,mjs,cjs,ts,mts,cts,json}"),
    ...(typeof manifest.jest === "object" ? [manifestPath] : []),
  ];
  const named = flagValues(workspace, ["jest"], ["-c", "--config"]).filter(existsSync);
  for (const file of new Set([...main, ...named])) yield* checkFile(file, hasBabel);
  if (
    main.length > 0 ||
    named.length > 0 ||
    manifest.jest !== undefined ||
    !workspace.declares("jest")
  )
    return;

  const transform = {
    [PATTERN]: hasBabel ? [TRANSFORMER, { transformer: "babel-jest" }] : TRANSFORMER,
    [BABEL_PATTERN]: "babel-jest",
  };
  yield {
    level: "error",
    file: manifestPath,
    problem: `Jest runs without the ${TRANSFORMER} transformer.`,
    fix: FIX,
    change: {
      summary: `added "jest", with ${TRANSFORMER} in "transform"`,
      apply: () => setJson(manifestPath, ["jest", "transform"], transform),
    },
  };
}
