import { join } from "node:path";
import { ancestors } from "@buildwright/hosts/project";
import { readJson } from "../edit/json.js";
import { exists, readText } from "../edit/text-file.js";

export interface PackageRequest {
  readonly name: string;
  readonly range?: string;
  readonly dev: boolean;
  /** Set when package.json lists it already. A plain install then takes the locked version. */
  readonly isListed?: boolean;
}

type Name = "npm" | "pnpm" | "yarn-classic" | "yarn-berry" | "bun" | "deno";

/** The files that show which package manager is in use. The first that exists decides. */
const SIGNS: readonly (readonly [file: string, name: Name])[] = [
  ["pnpm-lock.yaml", "pnpm"],
  ["pnpm-workspace.yaml", "pnpm"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  [".yarnrc.yml", "yarn-berry"],
  ["yarn.lock", "yarn-classic"],
  ["package-lock.json", "npm"],
  ["npm-shrinkwrap.json", "npm"],
  ["deno.lock", "deno"],
];

/** Reads `pnpm@10.1.0` in package.json, and `pnpm/10.1.0` in a user agent. */
function named(text: unknown): Name | undefined {
  const [, name, major] = /^(npm|pnpm|yarn|bun)[@/]\D*(\d+)/.exec(String(text)) ?? [];
  if (name !== "yarn") return name as Name | undefined;
  return major === "1" ? "yarn-classic" : "yarn-berry";
}

function usedIn(folder: string): Name | undefined {
  const declared = named(readJson(join(folder, "package.json"), ["packageManager"]));
  const name = declared ?? SIGNS.find(([file]) => exists(join(folder, file)))?.[1];
  if (declared || name !== "yarn-classic") return name;
  return /^__metadata:/m.test(readText(join(folder, "yarn.lock"))) ? "yarn-berry" : name;
}

/** The program that installs a folder's packages. */
export class PackageManager {
  readonly name: Name;
  readonly #directory: string;

  constructor(directory: string) {
    this.#directory = directory;
    let name: Name | undefined;
    for (const folder of ancestors(directory)) name ??= usedIn(folder);
    this.name = name ?? named(process.env.npm_config_user_agent) ?? "npm";
  }

  get program(): string {
    return this.name.replace(/-.*/, "");
  }

  /** The words of the command that adds packages, before those packages. */
  get addCommand(): string[] {
    if (this.name === "npm") return ["npm", "install"];
    return [this.program, "add", ...this.#rootFlags()];
  }

  /** The commands that add the packages: one for dependencies and one for development. */
  commandsFor(requests: readonly PackageRequest[]): string[][] {
    const registry = this.name === "deno" ? "npm:" : "";
    const additions = [false, true].flatMap((isDev) => {
      const packages = requests
        .filter(({ dev, isListed }) => dev === isDev && !isListed)
        .map(({ name, range }) => registry + (range ? `${name}@${range}` : name));
      if (packages.length === 0) return [];
      return [[...this.addCommand, ...(isDev ? ["-D"] : []), ...new Set(packages)]];
    });
    const lacksListed = requests.some(({ isListed }) => isListed);
    return lacksListed ? [[this.program, "install"], ...additions] : additions;
  }

  /** pnpm and Yarn 1 add a package to the root of a monorepo only with a flag. */
  #rootFlags(): string[] {
    const path = (file: string): string => join(this.#directory, file);
    if (this.name === "pnpm" && exists(path("pnpm-workspace.yaml"))) return ["-w"];
    if (this.name === "yarn-classic" && readJson(path("package.json"), ["workspaces"])) {
      return ["-W"];
    }
    return [];
  }
}

/** A command as one would type it, in sh or cmd.exe. */
export function formatCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@/:.~^=+-]+$/.test(word) ? word : `"${word}"`)).join(" ");
}
