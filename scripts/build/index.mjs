// Builds dist/: the run-time library as ESM and CommonJS, and the tools as bundles.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { writeBuildHash } from "./hash.mjs";
import { writeNotices } from "./notices.mjs";
import { buildRuntime } from "./runtime.mjs";
import { buildTools } from "./tools.mjs";
import { buildVsCode } from "./vscode.mjs";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
buildRuntime();
writeNotices(await buildTools());
await buildVsCode();
writeBuildHash();
