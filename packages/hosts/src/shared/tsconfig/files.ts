import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { configCompiler, type FolderEntries } from "./compiler/index.js";
import { isCaseSensitive, isFile, realPath, statIfPresent } from "../project/disk.js";
import { withSlashes } from "../project/paths.js";
import type { ParsedConfig } from "./reader.js";

function entriesOf(directory: string): FolderEntries {
  const entries: FolderEntries = { files: [], directories: [] };
  try {
    for (const entry of readdirSync(directory, { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statIfPresent(join(directory, entry.name)) : entry;
      if (target?.isFile()) entries.files.push(entry.name);
      if (target?.isDirectory()) entries.directories.push(entry.name);
    }
  } catch {
    // Like tsc, pass over a folder that is missing or closed.
  }
  return entries;
}

/** The files on disk that `files`, `include` and `exclude` select, sorted. */
export function listFiles(directory: string, { specs, options }: ParsedConfig): string[] {
  const compiler = configCompiler();
  const base = withSlashes(directory);
  const sensitive = isCaseSensitive();
  const names = compiler.getFileNamesFromConfigSpecs(specs, base, options, {
    useCaseSensitiveFileNames: sensitive,
    readDirectory: (root, endings, excludes, includes, depth) =>
      compiler.matchFiles(
        root,
        endings,
        excludes,
        includes,
        sensitive,
        base,
        depth,
        entriesOf,
        realPath,
      ),
  });
  return names
    .map((name) => resolve(name))
    .filter(isFile)
    .sort();
}

function comparable(path: string): string {
  return isCaseSensitive() ? path : path.toLowerCase();
}

/** Tells whether `files`, `include` and `exclude` select a file, which need not exist. */
export function fileMatcher(
  directory: string,
  { specs, options }: ParsedConfig,
): (fileName: string) => boolean {
  const base = withSlashes(directory);
  const { includeFilePattern, excludePattern } = configCompiler().getFileMatcherPatterns(
    base,
    specs.validatedExcludeSpecs,
    specs.validatedIncludeSpecs,
    isCaseSensitive(),
    base,
  );
  const matches = (pattern: string | undefined): ((name: string) => boolean) => {
    const expression = pattern && new RegExp(pattern, isCaseSensitive() ? "" : "i");
    return (name) => (expression ? expression.test(name) : false);
  };
  const isIncluded = matches(includeFilePattern);
  const isExcluded = matches(excludePattern);
  const listed = (specs.validatedFilesSpec ?? []).map((file) => resolve(directory, file));
  const named = new Set(listed.map(comparable));
  const endings = (options.allowJs ?? options.checkJs) ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
  return (fileName) => {
    const path = resolve(fileName);
    if (named.has(comparable(path))) return true;
    const name = withSlashes(path);
    return endings.test(name) && isIncluded(name) && !isExcluded(name);
  };
}
