// The bundles in dist/tools, by file name, each with its entry below packages/hosts/src.

/** Bundles that export by name, or nothing. */
export const TOOLS = {
  "plugin.cjs": "plugin.ts",
  "lsp.cjs": "editors/lsp/index.ts",
  "jest.cjs": "runners/jest/index.ts",
  "register.cjs": "runners/node/register.ts",
  "import-hooks.cjs": "runners/node/import-hooks.ts",
  "playwright.cjs": "runners/playwright/index.ts",
  "playwright-hooks.cjs": "runners/playwright/thread-hooks.ts",
  "loader.cjs": "bundlers/webpack/loader.ts",
  "swc-preload.cjs": "bundlers/swc/preload.ts",
  "tsup-worker.cjs": "bundlers/esbuild/tsup-worker.ts",
};

/** Bundles whose default export is what `require` gives. */
export const DEFAULT_EXPORTS = {
  "babel.cjs": "bundlers/babel/index.ts",
  "bun.cjs": "bundlers/bun/index.ts",
  "esbuild.cjs": "bundlers/esbuild/index.ts",
  "tsup.cjs": "bundlers/esbuild/tsup.ts",
  "next.cjs": "bundlers/next/index.ts",
  "turbopack-loader.cjs": "bundlers/next/turbopack-loader.ts",
  "rollup.cjs": "bundlers/rollup/index.ts",
  "tsdown.cjs": "bundlers/tsdown/index.ts",
  "vite.cjs": "bundlers/vite/index.ts",
  "webpack.cjs": "bundlers/webpack/index.ts",
  "rspack.cjs": "bundlers/webpack/rspack.ts",
};
