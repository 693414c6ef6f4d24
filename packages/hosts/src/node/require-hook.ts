import Module from "node:module";
import { dirname } from "node:path";
import { sourceSpecifier } from "../transform/specifiers.js";
import { compile, formatOf, type NodeFormat, open } from "./compile.js";

/** The parts of the CommonJS loader that every require hook relies on, for want of a public API in Node 20. */
interface Loader {
  _extensions: Record<
    string,
    (
      module: { _compile(code: string, fileName: string, format: NodeFormat): void },
      fileName: string,
    ) => void
  >;
  _resolveFilename(
    specifier: string,
    parent: { filename?: string | null } | undefined,
    ...rest: unknown[]
  ): string;
}

/**
 * Lets `require` load TypeScript.
 *
 * @param requiresModules whether the imports of an ES module that is required pass through our hooks. If not, it runs as CommonJS.
 */
export function hookRequire(requiresModules: boolean): void {
  const loader = Module as unknown as Loader;
  for (const ending of [".ts", ".tsx", ".cts", ".mts"]) {
    loader._extensions[ending] = (target, fileName) => {
      const module = open(fileName);
      const format = requiresModules ? formatOf(module) : "commonjs";
      target._compile(compile(module, format), fileName, format);
    };
  }
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    const isCompiled = parent?.filename && /\.[cm]?jsx?$/.test(specifier);
    return resolveFilename.call(
      this,
      (isCompiled && sourceSpecifier(specifier, dirname(parent.filename!))) || specifier,
      parent,
      ...rest,
    );
  };
}
