import { resolve } from "node:path";
import type { Expansion } from "@buildwright/expander";
import type { Options } from "../../../types/jest.cjs";
import { digestOf, type Expanded } from "../../shared/expansions/index.js";
import { cacheKey } from "../../shared/project/cache-key.js";
import { fingerprint } from "../../shared/project/settings.js";
import { retarget } from "../../shared/project/source-maps.js";
import { bundledCompiler } from "../../shared/project/bundled-compiler.js";
import { retargetForCoverage } from "../../shared/one-file/coverage.js";
import { emitSettings, lowersDynamicImport } from "../../shared/one-file/emit-settings.js";
import { erasedCommonJs } from "../../shared/one-file/erased.js";
import { checkOptions } from "../../shared/one-file/check-options.js";
import {
  expansionOf,
  openModule,
  type SourceModule,
  withoutMistakes,
} from "../../shared/one-file/source-module.js";
import {
  type Format,
  type MapBack,
  type Output,
  transpile,
} from "../../shared/one-file/transpile.js";
import { printWarnings, warningLines } from "../../shared/one-file/warnings.js";
import { type Transformer, type TransformOptions, withRootDir } from "./api.js";
import { Delegate } from "./delegate.js";
import { hoistMocks, mayMock } from "./hoist.js";
import { redirectImports, redirections } from "./imports.js";
import { forgetChanged, noteCompiled } from "./watch-mode.js";

export { extract } from "./watch-mode.js";

interface Opened {
  /** As Jest gave it. */
  readonly text: string;
  readonly module: SourceModule;
  readonly expanded: Expanded;
}

function formatOf(module: SourceModule, options: TransformOptions): Format {
  if (options.supportsStaticESM) return "module";
  const keepsImport = options.supportsDynamicImport && !lowersDynamicImport(module);
  return keepsImport ? "commonjs" : "commonjs-only";
}

/** With the V8 provider, Jest collects coverage and instruments nothing. */
function measuresCoverage({ instrument, collectCoverage }: TransformOptions): boolean {
  return instrument || collectCoverage === true;
}

const MAY_NAME_A_MODULE = /require|mock/i;

function compile(
  module: SourceModule,
  expansion: Expansion | undefined,
  options: TransformOptions,
  mapBack: MapBack,
): Output {
  const format = formatOf(module, options);
  const targets = redirections(module, options);
  const hoists = mayMock(module.source);
  // Erasing redirects only `import` statements, and coverage is measured on the compiler's output.
  const redirectsCalls = targets.size > 0 && MAY_NAME_A_MODULE.test(module.source);
  const needsCompiler =
    format === "module" || hoists || redirectsCalls || measuresCoverage(options);
  const erased = needsCompiler ? undefined : erasedCommonJs(module, expansion, targets);
  if (erased) return erased;

  const before = [];
  if (targets.size > 0) before.push(redirectImports(bundledCompiler(), targets));
  if (hoists) before.push(hoistMocks(bundledCompiler()));
  return transpile(module, expansion, format, { before, mapBack });
}

export function createTransformer(settings: Options = {}): Transformer {
  checkOptions("jest", settings, { tsconfig: ["string"], transformer: ["string", "array"] });
  // Jest makes a transformer for each test file.
  forgetChanged();
  let delegate: Delegate | undefined;
  /** Jest stores the result under the key, so both must come from one view of the other files. */
  let keyed: Opened | undefined;

  function delegateFor({ config }: TransformOptions): Delegate | undefined {
    if (settings.transformer === undefined) return undefined;
    return (delegate ??= new Delegate(settings.transformer, config.rootDir));
  }

  function open(text: string, fileName: string, { config }: TransformOptions): Opened {
    const { rootDir } = config;
    const tsconfig = settings.tsconfig && resolve(rootDir, withRootDir(settings.tsconfig, rootDir));
    const module = openModule(fileName, text, tsconfig);
    return { text, module, expanded: expansionOf(module) };
  }

  return {
    getCacheKey(text, fileName, options) {
      const { module, expanded } = (keyed = open(text, fileName, options));
      noteCompiled(module, expanded, options.config);
      // For a file in its cache, Jest asks only for the key, so the warnings are printed here too.
      printWarnings(warningLines(module, expanded.expansion));
      const theirKey = delegateFor(options)?.cacheKey(module, options);
      return cacheKey(
        fingerprint(module.expandOptions),
        fileName,
        module.source,
        digestOf(expanded),
        options.configString,
        options.instrument,
        measuresCoverage(options),
        formatOf(module, options),
        theirKey ?? [emitSettings(module), [...redirections(module, options)]],
      );
    },

    process(text, fileName, options) {
      const isKeyed = keyed?.module.fileName === fileName && keyed.text === text;
      const { module, expanded } = isKeyed ? keyed! : open(text, fileName, options);
      keyed = undefined;
      const expansion = withoutMistakes(module, expanded);
      printWarnings(warningLines(module, expansion));
      const mapBack = measuresCoverage(options) ? retargetForCoverage : retarget;
      const theirs = delegateFor(options);
      if (theirs) return theirs.process(module, expansion, options, mapBack);
      return compile(module, expansion, options, mapBack);
    },
  };
}

// Jest looks only at the default export of a module that was compiled from ESM.
export default { createTransformer };
