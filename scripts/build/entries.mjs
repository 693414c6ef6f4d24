/** Bundles in dist/tools, by file name. They share one copy of the expander. */
export const TOOLS = {
  "plugin.cjs": "packages/hosts/src/plugin/index.ts",
  "lsp.cjs": "packages/hosts/src/lsp/index.ts",
  "jest.cjs": "packages/hosts/src/jest/index.ts",
  "register.cjs": "packages/hosts/src/node/register.ts",
  "import-hooks.cjs": "packages/hosts/src/node/import-hooks.ts",
  "loader.cjs": "packages/hosts/src/bundlers/loader.ts",
  "playwright.cjs": "packages/hosts/src/playwright/index.ts",
  "playwright-hooks.cjs": "packages/hosts/src/playwright/thread-hooks.ts",
  "swc-preload.cjs": "packages/hosts/src/swc/preload.ts",
  "tsup-worker.cjs": "packages/hosts/src/bundlers/tsup-worker.ts",
};

/** Further bundles, whose default export is what `require` gives. */
export const DEFAULT_EXPORTS = {
  "babel.cjs": "packages/hosts/src/babel/index.ts",
  "bun.cjs": "packages/hosts/src/bun/index.ts",
  "next.cjs": "packages/hosts/src/next/index.ts",
  "turbopack-loader.cjs": "packages/hosts/src/next/turbopack-loader.ts",
};

/** Entries in packages/hosts/src/bundlers whose default export is a function. */
export const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "rspack", "tsup", "tsdown"];
