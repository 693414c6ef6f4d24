import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PNPM = "pnpm@10.34.10";
const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Installs the workspace with a pnpm that npx fetches, so a machine needs only Node and npm.
 * Output goes to stderr: the stdout of `npm pack` is read by programs.
 *
 * @param {string[]} pnpmArguments
 * @returns {void}
 */
export function install(pnpmArguments = []) {
  // Inside `npm pack --dry-run`, a global install or a production one, these would keep pnpm or the
  // build tools from being fetched.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(dry_run|global|json|omit|production)|NODE_ENV)$/i.test(name),
  );
  const { status, error } = spawnSync(
    "npx",
    [
      "--yes",
      "--prefer-offline",
      PNPM,
      "install",
      "--frozen-lockfile",
      "--ignore-scripts",
      "--reporter=append-only",
      ...pnpmArguments,
    ],
    {
      cwd: root,
      stdio: ["ignore", 2, 2],
      shell: process.platform === "win32",
      env: { ...Object.fromEntries(inherited), CI: "true" },
    },
  );
  if (status !== 0) {
    throw new Error(`Installing the workspace with ${PNPM} failed; its output is above.`, {
      cause: error,
    });
  }
}
