import { basename, dirname, join, relative, resolve, sep } from "node:path";
import {
  displayPath,
  expansionMap,
  isInPackage,
  isInside,
  type ProjectConfig,
  withSlashes,
} from "@buildwright/hosts/project";
import { isFile, lineBreakOf, withLastLineEnded } from "../edit/text-file.js";
import type { FileContent } from "../edit/write-all.js";
import { TYPESCRIPT_FILE } from "../file-kinds.js";
import { type ExpandedFile, expandFile } from "./file.js";
import type { Inputs } from "./inputs.js";
import {
  declarationsOf,
  importsBuilder,
  isRelative,
  type Reference,
  referencesIn,
  withoutQuery,
} from "./references.js";
import { unchanged, withReplacement } from "./replacement.js";

/** In the mirror, this folder stands for `..`: the copy of `../a.ts` is `_parent/a.ts`. */
const PARENT = "_parent";
/** JavaScript or TypeScript, but not declarations. */
const RUNS = /(?<!\.d)\.[cm]?[jt]sx?$/;

export interface MirrorOptions {
  /** An absolute path. */
  readonly out: string;
  /** Which scripts get a source map. */
  readonly sourceMaps: "none" | "expanded" | "all";
  configOf(path: string): ProjectConfig | undefined;
}

/** A file to write into the mirror. */
export interface MirrorFile extends FileContent {
  /** The file that it is made from. */
  readonly origin: string;
}

export interface Mirror {
  readonly sources: readonly ExpandedFile[];
  readonly files: readonly MirrorFile[];
  /** Every file that it depends on, with those that were looked for in vain. */
  readonly filesRead: readonly string[];
}

/** `./a` or `../a`, as an import writes it. */
function pathFrom(file: string, target: string): string {
  const path = withSlashes(relative(dirname(file), target));
  return path.startsWith("../") ? path : `./${path}`;
}

/** The path with the ending that the project's imports have: `.ts`, `.js` for `.ts`, or none. */
function asImported(
  path: string,
  { specifier, kind }: Reference,
  config: ProjectConfig | undefined,
): string {
  if (kind === "file") return path;
  const options = config?.compilerOptions ?? {};
  const namesSources =
    options.allowImportingTsExtensions ||
    options.rewriteRelativeImportExtensions ||
    TYPESCRIPT_FILE.test(specifier);
  if (namesSources) return path.replace(/\.d\.([cm]?)ts$/, ".$1js");
  const compiled = path.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const needsEnding = /\.jsx?$/.test(withoutQuery(specifier)) || options.module?.startsWith("node");
  return needsEnding ? compiled : compiled.replace(/\.jsx?$/, "");
}

/** Works out the files of a mirror. It reads the disk, and writes nothing. */
class MirrorPlanner {
  readonly #root: string;
  readonly #options: MirrorOptions;

  constructor(root: string, options: MirrorOptions) {
    this.#root = root;
    this.#options = options;
  }

  plan(inputs: readonly string[]): Mirror {
    const sources: ExpandedFile[] = [];
    const files: MirrorFile[] = [];
    const filesRead: string[] = [];
    const reached = new Set(inputs);
    for (const path of reached) {
      const file = expandFile(path, this.#options.configOf(path));
      const named = referencesIn(path, (file.expansion ?? file.source).text, file.config);
      const references = named.filter(({ target }) => isFile(target));
      filesRead.push(
        path,
        ...(file.config?.configFiles ?? []),
        ...file.dependencies,
        ...named.filter(({ kind }) => kind === "module").map(({ target }) => target),
      );
      for (const { target } of references.filter((each) => this.#isMirrored(each))) {
        reached.add(target);
        if (isFile(declarationsOf(target))) reached.add(declarationsOf(target));
      }
      const warnings = references.filter(leavesBuilderBehind).map((each) => warningFor(path, each));
      sources.push({ ...file, warnings: [...file.warnings, ...warnings] });
      files.push(...this.#filesFor(file, references));
    }
    return { sources, files, filesRead };
  }

  #isMirrored({ target, isLeftToTool }: Reference): boolean {
    const { out } = this.#options;
    const isEarlierOutput = isInside(out, target) && !isInside(out, this.#root);
    return !isLeftToTool && !isInPackage(relative(this.#root, target)) && !isEarlierOutput;
  }

  #copyOf(path: string): string {
    const names = relative(this.#root, path).split(sep);
    return join(this.#options.out, ...names.map((name) => (name === ".." ? PARENT : name)));
  }

  /** What a reference must say in the mirror, or nothing if it leads to the right file as it is. */
  #redirected(file: ExpandedFile, reference: Reference): string | undefined {
    const { specifier, target, kind, isLeftToTool } = reference;
    if (isLeftToTool) return undefined;
    const destination = this.#isMirrored(reference) ? this.#copyOf(target) : target;
    const path = pathFrom(this.#copyOf(file.path), destination);
    // An alias such as `@/user` would lead back to the source that is not expanded.
    const isAlias = kind === "module" && !isRelative(specifier);
    if (!isAlias && path === pathFrom(file.path, target)) return undefined;
    if (kind !== "pattern") {
      return (
        asImported(path, reference, file.config) + specifier.slice(withoutQuery(specifier).length)
      );
    }
    // Of a template, only the folder before the first `${` changes.
    const folder = /^[^*]*\//.exec(specifier)![0];
    const copy = this.#copyOf(resolve(dirname(file.path), folder));
    const template = (file.expansion ?? file.source).text.slice(reference.start, reference.end);
    return `${pathFrom(this.#copyOf(file.path), copy)}/${template.slice(folder.length)}`;
  }

  #getsMap({ path, expansion, source }: ExpandedFile): boolean {
    const { sourceMaps } = this.#options;
    if (expansion) return sourceMaps !== "none";
    const hasOwnMap = source.text.includes("//# sourceMappingURL=");
    return sourceMaps === "all" && RUNS.test(path) && !hasOwnMap;
  }

  #filesFor(file: ExpandedFile, references: readonly Reference[]): MirrorFile[] {
    const { path: origin, source } = file;
    const path = this.#copyOf(origin);
    let expansion = file.expansion ?? unchanged(source.text);
    // A template has one reference for each file that it matches, and needs one edit.
    const onePerPlace = new Map(references.map((reference) => [reference.start, reference]));
    for (const reference of [...onePerPlace.values()].reverse()) {
      const specifier = this.#redirected(file, reference);
      if (specifier !== undefined) expansion = withReplacement(expansion, reference, specifier);
    }
    const { text } = expansion;
    if (!this.#getsMap(file)) {
      return [{ origin, path, bytes: text === source.text ? file.bytes : source.encode(text) }];
    }
    const map = expansionMap(pathFrom(path, origin), source.text, expansion);
    const comment = `//# sourceMappingURL=${encodeURIComponent(basename(path))}.map${lineBreakOf(text)}`;
    return [
      { origin, path, bytes: source.encode(withLastLineEnded(text) + comment) },
      { origin, path: `${path}.map`, bytes: Buffer.from(JSON.stringify(map)) },
    ];
  }
}

function leavesBuilderBehind({ target, isLeftToTool }: Reference): boolean {
  return isLeftToTool === true && TYPESCRIPT_FILE.test(target) && importsBuilder(target);
}

function warningFor(path: string, { specifier, target }: Reference): string {
  return `${displayPath(path)}: warning: "${specifier}" leads out of the mirror, to a builder that ${displayPath(target)} has or imports. Import its compiled output, or import it by a relative path.`;
}

/** The inputs, expanded, and every file of the project that they import, directly or not. */
export function planMirror({ files, root }: Inputs, options: MirrorOptions): Mirror {
  return new MirrorPlanner(root, options).plan(files);
}
