import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Installation } from "../installation.js";
import { type Formatting, type Native, ON_DISK, type Server } from "./api.js";
import { FORMATTING } from "./check-only/format.js";
import { type ApiClass, CheckingServer } from "./check-only/server.js";

const UNTOUCHED = [
  "directoryExists",
  "fileExists",
  "getAccessibleEntries",
  "realpath",
  "stat",
  "removeFile",
];

async function loadEntry<Module>(
  { directory, version }: Installation,
  entry: string,
): Promise<Module> {
  try {
    return (await import(
      pathToFileURL(createRequire(join(directory, "package.json")).resolve(`typescript/${entry}`))
        .href
    )) as Module;
  } catch (cause) {
    throw new Error(
      `The API of TypeScript ${version} could not be loaded (${(cause as Error).message}). Install typescript@7.1 again, or update Buildwright.`,
      { cause },
    );
  }
}

export async function loadNative(installation: Installation): Promise<Native> {
  const { directory, version } = installation;
  const run = (args: readonly string[], stdio: "inherit" | "ignore"): number =>
    spawnSync(process.execPath, [join(directory, "bin/tsc"), ...args], { stdio }).status ?? 1;
  const runStock: Native["runStock"] = (args) => run(args, "inherit");
  // With `--help`, tsc checks which options its mode allows and builds nothing.
  const accepts: Native["accepts"] = (args) => run([...args, "--help"], "ignore") === 0;

  if (version.startsWith("7.0.")) {
    const { API } = await loadEntry<{ API: ApiClass }>(installation, "unstable/sync");
    return {
      ...FORMATTING,
      version,
      emits: false,
      runStock,
      accepts,
      start: (hooks) => new CheckingServer(API, hooks, accepts),
    };
  }

  const [api, { serverFS }] = await Promise.all([
    loadEntry<Formatting & { API: new (options: object) => Server }>(installation, "sync"),
    loadEntry<{ serverFS: { useOS: symbol } }>(installation, "fs"),
  ]);
  return {
    ...api,
    version,
    emits: true,
    runStock,
    accepts,
    start: (hooks) =>
      new api.API({
        cwd: process.cwd(),
        fs: {
          ...Object.fromEntries(UNTOUCHED.map((name) => [name, serverFS.useOS])),
          readFile(path: string) {
            const files = hooks();
            const text = files ? files.read(path) : ON_DISK;
            return text === ON_DISK ? serverFS.useOS : text;
          },
          writeFile: (path: string, text: string) => void hooks()!.write(path, text),
        },
      }),
  };
}
