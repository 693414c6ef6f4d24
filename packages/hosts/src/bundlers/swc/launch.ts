import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function programPath(packageName: string, program: string): string {
  let manifestPath: string;
  try {
    const projectRequire = createRequire(join(process.cwd(), "package.json"));
    manifestPath = projectRequire.resolve(`${packageName}/package.json`);
  } catch {
    throw new Error(
      `"buildwright ${program}" runs the project's ${packageName}, which is not installed. Add it to "devDependencies".`,
    );
  }
  const { bin } = JSON.parse(readFileSync(manifestPath, "utf8"));
  return join(dirname(manifestPath), typeof bin === "string" ? bin : bin[program]);
}

/**
 * Runs a package's command so that the files it gives SWC are expanded, and gives its exit code.
 * Unlike NODE_OPTIONS, the flag reaches its worker threads and not an application that it starts.
 */
export function runWithSwc(
  packageName: string,
  program: string,
  args: readonly string[],
): Promise<number> {
  const preload = ["--require", join(__dirname, "swc-preload.cjs")];
  const child = spawn(process.execPath, [...preload, programPath(packageName, program), ...args], {
    stdio: "inherit",
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
  });
}
