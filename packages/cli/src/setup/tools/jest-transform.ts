import type { Node, ObjectExpression } from "@babel/types";
import { type ConfigModule, listOf, valueOf } from "../../edit/config-module.js";
import { append, prepend } from "../../edit/list.js";
import { splice } from "../../edit/text-file.js";

export const TRANSFORMER = "buildwright/jest";
export const TYPESCRIPT_PATTERN = "^.+\\.[cm]?tsx?$";
/** Jest's default, which any `transform` replaces. */
export const BABEL_PATTERN = "\\.[jt]sx?$";

/** What compiles TypeScript under one Jest configuration. */
export interface Transform {
  /** The transformer's name. It is empty when nothing does. */
  readonly name: string;
  /** The source of its options, as an object literal. */
  readonly options?: string | undefined;
  /** The file's text with another transformer, given as source, for the same files. */
  replace(source: string): string;
}

/** A configuration in a file, which is JSON or a module. */
export interface JestConfig {
  readonly module: ConfigModule;
  readonly object: ObjectExpression;
  readonly isJson: boolean;
}

export function keyIn({ module, isJson }: JestConfig, name: string): string {
  return isJson ? module.quote(name) : name;
}

function matchesTypeScript(pattern: string): boolean {
  try {
    return new RegExp(pattern).test("/src/a.ts");
  } catch {
    return false;
  }
}

function written({ module }: JestConfig, value: Node): Transform | undefined {
  const [first, second] = value.type === "ArrayExpression" ? value.elements : [value];
  const name = module.stringIn(first);
  if (name === undefined || (second && second.type !== "ObjectExpression")) return undefined;
  return {
    name,
    options: second ? module.source(second) : undefined,
    replace: (source) => splice(module.text, value.start!, source, value.end!),
  };
}

/** Adds an entry that goes before a preset's, or gives a configuration its first `transform`. */
function adding(config: JestConfig, pattern: string, others: string[] = []): Transform["replace"] {
  const { module, object } = config;
  const transform = valueOf(object, "transform");
  return (source) => {
    const entry = `${module.quote(pattern)}: ${source.replace(/\r\n?/g, "\n")}`;
    if (typeof transform === "object") {
      return prepend(module.text, listOf(module.resolve(transform))!, entry);
    }
    const entries = [entry, ...others].join(",\n\t");
    return append(
      module.text,
      listOf(object)!,
      `${keyIn(config, "transform")}: {\n\t${entries}\n}`,
    );
  };
}

/**
 * Matches the same files as the pattern of a ts-jest preset, but is spelt differently. Under the
 * same key, the preset's entry would replace ours.
 */
function presetPattern(takesJavaScript: boolean, isEsm: boolean): string {
  return `\\.${isEsm ? "m?" : ""}${takesJavaScript ? "[tj]" : "t"}sx?$`;
}

/** `...createDefaultPreset().transform`, which `ts-jest config:init` writes. */
function fromPresetCall(config: JestConfig, spread: Node): Transform | undefined {
  const source = config.module.source(config.module.resolve(spread));
  const match = /^create(Default|JsWithTs)(Esm)?Preset\((\{[^]*\})?\)(?:\.transform)?$/.exec(
    source,
  );
  if (!match) return undefined;
  const [, kind, esm, given] = match;
  const options = esm ? withOption(given, "useESM: true") : given;
  const others = [`...${source.replace(/\.transform$/, "")}.transform`];
  return {
    name: "ts-jest",
    options,
    replace: adding(config, presetPattern(kind === "JsWithTs", esm !== undefined), others),
  };
}

function fromPreset(config: JestConfig, preset: string | undefined): Transform | undefined {
  const match = /^ts-jest(?:\/presets\/(default|js-with-ts|js-with-babel)(-esm)?)?$/.exec(
    preset ?? "",
  );
  if (!match) return undefined;
  const [, kind, esm] = match;
  const options = esm && withOption(undefined, `${keyIn(config, "useESM")}: true`);
  return {
    name: "ts-jest",
    options,
    replace: adding(config, presetPattern(kind === "js-with-ts", esm !== undefined)),
  };
}

/** The source of an object literal with one more property, which the others may override. */
export function withOption(options: string | undefined, option: string): string {
  if (options === undefined || /^\{\s*\}$/.test(options)) return `{ ${option} }`;
  return options.replace(/^\{(\s*)/, (_, space: string) => `{${space}${option},${space || " "}`);
}

/** The transformer that Jest would pick for a TypeScript file, or nothing when that is computed. */
export function currentTransform(config: JestConfig): Transform | undefined {
  const { module, object } = config;
  const value = valueOf(object, "transform");
  if (value === "unknown") {
    const spread = object.properties.findLast(({ type }) => type === "SpreadElement");
    return spread?.type === "SpreadElement" ? fromPresetCall(config, spread.argument) : undefined;
  }
  const transform = value === "absent" ? undefined : module.resolve(value);
  if (transform && transform.type !== "ObjectExpression") return undefined;
  for (const property of transform?.properties ?? []) {
    if (property.type === "SpreadElement") return fromPresetCall(config, property.argument);
    const pattern = property.key.type === "StringLiteral" ? property.key.value : undefined;
    if (property.type !== "ObjectProperty" || pattern === undefined) return undefined;
    if (matchesTypeScript(pattern)) return written(config, property.value);
    // An entry for only some TypeScript files, such as the tests, would be hidden by ours.
    if (/\btsx?\b|\[(tj|jt)\]/.test(pattern)) return undefined;
  }
  const preset = valueOf(object, "preset");
  if (preset !== "absent") return fromPreset(config, module.stringIn(preset));
  const babel = `${module.quote(BABEL_PATTERN)}: ${module.quote("babel-jest")}`;
  return {
    name: transform ? "" : "babel-jest",
    replace: adding(config, TYPESCRIPT_PATTERN, [babel]),
  };
}
