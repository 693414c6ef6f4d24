/** The way that a search took: the imports that it followed, and the paths that it consulted. */
export class Trail {
  /** By importer, the file that each specifier leads to. */
  readonly imports = new Map<string, Map<string, string>>();
  readonly paths = new Set<string>();
  /** The files that no import leads to, but that declare something which was looked for. */
  readonly ambientFiles = new Set<string>();
  /** Whether an import led to no file, or a module lacked the name that was wanted of it. */
  hasDeadEnd = false;

  /** Grows whenever a program for this trail would have another file or import. */
  get size(): number {
    let size = this.ambientFiles.size;
    for (const specifiers of this.imports.values()) size += specifiers.size;
    return size;
  }

  addImport(importer: string, specifier: string, path: string): void {
    const specifiers = this.imports.get(importer) ?? new Map<string, string>();
    this.imports.set(importer, specifiers.set(specifier, path));
  }

  addAll(other: Trail): void {
    this.hasDeadEnd ||= other.hasDeadEnd;
    for (const path of other.paths) this.paths.add(path);
    for (const path of other.ambientFiles) this.ambientFiles.add(path);
    for (const [importer, specifiers] of other.imports) {
      for (const [specifier, path] of specifiers) this.addImport(importer, specifier, path);
    }
  }
}
