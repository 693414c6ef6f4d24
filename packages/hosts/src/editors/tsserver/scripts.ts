import type { ExpandOptions } from "@buildwright/expander";
import type * as ts from "typescript";
import type { Dependency, Source } from "../../shared/expansions/index.js";
import { cacheKey } from "../../shared/project/cache-key.js";
import { expandOptionsFor, findEntry, fingerprint } from "../../shared/project/settings.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { expandForEditor } from "../shared/script.js";
import { configPathOf, type TypeScript } from "../../shared/whole-program/typescript.js";
import { Dependents } from "../shared/dependents.js";
import { ExpandedScript } from "./expanded-script.js";
import { bufferOf, internalsOf, textOf } from "./server.js";

interface Settings {
  readonly options: ExpandOptions;
  readonly configPath: string | undefined;
  /** Equal for settings that expand every file alike. */
  readonly key: string;
}

interface Entry {
  readonly version: string;
  readonly settings: Settings;
  readonly script: ExpandedScript | undefined;
  /** Stands for all that the expansion was made from, other than the file's own text. */
  readonly stamp: string;
}

/** Hands a project's language service the expanded text of each file, after the latest edit. */
export class Scripts {
  readonly #ts: TypeScript;
  readonly #project: ts.server.Project;
  readonly #entries = new WeakMap<ts.server.ScriptInfo, Entry>();
  readonly #settings = new WeakMap<ts.CompilerOptions, Settings | undefined>();
  readonly #unsaved = (path: string): string | undefined => bufferOf(this.#project, path);
  readonly #dependents = new Dependents<ts.server.ScriptInfo>(this.#unsaved);
  /** The version that tsserver had of each dependency's file when that was last looked at. */
  readonly #seen = new WeakMap<Dependency, { info: ts.server.ScriptInfo; version: string }>();
  readonly #paths = new Map<string, ts.Path>();
  /** The options of the referenced projects, by the names of their files. */
  readonly #owners = new Map<string, ts.CompilerOptions>();

  constructor(ts: TypeScript, project: ts.server.Project) {
    this.#ts = ts;
    this.#project = project;
  }

  /** Makes the project give expanded text to its language service, and keep that up to date. */
  install(): void {
    this.#serveExpansions();
    this.#followDependencies();
  }

  #serveExpansions(): void {
    const host: ts.LanguageServiceHost = this.#project;
    const getSnapshot = host.getScriptSnapshot.bind(host);
    const getVersion = host.getScriptVersion.bind(host);
    const getConfig = host.getParsedCommandLine?.bind(host);

    host.getScriptSnapshot = (fileName) => {
      const snapshot = getSnapshot(fileName);
      return snapshot && (this.get(fileName) ?? snapshot);
    };
    // The service parses a file again when its version changes, and projects share parsed files by
    // version. So the version must tell apart the expansions of one text.
    host.getScriptVersion = (fileName) => {
      const version = getVersion(fileName);
      const entry = this.#entry(fileName);
      return entry?.script ? `${version}-${entry.stamp}` : version;
    };
    if (!getConfig) return;
    const seen = new WeakSet<readonly string[]>();
    host.getParsedCommandLine = (configPath) => {
      const config = getConfig(configPath);
      if (config && !seen.has(config.fileNames)) {
        seen.add(config.fileNames);
        for (const fileName of config.fileNames) this.#owners.set(fileName, config.options);
      }
      return config;
    };
  }

  /** Before the project makes a new program, drops the expansions whose dependencies have changed. */
  #followDependencies(): void {
    const project = this.#project;
    const updateGraph = project.updateGraph.bind(project);
    const drop = (outdated: readonly ts.server.ScriptInfo[]): boolean => {
      for (const info of outdated) this.#entries.delete(info);
      return outdated.length > 0;
    };
    project.updateGraph = () => {
      drop(this.#dependents.takeOutdated((dependency) => this.#mayHaveChanged(dependency)));
      const hasSameFiles = updateGraph();
      // A module that was missing can only have turned up if the program's files have changed.
      if (hasSameFiles || !drop(this.#dependents.takeOutdated(() => true))) return hasSameFiles;
      internalsOf(project).markAsDirty();
      updateGraph();
      return false;
    };
  }

  /** Nothing for a file that the language service sees as it is. */
  get(fileName: string): ExpandedScript | undefined {
    return this.#entry(fileName)?.script;
  }

  /** Nothing once the entry is taken out of the tsconfig, since tsserver never unloads a plugin. */
  optionsFor(fileName: string): ExpandOptions | undefined {
    return this.#settingsFor(fileName)?.options;
  }

  /** The file as a build would be given it now. */
  sourceOf(fileName: string): Source | undefined {
    const info = this.#infoOf(fileName);
    const settings = info && this.#settingsFor(info.fileName);
    if (!info || !settings) return undefined;
    const { options, configPath } = settings;
    return {
      fileName: info.fileName,
      text: textOf(info),
      options,
      configPath,
      unsaved: this.#unsaved,
    };
  }

  /** tsserver watches the files of its programs, so their versions spare a look at the disk. */
  #mayHaveChanged(dependency: Dependency): boolean {
    if (dependency.kind !== "file") return false;
    const info = this.#infoOf(dependency.path);
    if (!info) return true;
    const version = info.getLatestVersion();
    const seen = this.#seen.get(dependency);
    if (seen?.info === info && seen.version === version) return false;
    this.#seen.set(dependency, { info, version });
    return true;
  }

  #settingsFor(fileName: string): Settings | undefined {
    const compilerOptions = this.#owners.get(fileName) ?? this.#project.getCompilerOptions();
    if (!this.#settings.has(compilerOptions)) {
      const configPath = configPathOf(compilerOptions);
      const options =
        findEntry(compilerOptions) &&
        expandOptionsFor(compilerOptions, configPath, this.#ts.version);
      this.#settings.set(
        compilerOptions,
        options && {
          options,
          configPath,
          key: `${fingerprint(options)}-${options.projectDirectory}`,
        },
      );
    }
    return this.#settings.get(compilerOptions);
  }

  /** The service asks about every file after every edit, and normalizing the name is costly. */
  #infoOf(fileName: string): ts.server.ScriptInfo | undefined {
    const { projectService } = this.#project;
    const path = this.#paths.get(fileName);
    if (path) return projectService.getScriptInfoForPath(path);
    const info = projectService.getScriptInfo(fileName);
    if (info) this.#paths.set(fileName, info.path);
    return info;
  }

  #entry(fileName: string): Entry | undefined {
    if (fileName.endsWith(".d.ts") && !isTypegenFile(fileName)) return undefined;
    const info = this.#infoOf(fileName);
    const settings = info && this.#settingsFor(info.fileName);
    if (!info || !settings) return undefined;
    const version = info.getLatestVersion();
    const known = this.#entries.get(info);
    if (known?.version === version && known.settings === settings) return known;

    const source = this.sourceOf(fileName)!;
    const { expansion, dependencies } = expandForEditor(source, info.isScriptOpen());
    const script =
      expansion &&
      new ExpandedScript(this.#ts, info.fileName, source.text, expansion, settings.key);
    const stamp = dependencies.length === 0 ? settings.key : cacheKey(settings.key, dependencies);
    const entry = { version, settings, script, stamp };
    this.#entries.set(info, entry);
    this.#dependents.set(info, dependencies);
    return entry;
  }
}
