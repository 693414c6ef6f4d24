// What the plugin needs of tsserver itself, beyond one project's service. None of it is public API,
// and all of it is the same from TypeScript 5.4 to 6, the last that has a tsserver.
import type * as ts from "typescript";
import { ExpandedScript } from "./expanded-script.js";

export interface Position {
  readonly fileName: string;
  readonly pos: number;
}

export interface InternalProjectService {
  forEachEnabledProject(visit: (project: ts.server.Project) => void): void;
  /** Loads the projects of the solutions above the loaded ones, which may use them. */
  loadAncestorProjectTree(): void;
  /** Loads the project that has the source of a place in a declaration file or another project. */
  getOriginalLocationEnsuringConfiguredProject(
    project: ts.server.Project,
    position: Position,
  ): Position | undefined;
  getSourceFileLike(...request: unknown[]): object | undefined;
}

export interface InternalProject {
  languageService: ts.LanguageService;
  /** Loads a plugin, and puts what it makes of `languageService` in that one's place. */
  enableProxy(...plugin: unknown[]): void;
  markAsDirty(): void;
  getSourceMapper(): { tryGetSourcePosition(position: Position): Position | undefined };
}

export interface InternalSession {
  currentRequestId: number | undefined;
  getRenameLocations(request: unknown, isForEditor: boolean): unknown;
  /** Gets the places of a rename from all projects, just before they are sent. */
  toSpanGroups(places: readonly ts.RenameLocation[]): unknown;
}

export const internalsOf = (project: ts.server.Project): InternalProject =>
  project as unknown as InternalProject;

export const serverOf = ({ projectService }: ts.server.Project): InternalProjectService =>
  projectService as unknown as InternalProjectService;

/** The user's text of a file that the editor has open, unsaved edits included. */
export function bufferOf(
  { projectService }: ts.server.Project,
  fileName: string,
): string | undefined {
  const info = projectService.getScriptInfo(fileName);
  return info?.isScriptOpen() ? textOf(info) : undefined;
}

export function textOf(info: ts.server.ScriptInfo): string {
  const snapshot = info.getSnapshot();
  return snapshot.getText(0, snapshot.getLength());
}

/** To turn an offset into a line, tsserver uses a parsed file if it has one, which may be expanded. */
export function countLinesInSource(server: InternalProjectService): void {
  const getSourceFileLike = server.getSourceFileLike.bind(server);
  server.getSourceFileLike = (...request) => {
    const file = getSourceFileLike(...request);
    return ExpandedScript.of(file)?.source ?? file;
  };
}

/**
 * Every plugin finds the expanded text in the program, so its offsets need mapping as the compiler's
 * do. This keeps Buildwright's service around those of the plugins that are loaded after it.
 *
 * @returns the service to use for now
 */
export function wrapOutermost(
  project: InternalProject,
  first: ts.LanguageService,
  wrap: (inner: ts.LanguageService) => ts.LanguageService,
): ts.LanguageService {
  let inner = first;
  const enableProxy = project.enableProxy.bind(project);
  project.enableProxy = (...plugin) => {
    project.languageService = inner;
    enableProxy(...plugin);
    inner = project.languageService;
    project.languageService = wrap(inner);
  };
  return wrap(inner);
}
