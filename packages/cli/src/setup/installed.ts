import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { findUp } from "@buildwright/hosts/project";
import { readJson } from "../edit/json.js";

/** What Yarn's `.pnp.cjs` exports. */
interface PnpApi {
  setup(): void;
  resolveToUnqualified(name: string, issuer: string): string | null;
}

const loaded = new Map<string, { readonly written: number; readonly api: PnpApi }>();

/** The file in which Yarn Plug'n'Play says where packages are, if the folder is under one. */
export function pnpFile(directory: string): string | undefined {
  return findUp(directory, ".pnp.cjs");
}

/** Loads it afresh after an install. */
function pnpApi(file: string): PnpApi {
  const written = statSync(file).mtimeMs;
  const known = loaded.get(file);
  if (known?.written === written) return known.api;
  const load = createRequire(file);
  delete load.cache[file];
  const api = load(file) as PnpApi;
  // This teaches `fs` to read Yarn's archives, which it already can in a process that Yarn started.
  if (!process.versions.pnp) api.setup();
  loaded.set(file, { written, api });
  return api;
}

function pnpFolder(file: string, directory: string, name: string): string | undefined {
  try {
    const folder = pnpApi(file).resolveToUnqualified(name, directory + sep);
    return folder && existsSync(join(folder, "package.json")) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** The folder of the package that code in the directory would load. */
export function packageFolder(directory: string, name: string): string | undefined {
  const pnp = pnpFile(directory);
  const folder = pnp && pnpFolder(pnp, directory, name);
  if (folder) return folder;
  const manifest = findUp(directory, `node_modules/${name}/package.json`);
  return manifest && dirname(manifest);
}

export function installedVersion(directory: string, name: string): string | undefined {
  const folder = packageFolder(directory, name);
  return folder && String(readJson(join(folder, "package.json"), ["version"]));
}

/** The file behind one of a package's commands, from the package's folder. */
export function commandFile(folder: string, command: string): string {
  return String(readJson(join(folder, "package.json"), ["bin", command]));
}
