import { readFileSync } from "node:fs";

/**
 * An esbuild plugin that fits unplugin, an ES module, into a CommonJS bundle, so that users install
 * nothing for it and any config can `require` it. Its own loader files are not used and not
 * shipped.
 *
 * @type {import("esbuild").Plugin}
 */
export const bundledUnplugin = {
  name: "bundled-unplugin",
  setup(build) {
    build.onLoad({ filter: /unplugin[\\/]dist[\\/].*\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replaceAll("__require(", "require(")
        .replaceAll("import.meta.dirname", "__dirname")
        .replaceAll("import.meta.url", "__filename"),
    }));
  },
};
