// The tsserver plugin. The project's service is shown the expanded text of each file, and is wrapped
// in one that maps positions both ways.
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { announceFixes } from "./builder-fixes.js";
import { completions } from "./completions.js";
import { CONTEXT, type Context, type Service } from "./context.js";
import { diagnostics } from "./diagnostics.js";
import { emit } from "./emit.js";
import { fixes } from "./fixes.js";
import { information } from "./information.js";
import { navigation } from "./navigation.js";
import { createPlainService } from "./plain-service.js";
import { refactors } from "./refactors.js";
import { references } from "./references.js";
import { checkRenames, rename } from "./rename.js";
import { Scripts } from "./scripts.js";
import {
  countLinesInSource,
  type InternalSession,
  internalsOf,
  serverOf,
  wrapOutermost,
} from "./server.js";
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

function createService(ts: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { project, languageService } = info;
  // tsserver loads the plugins again after each change to the tsconfig.
  if (!claim(project)) return languageService;
  const session = info.session as unknown as InternalSession | undefined;
  if (claim(project.projectService)) {
    countLinesInSource(serverOf(project));
    announceFixes(ts);
    if (session) checkRenames(session, project.projectService);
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
  return wrapOutermost(internalsOf(project), languageService, (inner) => {
    const context: Context = { ts, project, session, scripts, inner: inner as Service, plain };
    Reflect.set(project, CONTEXT, context);
    return Object.assign({ ...inner }, ...FEATURES.map((feature) => feature(context)));
  });
}

export function createEditorPlugin(ts: TypeScript): ts.server.PluginModule {
  return { create: (info) => createService(ts, info) };
}
