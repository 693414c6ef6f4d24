import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { announceFixes } from "./builder-fixes.js";
import { completions } from "./completions.js";
import type { Context, Service } from "./context.js";
import { diagnostics } from "./diagnostics.js";
import { emit } from "./emit.js";
import { ExpandedScript } from "./expanded-script.js";
import { fixes } from "./fixes.js";
import { information } from "./information.js";
import { navigation } from "./navigation.js";
import { createPlainService } from "./plain-service.js";
import { refactors } from "./refactors.js";
import { references } from "./references.js";
import { rename } from "./rename.js";
import { Scripts } from "./scripts.js";
import { syntax } from "./syntax.js";

const FEATURES = [
  completions,
  diagnostics,
  emit,
  fixes,
  information,
  navigation,
  refactors,
  references,
  rename,
  syntax,
];
const INSTALLED = Symbol.for("buildwright.editor");

/** True the first time for each object. */
function claim(target: object): boolean {
  return !(INSTALLED in target) && Reflect.set(target, INSTALLED, true);
}

/**
 * tsserver counts lines in a parsed file when it has one, also for other projects that follow a
 * declaration map into it.
 */
function countLinesInSource(server: ts.server.ProjectService): void {
  const internal = server as unknown as {
    getSourceFileLike(...request: unknown[]): object | undefined;
  };
  const getSourceFileLike = internal.getSourceFileLike.bind(server);
  internal.getSourceFileLike = (...request) => {
    const file = getSourceFileLike(...request);
    return ExpandedScript.of(file)?.source ?? file;
  };
}

function createService(
  ts: TypeScript,
  { project, languageService }: ts.server.PluginCreateInfo,
): ts.LanguageService {
  // After each change to the tsconfig, tsserver asks again, with the service that it got last.
  if (!claim(project)) return languageService;
  if (claim(project.projectService)) {
    countLinesInSource(project.projectService);
    announceFixes(ts);
  }

  const scripts = new Scripts(ts, project);
  scripts.install();
  const plainServices = new WeakMap<ts.Program, ts.LanguageService>();
  const plain = (): ts.LanguageService => {
    const program = languageService.getProgram()!;
    if (!plainServices.has(program)) {
      plainServices.set(program, createPlainService(ts, project, program));
    }
    return plainServices.get(program)!;
  };
  const context: Context = { ts, project, scripts, inner: languageService as Service, plain };
  return Object.assign({ ...languageService }, ...FEATURES.map((feature) => feature(context)));
}

export function createEditorPlugin(ts: TypeScript): ts.server.PluginModule {
  return { create: (info) => createService(ts, info) };
}
