// The parsed files of a workspace, by path and by import.
import { fileOf, nameOf, parseShared, walk } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import type { Trail } from "./trail.js";
import type { Resolution, Workspace } from "./workspace.js";

/** A file, or a `declare module "name"` that stands for one. */
export type Module = ts.SourceFile | ts.ModuleDeclaration;

function isAmbientBlock(node: ts.Node): node is ts.ModuleDeclaration {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

const ambientByFile = new WeakMap<ts.SourceFile, ts.NamedDeclaration[]>();

/** What the file declares for other files to see without importing it. */
function ambientDeclarationsIn(file: ts.SourceFile): ts.NamedDeclaration[] {
  if (ambientByFile.has(file)) return ambientByFile.get(file)!;
  const found: ts.NamedDeclaration[] = [];
  ambientByFile.set(file, found);
  const roots = ts.isExternalModule(file) ? file.statements.filter(isAmbientBlock) : [file];
  for (const root of roots) {
    walk(root, (node) => {
      if (nameOf((node as ts.NamedDeclaration).name)) found.push(node as ts.NamedDeclaration);
      const holdsVariables = ts.isVariableStatement(node) || ts.isVariableDeclarationList(node);
      return node === file || isAmbientBlock(node) || ts.isModuleBlock(node) || holdsVariables;
    });
  }
  return found;
}

/** Whether an ambient declaration is a global, and not a part of a `declare module`. */
export function isGlobal(declaration: ts.Node): boolean {
  const block = ts.findAncestor(declaration, isAmbientBlock);
  return !block || !ts.isStringLiteral(block.name);
}

export class Modules {
  readonly #files = new Map<string, ts.SourceFile>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #resolutions = new Map<string, Resolution>();
  #ambient: Map<string, ts.NamedDeclaration[]> | undefined;

  /** @param own the file that asks, whose text may not be the one on disk */
  constructor(
    readonly workspace: Workspace,
    readonly own: { readonly fileName: string; readonly text: string },
  ) {}

  get usesAmbientFiles(): boolean {
    return this.#ambient !== undefined;
  }

  hasRead(path: string): boolean {
    return this.#texts.get(path) !== undefined;
  }

  textOf(path: string): string | undefined {
    if (!this.#texts.has(path)) {
      this.#texts.set(path, path === this.own.fileName ? this.own.text : this.workspace.read(path));
    }
    return this.#texts.get(path);
  }

  fileAt(path: string): ts.SourceFile | undefined {
    // A JSON file names nothing, so only the checker needs to read it.
    const text = path.endsWith(".json") ? "" : this.textOf(path);
    if (text !== undefined && !this.#files.has(path)) {
      this.#files.set(path, parseShared(path, text));
    }
    return this.#files.get(path);
  }

  /** Spares a barrel's other files their parse. */
  surelyLacks(specifier: ts.Node, name: string, trail: Trail): boolean {
    const path = this.resolve(nameOf(specifier) ?? "", fileOf(specifier).fileName, trail);
    const text = path === undefined ? undefined : this.textOf(path);
    return text !== undefined && !text.includes(name) && !/\bexport\s+(type\s+)?[*=]/.test(text);
  }

  /** The path that an import leads to, which goes on the trail. */
  resolve(specifier: string, importer: string, trail: Trail): string | undefined {
    const key = `${importer}\n${specifier}`;
    const resolution = this.#resolutions.get(key) ?? this.workspace.resolve(specifier, importer);
    this.#resolutions.set(key, resolution);
    const { path, consulted } = resolution;
    for (const other of consulted) trail.paths.add(other);
    trail.hasDeadEnd ||= path === undefined;
    if (path === undefined) return undefined;
    trail.paths.add(path);
    trail.addImport(importer, specifier, path);
    return path;
  }

  importedBy(specifier: ts.Node, trail: Trail): Module | undefined {
    const name = nameOf(specifier) ?? "";
    const path = this.resolve(name, fileOf(specifier).fileName, trail);
    if (path !== undefined) return this.fileAt(path);
    return this.ambientNamed(name, trail).find(isAmbientBlock);
  }

  /** The globals, ambient modules and additions to modules that have this name. */
  ambientNamed(name: string, trail: Trail): readonly ts.NamedDeclaration[] {
    this.#ambient ??= this.#indexAmbientFiles();
    const found = this.#ambient.get(name) ?? [];
    for (const declaration of found) {
      const { fileName } = fileOf(declaration);
      trail.ambientFiles.add(fileName);
      trail.paths.add(fileName);
      const block = ts.findAncestor(declaration.parent, isAmbientBlock);
      if (block && ts.isStringLiteral(block.name)) this.resolve(block.name.text, fileName, trail);
    }
    return found;
  }

  #indexAmbientFiles(): Map<string, ts.NamedDeclaration[]> {
    const index = new Map<string, ts.NamedDeclaration[]>();
    const files = this.workspace.ambientFiles().flatMap((path) => this.fileAt(path) ?? []);
    for (const declaration of files.flatMap(ambientDeclarationsIn)) {
      const name = nameOf(declaration.name)!;
      index.set(name, [...(index.get(name) ?? []), declaration]);
    }
    return index;
  }
}
