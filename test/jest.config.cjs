// Every test of the packed package, but for the stacks.
module.exports = {
  testMatch: ["<rootDir>/**/*.test.ts"],
  testPathIgnorePatterns: [
    "/node_modules/",
    "<rootDir>/fixtures/",
    "<rootDir>/stacks/",
    "<rootDir>/unit/",
  ],
  modulePathIgnorePatterns: ["<rootDir>/fixtures/"],
  globalSetup: "<rootDir>/support/pack.cjs",
  // The expander under test is the built one, with the parser and the checker that ship. Only the
  // code that opens its facts comes from the source, which imports `./a.ts` as `./a.js`.
  moduleNameMapper: {
    "^@buildwright/(expander|facts)$": "<rootDir>/../dist/tools/expander.cjs",
    "^\\./(transpiler\\.cjs|config-compiler\\.cjs|standard-library\\.json)$":
      "<rootDir>/../dist/tools/$1",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
  globals: { BUILDWRIGHT_VERSION: require("../package.json").version },
  transform: { "\\.ts$": [require.resolve("@swc/jest"), { jsc: { target: "es2022" } }] },
  testTimeout: 600_000,
  maxWorkers: 2,
};
