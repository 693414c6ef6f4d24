import { dirname, relative, resolve } from "node:path";
import { isInside } from "../../../shared/project/paths.js";
import type { Project } from "./projects.js";

const JSX_PRESERVE = 1;

/** The deepest folder that holds all the files. */
export function commonDirectory([first = ".", ...rest]: readonly string[]): string {
  let directory = dirname(first);
  for (const path of rest) {
    // Files on different drives have no folder in common.
    while (!isInside(directory, path) && directory !== dirname(directory)) {
      directory = dirname(directory);
    }
  }
  return directory;
}

/** Where a source's JavaScript and declarations go. `root` is the folder that `outDir` mirrors. */
export function outputsOf(source: string, { options }: Project, root: string): string[] {
  const { outDir, declarationDir = outDir, jsx } = options;
  const below = (directory: string | undefined): string =>
    directory === undefined ? source : resolve(directory, relative(root, source));
  const script = source.endsWith(".tsx") && jsx === JSX_PRESERVE ? ".jsx" : ".$1js";
  return [
    below(outDir).replace(/\.([cm]?)tsx?$/, script),
    below(declarationDir).replace(/\.([cm]?)tsx?$/, ".d.$1ts"),
  ];
}
