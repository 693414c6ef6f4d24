// Reads test/fixtures/errors, for the errors page and for its test. CONTRIBUTING.md has the format.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const FOLDER = join(__dirname, "../test/fixtures/errors");

/** @typedef {Record<string, string>} Files texts by file name */
/** @typedef {{ name: string, code: string, shared: Files, wrong: Files, mended: Files }} Example */

/**
 * @param {string} name a folder, such as `BW050` or `BW050-function`
 * @returns {Example}
 */
function readExample(name) {
  const example = { name, code: name.split("-")[0], shared: {}, wrong: {}, mended: {} };
  for (const file of readdirSync(join(FOLDER, name)).sort()) {
    const [, side = "shared", rest] = /^(?:(wrong|mended)\.)?(.*)/.exec(file);
    example[side][rest === "ts" ? "main.ts" : rest] = readFileSync(
      join(FOLDER, name, file),
      "utf8",
    );
  }
  return example;
}

/** @returns {Example[]} */
exports.readExamples = () => readdirSync(FOLDER).sort().map(readExample);
