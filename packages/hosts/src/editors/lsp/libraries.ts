import { sourcesOfDeclarations, withEmptyMap, withMapTo } from "./declaration-maps.js";
import type { Document } from "./document.js";
import { identityOf } from "./names.js";
import type { Overlays } from "./overlays.js";
import type { Projects } from "./projects.js";

/**
 * The workspace's compiled libraries, from which the compiler follows declaration maps to sources.
 * They are taken in only when a request may go there, so that typing does not pay for them.
 */
export class Libraries {
  /** The sources that each declaration file's map names, by the identity of that file. */
  readonly #sources = new Map<string, readonly string[]>();
  /** The text with a map that was last made of a declaration file, and for which source. */
  readonly #mapped = new WeakMap<Document, { source: Document; text: string }>();

  constructor(private readonly overlays: Overlays) {}

  hasMap(declarations: string): boolean {
    return Boolean(this.#sources.get(identityOf(declarations))?.length);
  }

  /** Nothing for a file that was bundled from several sources. */
  sourceBehind(declarations: string): string | undefined {
    const sources = this.#sources.get(identityOf(declarations));
    return sources?.length === 1 ? sources[0] : undefined;
  }

  /** After a change on disk to a declaration file or its map. */
  forget(path: string): void {
    this.#sources.delete(identityOf(path.replace(/\.map$/, "")));
  }

  forgetAll(): void {
    this.#sources.clear();
  }

  /** Adds the libraries' sources to the projects, and gives the declaration files that are new. */
  enter(projects: Projects): string[] {
    const found: string[] = [];
    // The loop also comes to the declaration files that those sources import.
    for (const [identity, fileName] of projects.declarations) {
      if (this.#sources.has(identity)) continue;
      this.#sources.set(identity, sourcesOfDeclarations(fileName));
      if (this.hasMap(fileName)) found.push(fileName);
      const source = this.sourceBehind(fileName);
      if (source && !projects.sources.has(identityOf(source))) projects.enter(source);
    }
    return found;
  }

  /** Gives each declaration file a map to the text that the compiler has of its source now. */
  showMaps(documents: ReadonlyMap<string, Document>): void {
    for (const [identity, sources] of this.#sources) {
      const declarations = documents.get(identity);
      const source = sources[0] && documents.get(identityOf(sources[0]));
      if (!declarations) continue;
      if (sources.length > 1) this.overlays.change(identity, withEmptyMap(declarations));
      else if (source && source.script) {
        this.overlays.change(identity, this.#withMap(declarations, source));
      } else this.overlays.change(identity, declarations.source.content);
    }
  }

  #withMap(declarations: Document, source: Document): string {
    if (this.#mapped.get(declarations)?.source !== source) {
      this.#mapped.set(declarations, { source, text: withMapTo(source, declarations) });
    }
    return this.#mapped.get(declarations)!.text;
  }
}
