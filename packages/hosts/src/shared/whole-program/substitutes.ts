import { resolve } from "node:path";
import { type ExpandOptions, Positions } from "@buildwright/expander";
import type * as ts from "typescript";
import {
  type Dependency,
  dependenciesOf,
  digestOf,
  expandSource,
  type Source,
  type Unsaved,
} from "../expansions/index.js";
import { fingerprint } from "../project/settings.js";
import { HIDDEN_TEXT, isTypegenFile } from "../project/typegen-files.js";
import type { ExpandedFile } from "./diagnostics.js";
import { type InternalSourceFile, projectConfigPath, type TypeScript } from "./typescript.js";

/** What the compiler is given in place of a file. */
interface Substitute {
  readonly original: InternalSourceFile;
  readonly optionsKey?: string;
  readonly text: string;
  /** Absent for a file that is only hidden. */
  readonly expanded: ExpandedFile | undefined;
  /** See `digestOf`. */
  readonly digest: string;
  dependencies: readonly Dependency[];
  parsed?: ts.SourceFile;
}

/**
 * Kept on the original and on its substitute, so that it lasts as long as the host keeps the file.
 * The symbol is a registered one because the plugin and the command line are separate bundles.
 */
const SUBSTITUTE = Symbol.for("buildwright.substitute");
type Marked = InternalSourceFile & { [SUBSTITUTE]?: Substitute };

/**
 * Errors stored in a .tsbuildinfo name their file by path, and under its real path the program
 * holds the expanded text. So the user's text goes by a path with this ending.
 */
export const SOURCE_ALIAS = "?source";

function hide(original: InternalSourceFile): Substitute {
  return { original, text: HIDDEN_TEXT, expanded: undefined, digest: "", dependencies: [] };
}

/** The file's substitute, which is the one that it had unless its expansion has changed. */
function substituteFor(
  original: Marked,
  project: Omit<Source, "fileName" | "text">,
): Substitute | undefined {
  const { fileName, text, [SUBSTITUTE]: known } = original;
  if (isTypegenFile(fileName)) return known ?? hide(original);
  if (original.isDeclarationFile) return undefined;
  const { expansion, dependencies } = expandSource({
    ...project,
    fileName: resolve(fileName),
    text,
  });
  if (!expansion) return undefined;

  const digest = digestOf({ expansion, dependencies });
  const optionsKey = JSON.stringify(project.options);
  if (known?.digest === digest && known.optionsKey === optionsKey) {
    return Object.assign(known, { dependencies });
  }
  const source: ts.SourceFile = Object.assign(Object.create(original), {
    resolvedPath: original.resolvedPath + SOURCE_ALIAS,
  });
  const expanded = { source, expansion, positions: new Positions(expansion) };
  return { original, optionsKey, text: expansion.text, expanded, digest, dependencies };
}

/** The substitutes for a program's files, by file. A file that is one already has none. */
export function findSubstitutes(
  program: ts.Program,
  options: ExpandOptions,
): Map<ts.SourceFile, Substitute> {
  // A tool may give the compiler other text than the disk has.
  const unsaved: Unsaved = (path) => {
    const file = program.getSourceFile(path) as Marked | undefined;
    // For a source of a referenced project, the program gives its declaration file.
    if (file === undefined || resolve(file.fileName) !== path) return undefined;
    return (file[SUBSTITUTE]?.original ?? file).text;
  };
  const configPath = projectConfigPath(program.getCompilerOptions());
  const substitutes = new Map<ts.SourceFile, Substitute>();
  for (const file of program.getSourceFiles() as readonly Marked[]) {
    if (file.redirectInfo || file[SUBSTITUTE]?.parsed === file) continue;
    const substitute = substituteFor(file, { options, configPath, unsaved });
    if (substitute) substitutes.set(file, (file[SUBSTITUTE] = substitute));
  }
  return substitutes;
}

/**
 * Angular's host gives each file a reference to one that checks its templates, and data to match.
 */
function keepHostAdditions(original: ts.SourceFile, parsed: ts.SourceFile): void {
  const hasAddedReferences = original.referencedFiles.length > parsed.referencedFiles.length;
  if (hasAddedReferences) parsed.referencedFiles = original.referencedFiles;
  for (const key of Object.getOwnPropertySymbols(original)) {
    Reflect.set(parsed, key, Reflect.get(original, key));
  }
}

export function parseSubstitute(
  ts: TypeScript,
  substitute: Substitute,
  format: ts.ScriptTarget | ts.CreateSourceFileOptions,
  options: ExpandOptions,
): ts.SourceFile {
  if (substitute.parsed) return substitute.parsed;
  const { fileName, moduleName, version, scriptSnapshot } = substitute.original;
  const parsed = ts.createSourceFile(fileName, substitute.text, format) as Marked;
  keepHostAdditions(substitute.original, parsed);
  if (moduleName !== undefined) parsed.moduleName = moduleName;
  // An incremental build must not reuse what it stored for another expansion. A language service
  // stores nothing, and compares versions with its host's.
  parsed.version =
    version === undefined || scriptSnapshot
      ? version
      : `${version}-${fingerprint(options)}${substitute.digest}`;
  parsed[SUBSTITUTE] = substitute;
  return (substitute.parsed = parsed);
}

/** What is known of a file that holds expanded text. */
export function expandedFileOf(file: ts.SourceFile): ExpandedFile | undefined {
  const substitute = (file as Marked)[SUBSTITUTE];
  return substitute?.parsed === file ? substitute.expanded : undefined;
}

/** What the expansions in an expanded program depend on. */
export function programDependencies(program: ts.Program): Dependency[] {
  const files = program.getSourceFiles() as readonly Marked[];
  return dependenciesOf(files.flatMap((file) => file[SUBSTITUTE] ?? []));
}
