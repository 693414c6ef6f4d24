import * as fs from "node:fs";
import * as module from "node:module";
import * as path from "node:path";
import * as url from "node:url";

/** The project's `typescript` package, of version 7 or later. */
export interface NativeCompiler {
  readonly version: string;
  readonly executable: string;
  /** Imports an entry of the package, such as `async`. */
  load<Module>(entry: string): Promise<Module>;
}

function resolveFrom(directory: string, specifier: string): string | undefined {
  try {
    return module.createRequire(path.resolve(directory, "package.json")).resolve(specifier);
  } catch {
    return undefined;
  }
}

const importFile = <Module>(file: string): Promise<Module> => import(url.pathToFileURL(file).href);

/** Looks from each folder in turn, and last from Buildwright itself. */
export async function findCompiler(folders: readonly string[]): Promise<NativeCompiler> {
  const manifests = [...folders, __dirname]
    .flatMap((folder) => resolveFrom(folder, "typescript/package.json") ?? [])
    .map((file) => ({
      directory: path.dirname(file),
      version: (JSON.parse(fs.readFileSync(file, "utf8")) as { version: string }).version,
    }));
  if (!manifests[0]) {
    throw new Error(
      "TypeScript is not installed in this project. Install it with `npm install --save-dev typescript`.",
    );
  }
  const native = manifests.find(({ version }) => parseInt(version) >= 7);
  if (!native) {
    const { directory, version } = manifests[0];
    throw new Error(
      `\`buildwright lsp\` needs TypeScript 7, and this project has ${version}. That version loads Buildwright as a plugin: point the editor's TypeScript path at ${path.join(directory, "lib")} instead.`,
    );
  }

  const { directory, version } = native;
  // The `tsc` command would put a second Node process in between, and hide the compiler's death.
  const locator = await importFile<{ default(modules: object): string }>(
    path.join(directory, "lib/getExePath.js"),
  );
  return {
    version,
    executable: locator.default({ fs, module, path, url }),
    load: (entry) => importFile(resolveFrom(directory, `typescript/${entry}`) ?? entry),
  };
}
