import { dirname, join } from "node:path";
import { ancestors, displayPath } from "@buildwright/hosts/project";
import { parse } from "yaml";
import { readJson } from "../edit/json.js";
import { readText } from "../edit/text-file.js";
import { glob } from "../glob.js";
import { messageOf } from "../message.js";

export interface Monorepo {
  readonly root: string;
  /** The folders of its packages, without the root. */
  readonly members: readonly string[];
}

function pnpmPatterns(file: string): unknown {
  try {
    return (parse(readText(file)) as { packages?: unknown } | null)?.packages;
  } catch (cause) {
    throw new Error(`${displayPath(file)}: invalid YAML: ${messageOf(cause)}`, { cause });
  }
}

function patternsIn(folder: string): string[] {
  const manifest = join(folder, "package.json");
  const lists = [
    pnpmPatterns(join(folder, "pnpm-workspace.yaml")),
    readJson(manifest, ["workspaces"]),
    readJson(manifest, ["workspaces", "packages"]),
  ];
  return lists.find(Array.isArray)?.map(String) ?? [];
}

/** The npm, pnpm, Yarn or Bun workspace that the folder is the root or a package of. */
export function findMonorepo(directory: string): Monorepo | undefined {
  for (const root of ancestors(directory)) {
    const patterns = patternsIn(root).map((text) => `${text.replace(/\/$/, "")}/package.json`);
    const folders = patterns.length > 0 ? glob(root, patterns).map((file) => dirname(file)) : [];
    const members = folders.filter((folder) => folder !== root);
    const belongs = root === directory || members.includes(directory);
    if (members.length > 0 && belongs) return { root, members };
  }
  return undefined;
}
