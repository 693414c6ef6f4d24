import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { projectCache } from "../../shared/project/cache.js";

/**
 * Loads one of our bundles with the bytecode of an earlier start, which V8 would otherwise spend
 * most of the time on making again.
 */
export function requireWithCodeCache(name: string): unknown {
  const filename = join(__dirname, name);
  const cache = projectCache("bytecode", __dirname);
  const slot = [name, process.version, process.arch].join(" ");
  const source = readFileSync(filename, "utf8");
  const stored = cache.get(slot, source.length);
  const script = new Script(`(function (module, exports, require) {${source}\n})`, {
    filename,
    cachedData: stored === undefined ? undefined : Buffer.from(stored, "base64"),
  });
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, createRequire(filename));
  // By the next turn the bundle has been used, and so the functions that matter are compiled.
  const save = (): void =>
    cache.set(slot, source.length, script.createCachedData().toString("base64"));
  if (stored === undefined) setImmediate(save);
  return module.exports;
}
