import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../edit/text-file.js";
import { commandFile, installedVersion, packageFolder } from "./installed.js";

/** The files that ts-patch may rewrite. */
const COMPILER_FILE = /^_?(tsc|typescript|tsserver|tsserverlibrary)\.(js|d\.ts)$/;

export function isPatched(typescript: string): boolean {
  return readText(join(typescript, "lib/typescript.js")).startsWith("/// tsp-module");
}

/** ts-patch writes in place, and pnpm and Bun install hard links to files that projects share. */
function unshare(folder: string): void {
  for (const name of readdirSync(folder)) {
    const file = join(folder, name);
    if (!COMPILER_FILE.test(name) || statSync(file).nlink === 1) continue;
    const copy = `${file}.${process.pid}`;
    copyFileSync(file, copy);
    renameSync(copy, file);
  }
}

/** Applies ts-patch to the folder's TypeScript. Gives false when ts-patch is not installed. */
export function patchTypeScript(directory: string): boolean {
  const tsPatch = packageFolder(directory, "ts-patch");
  const typescript = packageFolder(directory, "typescript");
  if (!tsPatch || !typescript) return false;
  const version = installedVersion(directory, "typescript")!;
  if (parseInt(version) >= 7) {
    throw new Error(`ts-patch cannot patch TypeScript ${version}. Run "buildwright doctor".`);
  }
  unshare(join(typescript, "lib"));
  const args = [join(tsPatch, commandFile(tsPatch, "ts-patch")), "install"];
  const result = spawnSync(process.execPath, args, { cwd: directory, encoding: "utf8" });
  if (result.status !== 0 || !isPatched(typescript)) {
    throw new Error(`"ts-patch install" failed:\n${result.stdout}${result.stderr}`.trim());
  }
  return true;
}
