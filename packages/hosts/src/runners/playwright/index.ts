// Imported by playwright.config, which each of Playwright's processes loads before any test.
import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expandNextRead } from "./reads.js";

type Load = (url: string, context: unknown) => unknown;

/** The parts of Node's loaders that its types leave out. */
interface Loaders {
  readonly _extensions: Readonly<Record<string, unknown>>;
  readonly prototype: { load(fileName: string): void };
  registerHooks?(hooks: { load(url: string, context: unknown, next: Load): unknown }): void;
}

function whileLoading<Result>(location: string, load: () => Result): Result {
  const done = expandNextRead(location);
  try {
    return load();
  } finally {
    done();
  }
}

const loaders = Module as unknown as Loaders;

// Our hooks must be of the same kind as Playwright's. It hooks `require` only where its hooks for
// `import` are in another thread.
const hooksRequire = loaders._extensions[".ts"] !== loaders._extensions[".js"];

if (loaders.registerHooks && !hooksRequire) {
  loaders.registerHooks({
    load: (url, context, next) => whileLoading(url, () => next(url, context)),
  });
} else {
  const { load } = loaders.prototype;
  loaders.prototype.load = function (fileName) {
    whileLoading(fileName, () => load.call(this, fileName));
  };
  Module.register(pathToFileURL(join(__dirname, "playwright-hooks.cjs")));
}
