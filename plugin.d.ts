// Not through "typesVersions" in package.json: tsserver follows that too, and would run the declarations as the plugin.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import plugin = require("./dist/tools/plugin.cjs");

export = plugin;
