import { createRequire } from "node:module";
import { format } from "node:util";

/** Gives the JavaScript of the project's file that a specifier names, or nothing for a package. */
type FindModule = (
  specifier: string,
  importer: string,
) => { path: string; javaScript: string } | undefined;

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

function toCommonJs(javaScript: string): string {
  return globalThis.sourceTests.swc.transformSync(javaScript, {
    swcrc: false,
    isModule: "unknown",
    module: { type: "commonjs" },
    jsc: { target: "esnext" },
  }).code;
}

/**
 * One run of a program, in the test's own sandbox: it shares the test's runtime, and counts toward
 * its coverage.
 */
export class Run {
  /** What the first file exports. */
  exports;
  /** What the program has printed with `console` so far. */
  output = "";
  readonly #find: FindModule;
  readonly #modules = new Map<string, { exports }>();

  constructor(find: FindModule) {
    this.#find = find;
  }

  start(entry: string) {
    this.exports = this.#require(entry, entry);
    return this;
  }

  /** The first file may use `await` at its top level. */
  async startAsync(entry: string) {
    await this.#evaluate(this.#find(entry, entry)!, AsyncFunction);
    this.exports = this.#modules.get(entry)!.exports;
    return this;
  }

  #require(specifier: string, importer: string) {
    const found = this.#find(specifier, importer);
    if (!found) return createRequire(importer)(specifier);
    if (!this.#modules.has(found.path)) this.#evaluate(found, Function);
    return this.#modules.get(found.path)!.exports;
  }

  #evaluate({ path, javaScript }, Kind: FunctionConstructor) {
    const module = { exports: {} };
    this.#modules.set(path, module);
    const print = (...values: unknown[]) => void (this.output += `${format(...values)}\n`);
    const body = `${toCommonJs(javaScript)}\n//# sourceURL=${path}.js`;
    return new Kind("module", "exports", "require", "console", body)(
      module,
      module.exports,
      (specifier: string) => this.#require(specifier, path),
      { log: print, info: print, warn: print, error: print },
    );
  }
}
