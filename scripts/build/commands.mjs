import { build } from "esbuild";

const COMMANDS = "packages/cli/src/commands";

/**
 * `tsc` for "@buildwright/hosts/tsc", and `setup` for "../setup/init.js".
 *
 * @param {string} specifier
 * @returns {string}
 */
function partOf(specifier) {
  const names = specifier.split("/");
  return specifier.startsWith(".") ? names[1] : names[2];
}

/**
 * Bundles the command line. What a command imports when it runs gets a bundle of its own, which
 * the other commands never load. Imports from one folder share theirs.
 *
 * @param {(name: string, entry: string) => import("esbuild").BuildOptions} tool
 * @returns {Promise<import("esbuild").BuildResult[]>}
 */
export async function buildCommandLine(tool) {
  /** @type {Map<string, Set<string>>} */
  const parts = new Map();

  /** @type {import("esbuild").Plugin} */
  const splitCommands = {
    name: "split-commands",
    setup(bundle) {
      bundle.onResolve({ filter: /^(\.\.|@buildwright\/hosts)\// }, ({ kind, path, importer }) => {
        const isCommand = importer.replaceAll("\\", "/").includes(COMMANDS);
        if (kind !== "dynamic-import" || !isCommand) return undefined;
        const name = `cli-${partOf(path)}.cjs`;
        parts.set(name, (parts.get(name) ?? new Set()).add(path));
        return { path: `./${name}`, external: true };
      });
    },
  };

  const options = tool("cli.cjs", "packages/cli/src/main.ts");
  const main = await build({
    ...options,
    plugins: [splitCommands, ...(options.plugins ?? [])],
    // `require` spares starting Node's loader of ES modules.
    supported: { "dynamic-import": false },
  });
  const rest = [...parts].map(([name, specifiers]) => {
    const exports = [...specifiers].sort().map((path) => `export * from "${path}";`);
    const stdin = { contents: exports.join("\n"), resolveDir: COMMANDS };
    return build({ ...tool(name, ""), entryPoints: undefined, stdin });
  });
  return [main, ...(await Promise.all(rest))];
}
