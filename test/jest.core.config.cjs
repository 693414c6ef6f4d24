// The pass through the packed package that `npm test` makes: the language on TypeScript 6 and 7,
// the two commands that compile it, and the package as a user first meets it. It must stay under
// five minutes on two cores. Every file that is not named here runs in `npm run test:rest`.
const { existsSync } = require("node:fs");
const { join } = require("node:path");
const packed = require("./jest.config.cjs");

const FILES = [
  "cli/quick-start.test.ts",
  "docs.test.ts",
  "hosts/ts-patch.test.ts",
  "hosts/tsc.test.ts",
  "language/behaviour.test.ts",
  "language/decorators.test.ts",
  "language/json.test.ts",
  "language/libraries.test.ts",
  "language/mistakes.test.ts",
  "language/objects.test.ts",
  "package.test.ts",
];

const missing = FILES.find((file) => !existsSync(join(__dirname, file)));
if (missing) throw new Error(`${__filename} names test/${missing}, which does not exist.`);

module.exports = { ...packed, testMatch: FILES.map((file) => `<rootDir>/${file}`) };
