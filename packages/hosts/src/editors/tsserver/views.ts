// A file can be in several projects: expanded, as the user wrote it, or compiled to declarations.
// A search counts in one form of each file, its home, and this translates places to and from that.
import { basename } from "node:path";
import type * as ts from "typescript";
import { isDeclarationFile, isInstalled } from "../shared/internals.js";
import { type ExpandedFiles, isWritten, type Place, spanIn, toSource } from "../shared/places.js";
import { twinAt } from "../shared/twins.js";
import { type Context, contextOf } from "./context.js";
import { internalsOf, serverOf } from "./server.js";

/** A project, with the service that counts in the text which that project sees. */
export interface View extends ExpandedFiles {
  readonly project: ts.server.Project;
  readonly service: ts.LanguageService;
  readonly program: ts.Program;
}

const NO_SCRIPTS = { get: () => undefined };

/** `user` for both `src/user.ts` and `out/user.d.ts`. */
const stemOf = (fileName: string): string => basename(fileName).replace(/(\.d)?\.[cm]?tsx?$/, "");

/** Asked for the source of a referenced project, a program may give its declarations instead. */
export function fileIn({ program }: View, fileName: string): ts.SourceFile | undefined {
  const file = program.getSourceFile(fileName);
  return file?.isDeclarationFile && !isDeclarationFile(fileName) ? undefined : file;
}

export class Views {
  readonly own: View;
  readonly #views = new Map<ts.server.Project, View | undefined>();

  constructor(private readonly context: Context) {
    this.own = this.#viewOf(context.project)!;
  }

  /** Every project that may use a file of a loaded one. */
  all(): View[] {
    const server = serverOf(this.own.project);
    server.loadAncestorProjectTree();
    const views = new Set([this.own]);
    server.forEachEnabledProject((project) => views.add(this.#viewOf(project) ?? this.own));
    return [...views];
  }

  /** The project in whose form of the file a search counts: the own one, if that has the file. */
  homeOf(fileName: string): View | undefined {
    if (fileIn(this.own, fileName)) return this.own;
    const projects = this.own.project.projectService.getScriptInfo(fileName)?.containingProjects;
    const holders = (projects ?? [])
      .flatMap((project) => this.#viewOf(project) ?? [])
      .filter((view) => fileIn(view, fileName));
    return holders.find(({ scripts }) => scripts.get(fileName)) ?? holders[0];
  }

  /**
   * Loads the project that a file of the view belongs to. For a declaration file of the workspace,
   * gives the source that its map names.
   */
  loadOwner({ project }: View, fileName: string): string | undefined {
    if (isInstalled(fileName)) return undefined;
    const position = { fileName, pos: 0 };
    return serverOf(project).getOriginalLocationEnsuringConfiguredProject(project, position)
      ?.fileName;
  }

  /** Nothing for a place that the home has not, such as a type that the compiler has inferred. */
  toHome<P extends Place>(view: View, place: P): P | undefined {
    const source = isDeclarationFile(place.fileName)
      ? this.loadOwner(view, place.fileName)
      : undefined;
    const home = this.homeOf(source ?? place.fileName);
    const file = home && fileIn(home, source ?? place.fileName);
    if (!home || !file) return place;
    const moved = this.#translate(view, place, home, file);
    if (moved) return moved;
    // A declaration that its source no longer has stays where it is, and a rename is refused for it.
    const { name } = twinAt(
      this.context.ts,
      fileIn(view, place.fileName)!,
      place.textSpan.start,
      file,
    );
    return source !== undefined && name?.declaration ? place : undefined;
  }

  /** Nothing if the view has neither the file nor a declaration for the place. */
  fromHome(view: View, place: Place): Place | undefined {
    const home = this.homeOf(place.fileName);
    const file = fileIn(view, place.fileName) ?? this.#compiledIn(view, place.fileName);
    return home && file && this.#translate(home, place, view, file);
  }

  #translate<P extends Place>(
    from: View,
    place: P,
    to: View,
    target: ts.SourceFile,
  ): P | undefined {
    const file = fileIn(from, place.fileName);
    if (!file || file.text === target.text) return place;
    const { fileName } = target;
    if (fileName === file.fileName && isWritten(from, place)) {
      const textSpan = spanIn(to, fileName, toSource(from, place).textSpan);
      return { ...place, textSpan, contextSpan: undefined };
    }
    const { twin } = twinAt(this.context.ts, file, place.textSpan.start, target);
    return twin && { ...place, fileName, textSpan: twin.span, contextSpan: twin.declaration };
  }

  #compiledIn({ project, program }: View, source: string): ts.SourceFile | undefined {
    const mapper = internalsOf(project).getSourceMapper();
    const stem = stemOf(source);
    return program
      .getSourceFiles()
      .filter(({ fileName, isDeclarationFile }) => isDeclarationFile && fileName.includes(stem))
      .filter(({ fileName }) => stemOf(fileName) === stem && !isInstalled(fileName))
      .find(
        ({ fileName }) => mapper.tryGetSourcePosition({ fileName, pos: 0 })?.fileName === source,
      );
  }

  #viewOf(project: ts.server.Project): View | undefined {
    if (!this.#views.has(project)) {
      // This also brings the project up to date.
      const outer = project.getLanguageService();
      const { inner: service = outer, scripts = NO_SCRIPTS } = contextOf(project) ?? {};
      const program = service.getProgram();
      this.#views.set(project, program && { project, service, program, scripts });
    }
    return this.#views.get(project);
  }
}
