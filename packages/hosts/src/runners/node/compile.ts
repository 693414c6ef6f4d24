import { pathToFileURL } from "node:url";
import { type Diagnostic, type Expansion, mayUseBuilder } from "@buildwright/expander";
import { areCurrent, type Dependency, expandSource } from "../../shared/expansions/index.js";
import { joinEntry, projectCache, splitEntry } from "../../shared/project/cache.js";
import { displayPath } from "../../shared/project/format.js";
import { fingerprint } from "../../shared/project/settings.js";
import { readSource } from "../../shared/project/source-text.js";
import { bundledCompiler } from "../../shared/project/bundled-compiler.js";
import { emitSettings, lowersDynamicImport } from "../../shared/one-file/emit-settings.js";
import { erasedCommonJs } from "../../shared/one-file/erased.js";
import { withInlineMap } from "../../shared/project/inline-map.js";
import {
  couldHaveBuilder,
  openModule,
  sourceOf,
  type SourceModule,
  withOptions,
  withoutMistakes,
} from "../../shared/one-file/source-module.js";
import { transpile } from "../../shared/one-file/transpile.js";
import { warningLines } from "../../shared/one-file/warnings.js";
import { toEsModule } from "./es-module.js";
import { declaredFormat, type NodeFormat } from "./format.js";
import { IMPORT_META_FUNCTION, replaceImportMeta } from "./import-meta.js";
import { type Runner, runnerOptions } from "./runner.js";
import { syntax } from "../../shared/one-file/syntax/index.js";
import { reportToNode } from "./watch-mode.js";

export interface Compiled {
  readonly format: NodeFormat;
  /** Whether it is an ES module that has to run as CommonJS. */
  readonly isDemoted: boolean;
  readonly code: string;
  readonly warnings: readonly string[];
  readonly dependencies: readonly Dependency[];
}

/** What the cache keeps of a file. */
interface Entry extends Omit<Compiled, "warnings"> {
  readonly warnings: readonly Diagnostic[];
  readonly hasBuilder: boolean;
}

/** The name under which `process.emitWarning` shows ours, and `--disable-warning` hides them. */
export const WARNING_TYPE = "Buildwright";

function deserialize(stored: string): Entry {
  const [rest, code] = splitEntry<Omit<Entry, "code">>(stored);
  return { ...rest, code };
}

function toCommonJs(module: SourceModule, expansion: Expansion | undefined): string {
  const url = pathToFileURL(module.fileName).href;
  const erased = erasedCommonJs(module, expansion);
  if (erased) return withInlineMap(erased, url);

  const format = lowersDynamicImport(module) ? "commonjs-only" : "commonjs";
  const hasImportMeta = /\bimport\s*\.\s*meta\b/.test(module.source);
  const before = hasImportMeta ? [replaceImportMeta(bundledCompiler())] : [];
  const output = transpile(module, expansion, format, { before });
  const code = hasImportMeta ? output.code + IMPORT_META_FUNCTION : output.code;
  return withInlineMap({ ...output, code }, url);
}

function detectFormat({ fileName, source }: SourceModule): NodeFormat {
  return syntax().isModule(fileName, source) ? "module" : "commonjs";
}

/** An ES module that `require` has to run as CommonJS, with the meaning of its imports kept. */
function demote(module: SourceModule): SourceModule {
  const { fileName, source } = module;
  if (!source.includes("await") || !syntax().hasTopLevelAwait(fileName, source)) {
    return withOptions(module, { module: "preserve", esModuleInterop: true });
  }
  const message = `${displayPath(fileName)} has a top-level await, so require() cannot load it. Use import().`;
  throw Object.assign(new Error(message), { code: "ERR_REQUIRE_ASYNC_MODULE" });
}

function compileAnew(
  module: SourceModule,
  declared: NodeFormat | undefined,
  mustBeCommonJs: boolean,
): Entry {
  // The compiled code is cached, so the expansion need not be.
  const expanded = expandSource({ ...sourceOf(module), save: "never" });
  const { dependencies } = expanded;
  if (expanded.expansion?.diagnostics.length) reportToNode(dependencies, true);
  const expansion = withoutMistakes(module, expanded);
  const ownFormat = declared ?? detectFormat(module);
  const format = mustBeCommonJs ? "commonjs" : ownFormat;
  const isDemoted = format !== ownFormat;
  const code =
    format === "module"
      ? toEsModule(module, expansion)
      : toCommonJs(isDemoted ? demote(module) : module, expansion);
  return {
    format,
    isDemoted,
    code,
    dependencies,
    warnings: expansion?.warnings ?? [],
    hasBuilder: expansion !== undefined,
  };
}

function open(fileName: string, runner: Runner): SourceModule | undefined {
  const source = readSource(fileName);
  if (runner === "node") return openModule(fileName, source);
  if (!couldHaveBuilder(fileName, source)) return undefined;
  const tsconfig = runner === "tsx" ? process.env.TSX_TSCONFIG_PATH : undefined;
  const module = openModule(fileName, source, tsconfig || undefined);
  if (!mayUseBuilder(source, module.expandOptions)) return undefined;
  return withOptions(module, runnerOptions(runner, fileName, module.compilerOptions));
}

/**
 * A file as JavaScript with an inline map, from the cache if it is there. Gives nothing for a file
 * that is left to the runner.
 */
export function compile(
  fileName: string,
  runner: Runner,
  canBeModule: boolean,
): Compiled | undefined {
  const module = open(fileName, runner);
  if (module === undefined) return undefined;
  const { source, expandOptions } = module;
  const declared = declaredFormat(module, runner);
  const mustBeCommonJs = !canBeModule && declared !== "commonjs";
  const slot = JSON.stringify([fileName, runner, mustBeCommonJs]);
  const inputs = [
    fingerprint(expandOptions),
    expandOptions.projectDirectory,
    emitSettings(module),
    lowersDynamicImport(module),
    declared,
    source,
  ];
  const cache = projectCache("register", expandOptions.projectDirectory!);
  const stored = cache.get(slot, inputs);
  let entry = stored === undefined ? undefined : deserialize(stored);
  if (entry === undefined || !areCurrent(entry.dependencies)) {
    entry = compileAnew(module, declared, mustBeCommonJs);
    const { code, ...rest } = entry;
    cache.set(slot, inputs, joinEntry(rest, code));
  }
  reportToNode(entry.dependencies, entry.warnings.length > 0);
  if (runner !== "node" && !entry.hasBuilder) return undefined;
  return { ...entry, warnings: warningLines(module, entry) };
}
