import Module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { initialize, load, resolve } from "./import-hooks.js";
import { hookRequire } from "./require-hook.js";
import { detectRunner, type Runner } from "./runner.js";
import { openReportingPort } from "./watch-mode.js";

/** Synchronous hooks exist from Node 22.15, but until 24.12 they change how other modules load. */
function usesSynchronousHooks(runner: Runner): boolean {
  if (runner === "deno") return true;
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split(".").map(Number);
  const isFrom = (line: number, first: number, firstPatch = 0): boolean =>
    major === line && (minor > first || (minor === first && patch >= firstPatch));
  // Ours must run before those of tsx, which has synchronous ones in these versions too.
  if (runner === "tsx" && (isFrom(22, 22, 3) || isFrom(24, 11, 1) || isFrom(25, 1))) return true;
  return major > 25 || isFrom(25, 2) || isFrom(24, 12);
}

const runner = detectRunner();
const isSynchronous = usesSynchronousHooks(runner);

process.setSourceMapsEnabled?.(true);
initialize({ runner });
hookRequire(runner, isSynchronous && runner === "node");
if (isSynchronous) {
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load });
} else {
  const port = openReportingPort();
  Module.register(pathToFileURL(join(__dirname, "import-hooks.cjs")), {
    data: { runner, port },
    // `--require` loads this file on the hooks' thread too, where Node 20 fails on any such list.
    ...(port && { transferList: [port] }),
  });
}
