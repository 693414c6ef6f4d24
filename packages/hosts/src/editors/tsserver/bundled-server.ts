// Starts tsserver on the bundled TypeScript 6, for a project whose own TypeScript has none. The
// declarations of the standard library are the project's, as in its build.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type { TypeScript } from "../../shared/whole-program/typescript.js";

const load = createRequire(__filename);

function findLibrary(): string {
  const manifest = load.resolve("typescript/package.json", { paths: [__dirname, process.cwd()] });
  const classic = join(dirname(manifest), "lib");
  if (existsSync(join(classic, "lib.es5.d.ts"))) return classic;
  const native = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  return join(dirname(createRequire(manifest).resolve(native)), "lib");
}

function useLibrary(ts: TypeScript, folder: string): void {
  // A later TypeScript has parts that this one has not heard of.
  const { libMap } = ts as unknown as { libMap: Map<string, string> };
  for (const file of readdirSync(folder)) {
    const name = /^lib\.(.+)\.d\.ts$/.exec(file)?.[1];
    if (name && !name.endsWith(".full")) libMap.set(name, file);
  }
  const { prototype } = ts.server.Project;
  const { getDefaultLibFileName } = prototype;
  prototype.getDefaultLibFileName = function () {
    return ts.server.toNormalizedPath(join(folder, basename(getDefaultLibFileName.call(this))));
  };
}

useLibrary(load("./typescript.js"), findLibrary());
load("./_tsserver.js");
