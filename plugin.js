// tsserver ignores "exports" in package.json, so this file must exist under this name.
module.exports = require("./dist/tools/plugin.cjs").default;
