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
  // The expander under test is the built one, with the parser that ships.
  moduleNameMapper: { "^@buildwright/expander$": "<rootDir>/../dist/tools/expander.cjs" },
  transform: { "\\.ts$": [require.resolve("@swc/jest"), { jsc: { target: "es2022" } }] },
  testTimeout: 600_000,
  maxWorkers: 2,
};
