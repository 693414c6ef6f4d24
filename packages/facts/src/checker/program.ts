// A program of one file that follows only the imports on a trail.
import type * as ts from "typescript";
import { isGlobal, type Modules } from "../modules.js";
import { isModule } from "../names.js";
import type { Reach } from "../reach.js";
import type { StandardLibrary } from "../workspace.js";

const LIBRARY_FILE = /^\/lib\.(language|dom)\.(\d+)\.d\.ts$/;
/** More parsed files than this are not kept from one program to the next. */
const MOST_KEPT = 3000;

const parsed = new Map<string, ts.SourceFile>();

export function isStandardLibrary({ fileName }: ts.SourceFile): boolean {
  return LIBRARY_FILE.test(fileName);
}

function libraryFiles({ workspace }: Modules, part: keyof StandardLibrary): string[] {
  return workspace.standardLibrary()[part].texts.map((_, index) => `/lib.${part}.${index}.d.ts`);
}

/** Strict whatever the project is, so that a `null` which a type spells out is never lost. */
function optionsFor({ workspace }: Modules): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = workspace.compiler();
  const { exactOptionalPropertyTypes, noUncheckedIndexedAccess } = workspace.options;
  return {
    strict: true,
    exactOptionalPropertyTypes,
    noUncheckedIndexedAccess,
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
    allowJs: true,
    maxNodeModuleJsDepth: 0,
    jsx: 1 as ts.JsxEmit.Preserve,
    noLib: true,
    types: [],
    noEmit: true,
  };
}

function parse(compiler: typeof ts, fileName: string, text: string): ts.SourceFile {
  const known = parsed.get(fileName);
  if (known?.text === text) return known;
  if (parsed.size >= MOST_KEPT) parsed.clear();
  const options = {
    languageVersion: compiler.ScriptTarget.ESNext,
    jsDocParsingMode: compiler.JSDocParsingMode.ParseForTypeInfo,
  };
  const file = compiler.createSourceFile(fileName, text, options, true);
  parsed.set(fileName, file);
  return file;
}

function resolvedModule(path: string | undefined): ts.ResolvedModuleWithFailedLookupLocations {
  const extension = path && /(\.d)?\.[cm]?[jt]sx?$|\.json$/.exec(path)?.[0];
  return { resolvedModule: extension ? { resolvedFileName: path, extension } : undefined };
}

function hostFor(modules: Modules, { trail }: Reach): ts.CompilerHost {
  const { workspace } = modules;
  const textOf = (path: string): string | undefined => {
    const [, part, index] = LIBRARY_FILE.exec(path) ?? [];
    if (part) {
      return workspace.standardLibrary()[part as keyof StandardLibrary].texts[Number(index)];
    }
    trail.paths.add(path);
    return modules.textOf(path);
  };
  return {
    getSourceFile(path) {
      const text = textOf(path);
      return text === undefined ? undefined : parse(workspace.compiler(), path, text);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => resolvedModule(trail.imports.get(importer)?.get(text))),
    resolveTypeReferenceDirectiveReferences: (references) =>
      references.map(() => ({ resolvedTypeReferenceDirective: undefined })),
    fileExists: () => false,
    readFile: () => undefined,
    writeFile() {},
    getDefaultLibFileName: () => "/lib.d.ts",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
  };
}

/**
 * The DOM's types, and those of packages such as `@types/node`. They are large, so each is taken
 * only for a name that nothing smaller declares.
 */
function platformFiles(modules: Modules, { trail, globals, hasOpenImport }: Reach): string[] {
  const { workspace } = modules;
  const { language, dom } = workspace.standardLibrary();
  const hasDom = workspace.options.lib?.some((name) => /dom|webworker/.test(name)) ?? true;
  const isInDom = (name: string): boolean => hasDom && dom.names.includes(name);
  // A project's own `namespace NodeJS` only adds to a package's.
  const isInProject = (name: string): boolean =>
    modules.ambientNamed(name, trail).some((one) => isGlobal(one) && !isModule(one));

  const wanted = [...globals].filter((name) => !language.names.includes(name));
  const needsPackages =
    hasOpenImport || !wanted.every((name) => isInDom(name) || isInProject(name));
  const packages = needsPackages ? workspace.typePackages() : [];
  for (const path of packages.flatMap(({ consulted }) => consulted)) trail.paths.add(path);
  return [
    ...(wanted.some(isInDom) ? libraryFiles(modules, "dom") : []),
    ...packages.flatMap(({ path }) => path ?? []),
  ];
}

export function createProgram(modules: Modules, reach: Reach): ts.Program {
  const roots = [
    ...libraryFiles(modules, "language"),
    modules.own.fileName,
    ...reach.trail.ambientFiles,
    ...platformFiles(modules, reach),
  ];
  const compiler = modules.workspace.compiler();
  return compiler.createProgram(roots, optionsFor(modules), hostFor(modules, reach));
}
