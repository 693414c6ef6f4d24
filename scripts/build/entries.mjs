/** Bundles in dist/tools, by file name. They share one copy of the expander. */
export const TOOLS = {
  "plugin.cjs": "packages/hosts/src/plugin/index.ts",
  "cli.cjs": "packages/cli/src/main.ts",
  "jest.cjs": "packages/hosts/src/jest/index.ts",
  "register.cjs": "packages/hosts/src/node/register.ts",
  "import-hooks.cjs": "packages/hosts/src/node/import-hooks.ts",
  "loader.cjs": "packages/hosts/src/bundlers/loader.ts",
};

/** Entries in packages/hosts/src/bundlers whose default export is a function. */
export const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "rspack"];
