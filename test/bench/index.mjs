// Bundles the benchmark, which is written in TypeScript, and runs it with the same arguments.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "buildwright-bench-"));
const outfile = join(folder, "bench.cjs");
try {
  buildSync({
    entryPoints: [join(here, "main.ts")],
    outfile,
    bundle: true,
    platform: "node",
    // The tests' support finds the checkout two folders above its own, and so it is from here.
    define: { __dirname: JSON.stringify(here) },
    logLevel: "error",
  });
  const args = [outfile, ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true });
}
