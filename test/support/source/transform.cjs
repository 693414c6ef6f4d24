const swc = require("@swc/jest").createTransformer({ swcrc: false, jsc: { target: "es2022" } });

const isProduct = (path) => /[\\/]packages[\\/][^\\/]+[\\/]src[\\/]/.test(path);

/**
 * The module that names the build reads `build-hash.txt` from its own folder, and only a build has
 * that file. It is given the test's temporary folder instead.
 */
function withoutBuild(text) {
  const readsBuildHash = text.includes('"build-hash.txt"');
  return readsBuildHash ? text.replaceAll("__dirname", "sourceTests.scratch") : text;
}

module.exports = {
  getCacheKey: (text, ...rest) =>
    swc.getCacheKey(text + module.exports.process + withoutBuild, ...rest),
  process(text, path, options) {
    if (!isProduct(path)) return swc.process(text, path, options);
    // For coverage of a file that no test loads, Jest would ask for an ES module.
    const asCommonJs = { ...options, supportsStaticESM: false };
    const { code, map } = swc.process(withoutBuild(text), path, asCommonJs);
    // In a block, a module may declare a `jest` of its own.
    return { code: `"use strict";{${code.replace(/^#!/, "//")}\n}`, map };
  },
};
