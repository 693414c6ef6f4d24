// The ESLint rules that hold the direction of imports, as docs/architecture.md describes it.
import { readdirSync } from "node:fs";

/** The kinds of tool in `packages/hosts/src`. Each has a folder for each host, and may have `shared`. */
const KINDS = ["compilers", "editors", "bundlers", "runners"];

/**
 * @param {string} kind
 * @returns {string[]}
 */
function hostsOf(kind) {
  const folders = readdirSync(new URL(`../packages/hosts/src/${kind}`, import.meta.url));
  return folders.filter((folder) => folder !== "shared");
}

/**
 * @param {string[]} names
 * @param {string} message
 * @returns {{ regex: string, message: string }}
 */
function folders(names, message) {
  return { regex: `^(\\.\\.?/)+(${names.join("|")})/`, message };
}

/**
 * @param {string[]} names
 * @returns {{ regex: string, message: string }}
 */
function packages(names) {
  return {
    regex: `^@buildwright/(${names.join("|")})\\b|^(\\.\\./)+(cli|hosts|facts|expander|runtime)/src/`,
    message:
      "Imports run from cli to hosts to facts to expander, through their entries; runtime has none.",
  };
}

/**
 * @param {string} folder below `packages`
 * @param {...{ regex: string, message: string }} patterns
 * @returns {import("eslint").Linter.Config}
 */
function forbid(folder, ...patterns) {
  return {
    files: [`packages/${folder}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
}

const SHARE_IT = "No host imports another. Move what they share to a shared folder.";
const ABOVE_HOSTS = packages(["cli", "runtime"]);
const ABOVE_EXPANDER = packages(["cli", "hosts", "facts", "runtime"]);

/** @type {import("eslint").Linter.Config[]} */
export const importDirection = [
  forbid("cli/src", packages(["runtime"])),
  forbid("hosts/src", ABOVE_HOSTS),
  forbid("hosts/src/shared", ABOVE_HOSTS, folders(KINDS, SHARE_IT)),
  ...KINDS.flatMap((kind) =>
    [...hostsOf(kind), "shared"].map((folder) => {
      const others = [...KINDS, ...hostsOf(kind)].filter((other) => other !== folder);
      return forbid(`hosts/src/${kind}/${folder}`, ABOVE_HOSTS, folders(others, SHARE_IT));
    }),
  ),
  forbid("facts/src", packages(["cli", "hosts", "runtime"])),
  forbid("expander/src", ABOVE_EXPANDER),
  ...["generate", "declare", "model", "syntax"].map((folder) => {
    const message = "Generators read the model only. Make this a fact of model/ or of syntax/.";
    return forbid(`expander/src/${folder}`, ABOVE_EXPANDER, folders(["read", "check"], message));
  }),
  forbid("runtime/src", packages(["cli", "hosts", "facts", "expander"])),
];
