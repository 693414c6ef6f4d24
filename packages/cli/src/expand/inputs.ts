import { statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { ancestors, isInside, isTypegenFile } from "@buildwright/hosts/project";
import { TYPESCRIPT_FILE } from "../file-kinds.js";
import { glob, isGlob } from "../glob.js";

export interface Inputs {
  readonly files: readonly string[];
  /** Those that an argument names by itself, and not as part of a folder or a glob. */
  readonly named: ReadonlySet<string>;
  /** The deepest folder that holds all the arguments. */
  readonly root: string;
}

function select(
  argument: string,
  skipped: (path: string) => boolean,
): { files: string[]; base: string[]; named: boolean } {
  const path = resolve(argument);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) {
    if (!TYPESCRIPT_FILE.test(path)) {
      throw new Error(`${argument} is not a TypeScript file (.ts, .tsx, .mts or .cts).`);
    }
    return { files: [path], base: [dirname(path)], named: true };
  }
  if (!stats && !isGlob(argument)) throw new Error(`${argument} does not exist.`);
  const matches = stats ? glob(path, "**") : glob(process.cwd(), argument.replaceAll(sep, "/"));
  const files = matches.filter(
    (file) => TYPESCRIPT_FILE.test(file) && !isTypegenFile(file) && !skipped(file),
  );
  if (files.length === 0) {
    throw new Error(`There is no TypeScript file ${stats ? "in" : "that matches"} ${argument}.`);
  }
  return { files, base: stats ? [path] : files.map((file) => dirname(file)), named: false };
}

/**
 * The files that the arguments stand for: files, folders and globs. Earlier output in `out` is
 * passed over.
 */
export function findInputs(args: readonly string[], out: string | undefined): Inputs {
  const selections = args.map((argument) =>
    select(
      argument,
      (file) => out !== undefined && isInside(out, file) && !isInside(out, resolve(argument)),
    ),
  );
  const bases = selections.flatMap(({ base }) => base);
  const root = ancestors(bases[0]!).find((folder) => bases.every((base) => isInside(folder, base)));
  if (root === undefined) {
    throw new Error("The files are on different drives. Expand those of one drive at a time.");
  }
  const named = new Set(
    selections.flatMap((selection) => (selection.named ? selection.files : [])),
  );
  return { files: [...new Set(selections.flatMap(({ files }) => files))], named, root };
}
