import type { Diagnostic } from "@buildwright/expander";
import type { Dependency, Expanded } from "../../shared/expansions/index.js";
import { type Watch, watchedFor } from "../../shared/expansions/watching.js";
import { cacheKey } from "../../shared/project/cache-key.js";
import { fingerprint } from "../../shared/project/settings.js";
import { isTypeScriptSource } from "../../shared/project/source-names.js";
import { expansionMap, retarget } from "../../shared/project/source-maps.js";
import { coverageMap, retargetForCoverage } from "../../shared/one-file/coverage.js";
import { emitSettings } from "../../shared/one-file/emit-settings.js";
import {
  couldHaveBuilder,
  configFilesOf,
  expansionOf,
  openModule,
  type SourceModule,
  TYPESCRIPT_FILE,
  withOptions,
  withoutMistakes,
} from "../../shared/one-file/source-module.js";
import { type Output, transpile } from "../../shared/one-file/transpile.js";
import type { Options } from "./options.js";

export interface FileOptions extends Options {
  /** Makes the module what the bundler takes it for, where that is not what tsc would. */
  readonly adapt?: (module: SourceModule) => SourceModule;
  /** Whether the source map is to leave out generated code. */
  readonly measuresCoverage?: boolean;
  /** For a bundler that follows an expansion's dependencies in another way than by `watch`. */
  readonly follow?: (module: SourceModule, expanded: Expanded) => void;
}

export interface Transformed extends Output {
  readonly module: SourceModule;
  readonly warnings: readonly Diagnostic[];
  readonly dependencies: readonly Dependency[];
}

/**
 * The TypeScript file behind an id, unless it is virtual or asks for the file's text or address.
 */
export function fileOf(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isCode = !id.startsWith("\0") && !/(?:^|&)(?:raw|url)(?:&|$)/.test(query);
  return isCode && TYPESCRIPT_FILE.test(path) ? path : undefined;
}

/** Applies a bundler's own default for `useDefineForClassFields`, if the tsconfig does not decide it. */
export function withFieldDefault(module: SourceModule, definesFields: boolean): SourceModule {
  const { target, useDefineForClassFields } = module.compilerOptions;
  const isOpen = module.config === undefined || (target ?? useDefineForClassFields) === undefined;
  return isOpen ? withOptions(module, { useDefineForClassFields: definesFields }) : module;
}

/** Gives nothing for a file that we need not compile, and to which no tsconfig could give a builder. */
export function openFile(
  fileName: string,
  text: string,
  options: FileOptions,
): SourceModule | undefined {
  const mayExpand = isTypeScriptSource(fileName) && couldHaveBuilder(fileName, text);
  if (!options.transpile && !mayExpand) return undefined;
  const module = openModule(fileName, text, options.tsconfig);
  return options.adapt?.(module) ?? module;
}

/** All that the result depends on besides the file, for a bundler's cache. */
export function settingsKey(module: SourceModule, options: FileOptions): string {
  const { transpile, measuresCoverage } = options;
  return cacheKey(
    fingerprint(module.expandOptions),
    transpile && emitSettings(module),
    measuresCoverage,
  );
}

/**
 * What a bundler gets in place of a file: JavaScript with `transpile`, else expanded TypeScript, or
 * nothing when it has no builder.
 */
export function transformFile(
  fileName: string,
  text: string,
  options: FileOptions,
  watch: Watch,
): Transformed | undefined {
  const module = openFile(fileName, text, options);
  if (module === undefined) return undefined;
  const expanded = expansionOf(module);
  for (const file of configFilesOf(module)) watch(file);
  if (options.follow) options.follow(module, expanded);
  else for (const path of watchedFor(expanded)) watch(path);

  const expansion = withoutMistakes(module, expanded);
  const about = {
    module,
    warnings: expansion?.warnings ?? [],
    dependencies: expanded.dependencies,
  };
  if (options.transpile) {
    const mapBack = options.measuresCoverage ? retargetForCoverage : retarget;
    return { ...transpile(module, expansion, "bundler", { mapBack }), ...about };
  }
  if (expansion === undefined) return undefined;
  const makeMap = options.measuresCoverage ? coverageMap : expansionMap;
  const map = makeMap(fileName, module.source, expansion);
  return { code: expansion.text, map, ...about };
}
