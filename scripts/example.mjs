// Installs the packed package into a copy of examples/hello, runs it, and then shows the error for
// a forgotten field.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "buildwright-example-"));

/**
 * @param {string[]} args
 * @param {string} cwd
 * @returns {boolean} whether npm succeeded
 */
function npm(args, cwd = folder) {
  return (
    spawnSync("npm", args, { cwd, stdio: "inherit", shell: process.platform === "win32" })
      .status === 0
  );
}

try {
  console.log("Packing Buildwright and installing it into a copy of examples/hello.");
  cpSync(join(root, "examples/hello"), folder, { recursive: true });
  if (!npm(["pack", "--silent", "--pack-destination", folder], root)) {
    throw new Error("npm pack failed.");
  }
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  if (
    !npm([
      "install",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      "--loglevel=error",
      `./${tarball}`,
    ])
  ) {
    throw new Error("npm install failed.");
  }

  const main = join(folder, "src/main.ts");
  const source = readFileSync(main, "utf8");
  console.log(`\n${source}\nIt compiles and prints:\n`);
  if (!npm(["start", "--silent"])) throw new Error("The example failed.");

  console.log("\nWithout .email(...), it does not compile:\n");
  writeFileSync(main, source.replace(/\.email\(.*?\)/, ""));
  if (npm(["start", "--silent"])) throw new Error("The missing field was not reported.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
