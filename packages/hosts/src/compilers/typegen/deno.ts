import { existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { withSlashes } from "../../shared/project/paths.js";
import type { ProjectConfig } from "../../shared/tsconfig/index.js";
import { HEADER } from "./files.js";

/**
 * Deno reads only the declaration files that it is given by name, so one of them lists the rest.
 */
export const DENO_INDEX = "deno-types.buildwright.d.ts";

export function isDenoProject({ path }: ProjectConfig): boolean {
  return ["deno.json", "deno.jsonc"].some((name) => existsSync(join(dirname(path), name)));
}

/** Deno does not take `./user.js` for `user.ts`. */
export function denoSpecifierOf(source: string): string {
  return `./${basename(source)}`;
}

export function denoIndex(
  config: ProjectConfig,
  declarations: readonly string[],
): { path: string; text: string } {
  const folder = dirname(config.path);
  const imports = declarations.toSorted().map((path) => {
    const specifier = `./${withSlashes(relative(folder, path))}`;
    return `import type {} from ${JSON.stringify(specifier)};\n`;
  });
  return { path: join(folder, DENO_INDEX), text: `${HEADER}${imports.join("")}export {};\n` };
}
