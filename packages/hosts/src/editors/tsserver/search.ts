// tsserver searches each project once, for one symbol. A field is several symbols, so a search
// that meets one goes through the projects itself, and has tsserver's further calls find nothing.
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { fieldsAt } from "../shared/fields.js";
import { isCompiledOutput } from "../shared/internals.js";
import { type Keys, keysIn } from "../shared/keys.js";
import type { ExpandedFiles, Place } from "../shared/places.js";
import type { Searcher } from "../shared/search.js";
import type { Context } from "./context.js";
import type { InternalSession } from "./server.js";
import { fileIn, type View, Views } from "./views.js";

/** Where a session holds the result of its latest search through all projects. */
const ANSWER = Symbol.for("buildwright.answer");

const parsedKeys = new WeakMap<ts.SourceFile, Keys>();

/** The work on one request. Places count in the home of their file: see `Views`. */
export class Search implements Searcher {
  readonly ts: TypeScript;
  readonly views: Views;
  readonly scripts: ExpandedFiles["scripts"];
  readonly #session: InternalSession | undefined;
  readonly #staysInProject: boolean;
  /** The projects that have been searched. */
  readonly #searched: Set<View>;
  #hasCoveredAll = false;

  /** @param staysInProject for a request that comes too often to load other projects for it */
  constructor(context: Context, { staysInProject = false } = {}) {
    this.ts = context.ts;
    this.views = new Views(context);
    this.scripts = { get: (fileName) => this.views.homeOf(fileName)?.scripts.get(fileName) };
    this.#session = context.session;
    this.#staysInProject = staysInProject;
    this.#searched = new Set([this.views.own]);
  }

  /** What an earlier call for the same request has found, if that has covered all projects. */
  static earlierAnswer(session: InternalSession | undefined): readonly Place[] | undefined {
    const answer = session && Reflect.get(session, ANSWER);
    return answer && answer.request === session?.currentRequestId ? answer.places : undefined;
  }

  finish(places: readonly Place[]): void {
    const request = this.#session?.currentRequestId;
    if (this.#hasCoveredAll && request !== undefined) {
      Reflect.set(this.#session!, ANSWER, { request, places });
    }
  }

  textOf(fileName: string): string {
    const home = this.views.homeOf(fileName);
    return (home && fileIn(home, fileName)?.text) ?? "";
  }

  sourceTextOf(fileName: string): string {
    return this.scripts.get(fileName)?.sourceText ?? this.textOf(fileName);
  }

  definitions({ fileName, textSpan }: Place): Place[] {
    const home = this.views.homeOf(fileName);
    const found = home?.service.getDefinitionAtPosition(fileName, textSpan.start) ?? [];
    return home ? this.#toHome(home, found) : [];
  }

  fileNames(): string[] {
    const names = [...this.#searched]
      .flatMap(({ program }) => program.getSourceFiles())
      .filter(({ isDeclarationFile }) => !isDeclarationFile)
      .map(({ fileName }) => fileName);
    return [...new Set(names)];
  }

  keysIn(fileName: string): Keys {
    const home = this.views.homeOf(fileName);
    const file = home && fileIn(home, fileName);
    if (!file) return { keys: [], objects: [] };
    if (!parsedKeys.has(file)) {
      // Making the checker gives the nodes their parents.
      home.program.getTypeChecker();
      parsedKeys.set(file, keysIn(this.ts, file));
    }
    return parsedKeys.get(file)!;
  }

  propertyOf(fileName: string, node: ts.Node, name: string): Place[] {
    const home = this.views.homeOf(fileName)!;
    const type = home.program.getTypeChecker().getTypeAtLocation(node);
    const properties = (type.isUnion() ? type.types : [type]).flatMap((each) =>
      each.getApparentProperties().filter((property) => property.name === name),
    );
    return this.declarationsIn(home, properties);
  }

  settersOf(fileName: string, node: ts.Node): Place[] {
    const home = this.views.homeOf(fileName)!;
    const checker = home.program.getTypeChecker();
    const builder = checker.getTypeAtLocation(node).getNonNullableType();
    const unchecked = checker.getApparentType(builder).getProperty("$unchecked");
    const [signature] = unchecked ? checker.getTypeOfSymbol(unchecked).getCallSignatures() : [];
    return this.declarationsIn(
      home,
      (signature?.getReturnType() ?? builder).getApparentProperties(),
    );
  }

  /** For a place in a compiled library of the workspace, the same place in its expanded source. */
  inExpandedSource<P extends Place>(place: P): P | undefined {
    if (!isCompiledOutput(place.fileName, this.textOf(place.fileName))) return undefined;
    const moved = this.views.toHome(this.views.own, place);
    return moved && this.scripts.get(moved.fileName) ? moved : undefined;
  }

  /** Where the properties of a type are declared. */
  declarationsIn(view: View, properties: readonly ts.Symbol[]): Place[] {
    const names = properties
      .flatMap(({ declarations }) => declarations ?? [])
      .flatMap((declaration) => this.ts.getNameOfDeclaration(declaration) ?? []);
    const places = names.map((name) => ({
      fileName: name.getSourceFile().fileName,
      textSpan: this.ts.createTextSpanFromBounds(name.getStart(), name.end),
    }));
    return this.#toHome(view, places);
  }

  /**
   * The places of one symbol. Unless it has to do with a builder, they are those of the own project
   * only, and tsserver goes on to the others.
   */
  inProjects<P extends Place>(
    origin: Place,
    find: (view: View, origin: Place) => readonly P[],
  ): P[] {
    const first = this.views.homeOf(origin.fileName) ?? this.views.own;
    const local = find(first, origin);
    const found = this.#toHome(first, local);
    const isCompiledFromExpanded = ({ fileName }: Place): boolean =>
      !fileIn(first, fileName) && this.scripts.get(fileName) !== undefined;
    const isOurs = found.some(
      (place) => fieldsAt(this, place).length > 0 || isCompiledFromExpanded(place),
    );
    if (!isOurs) return [...local];

    this.#hasCoveredAll = true;
    const searched = new Set([first]);
    // A project that is searched may have a declaration through which another one is reached.
    for (const view of searched) {
      this.#searched.add(view);
      for (const fileName of new Set(found.map(({ fileName }) => fileName))) {
        this.views.loadOwner(view, fileName);
      }
      for (const other of this.views.all().filter((each) => !searched.has(each))) {
        const start = this.#firstIn(other, [origin, ...found]);
        if (!start) continue;
        searched.add(other);
        found.push(...this.#toHome(other, find(other, start)));
      }
    }
    return found;
  }

  #firstIn(view: View, places: readonly Place[]): Place | undefined {
    for (const place of places) {
      const start = this.views.fromHome(view, place);
      if (start) return start;
    }
    return undefined;
  }

  #toHome<P extends Place>(view: View, places: readonly P[]): P[] {
    if (this.#staysInProject) return [...places];
    return places.flatMap((place) => this.views.toHome(view, place) ?? []);
  }
}
