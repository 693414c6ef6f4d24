import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { load, resolve } from "./import-hooks.js";
import { hookRequire } from "./require-hook.js";

// Synchronous hooks exist from Node 22.15, but until 24.12 they also change how other CommonJS modules load.
const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
const hasSoundHooks = major > 25 || (major === 25 && minor >= 2) || (major === 24 && minor >= 12);

process.setSourceMapsEnabled(true);
hookRequire(hasSoundHooks);
if (hasSoundHooks)
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
else Module.register(pathToFileURL(join(__dirname, "import-hooks.cjs")));
