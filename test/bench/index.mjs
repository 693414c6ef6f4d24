// Packs the package and runs the benchmark: `npm run bench`, or `npm run bench -- build types` for some parts.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import pack from "../support/pack.cjs";

const here = fileURLToPath(new URL(".", import.meta.url));
pack("bench");
const outfile = join(process.env.BUILDWRIGHT_SCRATCH, "run", "bench.cjs");
buildSync({
  entryPoints: [join(here, "main.ts")],
  outfile,
  bundle: true,
  platform: "node",
  define: { __dirname: JSON.stringify(here) },
  logLevel: "error",
});
process.exitCode =
  spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], { stdio: "inherit" }).status ??
  1;
