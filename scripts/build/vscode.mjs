// The two folders that VS Code's `js/ts.tsdk.path` can name in a project on TypeScript 7.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** VS Code runs the file named `tsc` in the folder, with `--lsp`. */
const LAUNCHER = `#!/usr/bin/env node
require("../../tools/lsp.cjs").serve();
`;

/** What tsserver needs beside itself, apart from the compiler. */
const SERVER_FILES = [
  "_tsserver.js",
  "_typingsInstaller.js",
  "typesMap.json",
  "typingsInstaller.js",
  "watchGuard.js",
];

function writeLauncher() {
  mkdirSync("dist/vscode/lsp", { recursive: true });
  writeFileSync("dist/vscode/lsp/tsc", LAUNCHER, { mode: 0o755 });
}

/** For Windows, where that file would have to be an `.exe`: tsserver, on the bundled compiler. */
async function writeServer() {
  const folder = "dist/vscode/tsserver/lib";
  await build({
    entryPoints: ["packages/hosts/src/editors/tsserver/bundled-server.ts"],
    outfile: `${folder}/tsserver.js`,
    bundle: true,
    platform: "node",
    target: "node20",
    logLevel: "warning",
  });
  for (const name of SERVER_FILES) {
    copyFileSync(`node_modules/typescript/lib/${name}`, `${folder}/${name}`);
  }
  const compiler = 'module.exports = require("../../../tools/transpiler.cjs");\n';
  writeFileSync(`${folder}/typescript.js`, compiler);

  // VS Code reads the version from here.
  const { version } = JSON.parse(readFileSync("node_modules/typescript/package.json", "utf8"));
  const manifest = { version, type: "commonjs" };
  writeFileSync("dist/vscode/tsserver/package.json", `${JSON.stringify(manifest)}\n`);
}

export async function buildVsCode() {
  writeLauncher();
  await writeServer();
}
