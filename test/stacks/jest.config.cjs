const base = require("../jest.config.cjs");

// One stack at a time: each is a large install and a long build.
module.exports = {
  ...base,
  rootDir: "..",
  testMatch: ["<rootDir>/stacks/*.test.ts"],
  testPathIgnorePatterns: ["/node_modules/"],
  testTimeout: 1_800_000,
  maxWorkers: 1,
};
