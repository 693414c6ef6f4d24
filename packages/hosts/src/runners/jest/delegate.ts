import type { Expansion } from "@buildwright/expander";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { SourceMap } from "../../shared/project/source-maps.js";
import { splitInlineMap } from "../../shared/project/inline-map.js";
import type { SourceModule } from "../../shared/one-file/source-module.js";
import type { MapBack } from "../../shared/one-file/transpile.js";
import { type Transformed, type Transformer, type TransformOptions, withRootDir } from "./api.js";

/** The user's own transformer, which compiles the text that we have expanded. */
export class Delegate {
  readonly #transformer: Transformer;
  readonly #config: object;

  constructor(setting: string | readonly [string, object?], rootDir: string) {
    const [name, config = {}] = typeof setting === "string" ? [setting] : setting;
    const require = createRequire(join(rootDir, "package.json"));
    let path: string;
    try {
      path = require.resolve(withRootDir(name, rootDir));
    } catch (cause) {
      throw new Error(
        `buildwright/jest cannot find the transformer "${name}" from ${rootDir}. Install it, or remove the "transformer" option.`,
        { cause },
      );
    }
    const loaded = require(path);
    const exported = loaded.default ?? loaded;
    this.#transformer = exported.createTransformer?.(config) ?? exported;
    this.#config = config;
    if (typeof this.#transformer.process !== "function") {
      throw new Error(
        `"${name}" is not a synchronous Jest transformer, which buildwright/jest needs.`,
      );
    }
  }

  /** Jest instruments what we return, so the transformer must not. */
  #options(options: TransformOptions): TransformOptions {
    return { ...options, instrument: false, transformerConfig: this.#config };
  }

  cacheKey({ source, fileName }: SourceModule, options: TransformOptions): string | undefined {
    return this.#transformer.getCacheKey?.(source, fileName, this.#options(options));
  }

  process(
    { source, fileName }: SourceModule,
    expansion: Expansion | undefined,
    options: TransformOptions,
    mapBack: MapBack,
  ): Transformed {
    const result = this.#transformer.process(
      expansion?.text ?? source,
      fileName,
      this.#options(options),
    );
    if (expansion === undefined) return result;
    const { code, map: inline } = splitInlineMap(result.code);
    const map: SourceMap | undefined =
      typeof result.map === "string" ? JSON.parse(result.map) : (result.map ?? inline);
    return { code, map: map && mapBack(map, source, expansion) };
  }
}
