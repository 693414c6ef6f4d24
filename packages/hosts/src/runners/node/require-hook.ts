import Module from "node:module";
import { pathToFileURL } from "node:url";
import { readSource } from "../../shared/project/source-text.js";
import { couldHaveBuilder } from "../../shared/one-file/source-module.js";
import { compile, WARNING_TYPE } from "./compile.js";
import type { NodeFormat } from "./format.js";
import { findTarget } from "./resolve.js";
import type { Runner } from "./runner.js";
import { sourcesForTsx } from "./watch-mode.js";

interface LoadingModule {
  exports: unknown;
  readonly parent?: { readonly filename?: string | null } | null;
  _compile(code: string, fileName: string, format: NodeFormat): void;
}

type Handler = (module: LoadingModule, fileName: string) => void;

/** The parts of the CommonJS loader that require hooks rely on, for want of a public API. */
interface Loader {
  _extensions: Record<string, Handler | undefined>;
  _resolveFilename(
    specifier: string,
    parent: { filename?: string | null } | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
}

const CONDITIONS = ["require", "node"];
/** The file in which Mocha loads specs. It awaits what `require` gives. */
const MOCHA_LOADER = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/;
const loader = Module as unknown as Loader;

/** tsx watches only the files that it has loaded, so it gets to load this one into nothing. */
function showTo(handler: Handler, fileName: string): void {
  try {
    handler(Object.assign(new Module(fileName), { _compile: () => {} }), fileName);
  } catch {
    // What is wrong with the file is for our compiler to say.
  }
}

function hookResolution(): void {
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    const byNode = (name: string): string => resolveFilename.call(this, name, parent, ...rest);
    if (rest[1]?.paths) return byNode(specifier);
    const target = findTarget(specifier, parent?.filename ?? undefined, CONDITIONS);
    if (target === undefined) return byNode(specifier);
    try {
      if (target.isFallback) return byNode(specifier);
    } catch {
      // Node finds nothing, so the file that tsc found is taken.
    }
    return byNode(target.path);
  };
}

/**
 * Lets `require` load TypeScript.
 *
 * @param requiresModules whether the imports of a required ES module pass through our hooks. If
 * not, it runs as CommonJS.
 */
export function hookRequire(runner: Runner, requiresModules: boolean): void {
  const theirs = runner === "node" ? undefined : loader._extensions[".ts"];
  const handler: Handler = (target, fileName) => {
    // tsx lets a required path have a query.
    const path = fileName.replace(/(?<=\.[cm]?tsx?)\?.*/, "");
    if (theirs && couldHaveBuilder(path, readSource(path))) showTo(theirs, fileName);
    const compiled = compile(path, theirs ? runner : "node", requiresModules);
    if (compiled === undefined) return theirs!(target, fileName);
    if (theirs) for (const file of sourcesForTsx(compiled.dependencies)) showTo(theirs, file);
    // Run as CommonJS, a spec would get other copies of its modules than `import()` gives.
    if (compiled.isDemoted && MOCHA_LOADER.test(target.parent?.filename ?? "")) {
      target.exports = import(pathToFileURL(path).href);
      return;
    }
    for (const line of compiled.warnings) process.emitWarning(line, WARNING_TYPE);
    target._compile(compiled.code, path, compiled.format);
  };
  for (const ending of [".ts", ".tsx", ".cts", ".mts"]) loader._extensions[ending] = handler;
  if (runner === "node") hookResolution();
}
