// The tests of the source: every test file below test/unit. Nothing is built.
const { resolve } = require("node:path");
const { version } = require("../package.json");

const SUPPORT = "<rootDir>/test/support/source";
const HOSTS = "<rootDir>/packages/hosts/src";

module.exports = {
  rootDir: resolve(__dirname, ".."),
  roots: ["<rootDir>/packages", "<rootDir>/test"],
  testMatch: ["<rootDir>/test/unit/**/*.test.ts"],
  modulePathIgnorePatterns: ["<rootDir>/test/fixtures/.*package\\.json"],
  testEnvironment: `${SUPPORT}/environment.cjs`,
  transform: { "\\.(ts|m?js)$": `${SUPPORT}/transform.cjs` },
  // These packages are ES modules only.
  transformIgnorePatterns: ["/node_modules/(?!\\.pnpm/|ts-blank-space/|unplugin/)"],
  globals: { BUILDWRIGHT_VERSION: version },
  moduleNameMapper: {
    "^buildwright$": "<rootDir>/packages/runtime/src/index.ts",
    "^buildwright/(runtime|reflect)$": "<rootDir>/packages/runtime/src/$1.ts",
    "^@buildwright/(expander|facts)$": "<rootDir>/packages/$1/src/index.ts",
    "^@buildwright/expander/syntax$": "<rootDir>/packages/expander/src/syntax/index.ts",
    "^typescript$": `${SUPPORT}/typescript.cjs`,
    // The bundles that the tools load by file name.
    "^\\./transpiler\\.cjs$": `${SUPPORT}/typescript.cjs`,
    "^\\./config-compiler\\.cjs$": `${HOSTS}/shared/tsconfig/compiler/entry.ts`,
    "^\\./module-syntax\\.cjs$": `${HOSTS}/shared/one-file/syntax/entry.ts`,
    "^\\./lsp\\.cjs$": `${HOSTS}/editors/lsp/index.ts`,
    "^\\./standard-library\\.json$": "<rootDir>/scripts/build/standard-library.cjs",
    // The source imports `./a.ts` as `./a.js`.
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
  // By default Jest leaves one core idle, which on two is half of them.
  maxWorkers: "100%",
  testTimeout: 60_000,
  collectCoverageFrom: ["packages/*/src/**/*.ts", "!**/*.d.ts"],
  coverageReporters: ["html", "json", require.resolve("./support/source/coverage-by-package.cjs")],
};
