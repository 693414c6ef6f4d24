import Module, { createRequire } from "node:module";

interface LoadedModule {
  exports: unknown;
  load(fileName: string): void;
}

/**
 * Lets `adapt` choose what `require` gives for each CommonJS file that matches, loaded already or
 * later. It serves tools that take no plugin for a compiler which they load themselves.
 */
export function whenRequired<Exports>(file: RegExp, adapt: (exports: Exports) => Exports): void {
  for (const [fileName, module] of Object.entries(createRequire(__filename).cache)) {
    if (module?.loaded && file.test(fileName)) module.exports = adapt(module.exports);
  }
  const prototype = Module.prototype as unknown as LoadedModule;
  const { load } = prototype;
  prototype.load = function (fileName, ...rest) {
    load.call(this, fileName, ...rest);
    if (file.test(fileName)) this.exports = adapt(this.exports as Exports);
  };
}
