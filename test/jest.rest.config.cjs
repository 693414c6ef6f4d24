// The tests of the packed package that `npm test` leaves out.
const packed = require("./jest.config.cjs");
const core = require("./jest.core.config.cjs");

module.exports = {
  ...packed,
  testPathIgnorePatterns: [...packed.testPathIgnorePatterns, ...core.testMatch],
};
