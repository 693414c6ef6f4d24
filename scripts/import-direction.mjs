// The ESLint rules that hold the direction of imports, as docs/architecture.md describes it.
import { readdirSync } from "node:fs";

/** Folders of `packages/hosts/src` that hosts share. */
const SHARED = ["common", "program", "transform", "language"];

/** The one entry that both tsserver and ts-patch load, and which hands each its host. */
const JOINT_ENTRY = "plugin";

const HOSTS = readdirSync(new URL("../packages/hosts/src", import.meta.url)).filter(
  (folder) => !SHARED.includes(folder) && folder !== JOINT_ENTRY,
);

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
    regex: `^@buildwright/(${names.join("|")})\\b|^(\\.\\./)+(cli|hosts|expander|runtime)/src/`,
    message: "Imports run from cli to hosts to expander, through their entries; runtime has none.",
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

const ABOVE_HOSTS = packages(["cli", "runtime"]);
const ABOVE_EXPANDER = packages(["cli", "hosts", "runtime"]);

/** @type {import("eslint").Linter.Config[]} */
export const importDirection = [
  forbid("cli/src", packages(["runtime"])),
  forbid("hosts/src", ABOVE_HOSTS),
  ...[...HOSTS, ...SHARED].map((folder) => {
    const others = [...HOSTS, JOINT_ENTRY].filter((host) => host !== folder);
    const message = "No host imports another. Move what they share to a shared folder.";
    return forbid(`hosts/src/${folder}`, ABOVE_HOSTS, folders(others, message));
  }),
  forbid("expander/src", ABOVE_EXPANDER),
  ...["generate", "declare", "model", "syntax"].map((folder) => {
    const message = "Generators read the model only. Make this a fact of model/ or of syntax/.";
    return forbid(`expander/src/${folder}`, ABOVE_EXPANDER, folders(["read", "check"], message));
  }),
  forbid("runtime/src", packages(["cli", "hosts", "expander"])),
];
