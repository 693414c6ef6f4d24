import { resolve } from "node:path";
import { explain, hideInternals, mayExplain, mayShowInternals } from "@buildwright/expander";
import { readSource } from "../../../shared/project/source-text.js";
import { nativeTypes } from "../../../shared/whole-program/native-types.js";
import type { NativeDiagnostic, NativeProgram, Server } from "./api.js";
import { wholeMessage } from "./diagnostics.js";
import { createProgram, type Engine } from "./engines.js";
import { ownerOf, type Project } from "./projects.js";
import type { Sources } from "./sources.js";

/** `source` is the user's text of the file that the error is in. */
function withoutInternals(diagnostic: NativeDiagnostic, source: () => string): NativeDiagnostic {
  const message = wholeMessage(diagnostic);
  const related = diagnostic.relatedInformation?.map((each) => withoutInternals(each, source));
  const shown = { ...diagnostic, relatedInformation: related ?? [] };
  if (!mayShowInternals(message)) return shown;
  return { ...shown, text: hideInternals(message, source()), messageChain: [] };
}

/** A build gives no checker, so a project with such an error is opened once more to be asked. */
class Explainer {
  readonly #server: Server;
  readonly #projects: readonly Project[];
  readonly #sources: Sources;
  readonly #programs = new Map<Project, NativeProgram>();

  constructor(server: Server, projects: readonly Project[], sources: Sources) {
    this.#server = server;
    this.#projects = projects;
    this.#sources = sources;
  }

  inPlainWords(diagnostic: NativeDiagnostic): NativeDiagnostic {
    const { fileName } = diagnostic;
    if (!fileName) return diagnostic;
    const text = this.#explain(diagnostic, fileName);
    if (text === undefined) return withoutInternals(diagnostic, () => readSource(fileName));
    return { ...diagnostic, text, messageChain: [], relatedInformation: [] };
  }

  dispose(): void {
    for (const program of this.#programs.values()) program.dispose();
  }

  #explain(diagnostic: NativeDiagnostic, fileName: string): string | undefined {
    const { pos, end, code } = diagnostic;
    const message = wholeMessage(diagnostic);
    const error = { start: pos, length: end - pos, code: Number(code), message };
    if (!mayExplain(error)) return undefined;

    const path = resolve(fileName);
    try {
      const expanded = this.#sources.expanded.get(path);
      const text = expanded?.expansion.text ?? readSource(path);
      const project = this.#programOf(ownerOf(this.#projects, path)).getProject();
      const file = { name: fileName, text, source: expanded?.source };
      return explain(error, file, nativeTypes(project, fileName))?.message;
    } catch {
      // The checker's API still changes between versions. Its own words beat a lost error.
      return undefined;
    }
  }

  #programOf(project: Project): NativeProgram {
    const program = this.#programs.get(project) ?? createProgram(this.#server, project);
    this.#programs.set(project, program);
    return program;
  }
}

/** The same engine, with its errors about builders in plain words. */
export function inPlainWords(
  engine: Engine,
  server: Server,
  projects: readonly Project[],
  sources: Sources,
): Engine {
  return (project, overrides) => {
    const { status, diagnostics } = engine(project, overrides);
    const explainer = new Explainer(server, projects, sources);
    try {
      return { status, diagnostics: diagnostics.map((each) => explainer.inPlainWords(each)) };
    } finally {
      explainer.dispose();
    }
  };
}
