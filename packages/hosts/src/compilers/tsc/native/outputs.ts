import { dirname, relative, resolve } from "node:path";
import { isInside } from "../../../shared/project/paths.js";
import { retarget } from "../../../shared/project/source-maps.js";
import type { Project } from "./projects.js";
import type { ExpandedFile } from "./sources.js";

const JSX_PRESERVE = 1;
const INLINE_MAP =
  /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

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

/**
 * An expanded file's output, with its source map, separate or inline, pointed at the user's text.
 */
export function retargetOutput(
  path: string,
  text: string,
  { source, expansion }: ExpandedFile,
): string {
  const retargetJson = (json: string): string =>
    JSON.stringify(retarget(JSON.parse(json), source, expansion));
  if (path.endsWith(".map")) return text.replace(/\{[^]*\}/, retargetJson);
  return text.replace(INLINE_MAP, (encoded) =>
    Buffer.from(retargetJson(Buffer.from(encoded, "base64").toString())).toString("base64"),
  );
}
