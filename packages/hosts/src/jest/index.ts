import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type { Options } from "../../types/jest.cjs";
import { fingerprint } from "../common/settings.js";
import { retarget } from "../common/source-maps.js";
import { bundledCompiler } from "../transform/compiler.js";
import { checkOptions } from "../transform/options.js";
import { expandModule, openModule, type SourceModule } from "../transform/source-module.js";
import { emitSettings, type Format, transpile } from "../transform/transpile.js";
import type { Transformer, TransformOptions } from "./api.js";
import { retargetForCoverage } from "./coverage.js";
import { Delegate } from "./delegate.js";
import { hoistMocks } from "./hoist.js";
import { redirectImports, redirections } from "./imports.js";

function formatOf({ supportsStaticESM, supportsDynamicImport }: TransformOptions): Format {
  if (supportsStaticESM) return "module";
  return supportsDynamicImport ? "commonjs" : "commonjs-only";
}

export function createTransformer(settings: Options = {}): Transformer {
  checkOptions("jest", settings, { tsconfig: ["string"], transformer: ["string", "array"] });
  let delegate: Delegate | undefined;
  const delegateFor = ({ config }: TransformOptions): Delegate | undefined =>
    settings.transformer === undefined
      ? undefined
      : (delegate ??= new Delegate(settings.transformer, config.rootDir));
  const open = (text: string, fileName: string, { config }: TransformOptions): SourceModule =>
    openModule(
      fileName,
      text,
      settings.tsconfig &&
        resolve(config.rootDir, settings.tsconfig.replace("<rootDir>", config.rootDir)),
    );

  return {
    getCacheKey(text, fileName, options) {
      const module = open(text, fileName, options);
      const compilation = delegateFor(options)?.cacheKey(module, options) ?? [
        emitSettings(module),
        [...redirections(module)],
      ];
      const parts = [
        fingerprint(module.expandOptions),
        fileName,
        module.source,
        options.configString,
        options.instrument,
        formatOf(options),
        compilation,
      ];
      return createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);
    },

    process(text, fileName, options) {
      const module = open(text, fileName, options);
      const expansion = expandModule(module);
      const mapBack = options.instrument ? retargetForCoverage : retarget;
      const theirs = delegateFor(options);
      if (theirs) return theirs.process(module, expansion, options, mapBack);
      const compiler = bundledCompiler();
      const before = [redirectImports(compiler, redirections(module)), hoistMocks(compiler)];
      return transpile(module, expansion, formatOf(options), { before, mapBack });
    },
  };
}

// Jest looks only at the default export of a module that was compiled from ESM.
export default { createTransformer };
