import type * as ts from "typescript";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import type {
  InternalProgram,
  InternalSourceFile,
  TypeScript,
} from "../../shared/whole-program/typescript.js";
import { ExpandedScript } from "./expanded-script.js";

/** What a second service may ask of the project without changing its state. */
const SHARED = [
  "directoryExists",
  "fileExists",
  "getCancellationToken",
  "getCompilationSettings",
  "getCurrentDirectory",
  "getDefaultLibFileName",
  "getDirectories",
  "getGlobalTypingsCacheLocation",
  "getModuleSpecifierCache",
  "getNearestAncestorDirectoryWithPackageJson",
  "getNewLine",
  "getPackageJsonAutoImportProvider",
  "getPackageJsonsVisibleToFile",
  "getParsedCommandLine",
  "getProjectReferences",
  "getScriptKind",
  "getSymlinkCache",
  "readDirectory",
  "readFile",
  "realpath",
  "useCaseSensitiveFileNames",
  "useSourceOfProjectReferenceRedirect",
];

function sharedHost(project: ts.server.Project): ts.LanguageServiceHost {
  const methods = SHARED.map((name) => [
    name,
    (Reflect.get(project, name) as (() => unknown) | undefined)?.bind(project),
  ]);
  return { ...Object.fromEntries(methods), jsDocParsingMode: project.jsDocParsingMode };
}

/** A service over the user's text for requests that need one file's syntax and no program. */
export function createSyntaxService(
  ts: TypeScript,
  project: ts.server.Project,
): ts.LanguageService {
  const infoOf = (fileName: string): ts.server.ScriptInfo | undefined =>
    project.projectService.getScriptInfo(fileName);
  const host: ts.LanguageServiceHost = {
    ...sharedHost(project),
    getScriptFileNames: () => [],
    getScriptSnapshot: (fileName) => infoOf(fileName)?.getSnapshot(),
    getScriptVersion: (fileName) => infoOf(fileName)?.getLatestVersion() ?? "",
  };
  return ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);
}

type WithUpdate = (
  updated: ts.Program | undefined,
  original: ts.Program | undefined,
  file: ts.SourceFile | undefined,
) => void;

/** A service over the user's text of one program, whose resolutions and other files it borrows. */
export function createPlainService(
  ts: TypeScript,
  project: ts.server.Project,
  program: ts.Program,
  edit?: { file: ts.SourceFile | undefined; text: string },
): ts.LanguageService {
  const fileOf = (fileName: string): InternalSourceFile | undefined =>
    program.getSourceFile(fileName) as InternalSourceFile | undefined;

  const getDocument: ts.DocumentRegistry["acquireDocumentWithKey"] = (
    fileName,
    _path,
    _settings,
    _key,
    _snapshot,
    version,
    scriptKind,
    format,
  ) => {
    const file = fileOf(fileName)!;
    const text = file === edit?.file ? edit.text : ExpandedScript.of(file)?.sourceText;
    if (text === undefined || isTypegenFile(fileName)) {
      return file.redirectInfo?.unredirected ?? file;
    }
    return ts.createLanguageServiceSourceFile(
      fileName,
      ts.ScriptSnapshot.fromString(text),
      format ?? file.languageVersion,
      version,
      false,
      scriptKind,
    );
  };

  const host: ts.LanguageServiceHost & {
    runWithTemporaryFileUpdate(fileName: string, text: string, use: WithUpdate): void;
  } = {
    ...sharedHost(project),
    getProjectVersion: () => "1",
    getScriptVersion: () => "1",
    getScriptFileNames: () => [...program.getRootFileNames()],
    getScriptSnapshot: (fileName) => fileOf(fileName)?.scriptSnapshot,
    resolveModuleNameLiterals: (literals, fileName, reference, options, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(
          file,
          literal,
          reference?.commandLine.options ?? options,
        );
        return (
          (program as InternalProgram).getResolvedModule(file, literal.text, mode) ??
          ts.resolveModuleName(literal.text, fileName, options, host, undefined, reference, mode)
        );
      }),
    runWithTemporaryFileUpdate(fileName, text, use) {
      const updated = createPlainService(ts, project, program, {
        file: fileOf(fileName),
        text,
      }).getProgram();
      use(updated, service.getProgram(), updated?.getSourceFile(fileName));
    },
  };
  const service = ts.createLanguageService(host, {
    ...ts.createDocumentRegistry(),
    acquireDocumentWithKey: getDocument,
  });
  return service;
}
