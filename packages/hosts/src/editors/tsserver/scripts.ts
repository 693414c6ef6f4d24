import type { ExpandOptions } from "@buildwright/expander";
import type * as ts from "typescript";
import { expandOptionsFor, findEntry, fingerprint } from "../../shared/project/settings.js";
import { isTypegenFile } from "../../shared/project/typegen-files.js";
import { expandForEditor } from "../shared/script.js";
import { configPathOf, type TypeScript } from "../../shared/whole-program/typescript.js";
import { ExpandedScript } from "./expanded-script.js";

interface Settings {
  readonly options: ExpandOptions;
  readonly key: string;
}

interface Entry {
  readonly version: string;
  readonly settings: Settings;
  readonly script: ExpandedScript | undefined;
}

/** Hands a project's language service the expanded text of each file, after the latest edit. */
export class Scripts {
  readonly #ts: TypeScript;
  readonly #project: ts.server.Project;
  readonly #entries = new WeakMap<ts.server.ScriptInfo, Entry>();
  readonly #settings = new WeakMap<ts.CompilerOptions, Settings | undefined>();
  readonly #paths = new Map<string, ts.Path>();
  /** The options of the referenced projects, by the names of their files. */
  readonly #owners = new Map<string, ts.CompilerOptions>();

  constructor(ts: TypeScript, project: ts.server.Project) {
    this.#ts = ts;
    this.#project = project;
  }

  /** Takes over the project's side of the conversation with its language service. */
  install(): void {
    const host: ts.LanguageServiceHost = this.#project;
    const getSnapshot = host.getScriptSnapshot.bind(host);
    const getVersion = host.getScriptVersion.bind(host);
    const getConfig = host.getParsedCommandLine?.bind(host);

    host.getScriptSnapshot = (fileName) => {
      const snapshot = getSnapshot(fileName);
      return snapshot && (this.get(fileName) ?? snapshot);
    };
    // Projects share parsed files by version, though they may expand them differently or not.
    host.getScriptVersion = (fileName) => {
      const version = getVersion(fileName);
      const entry = this.#entry(fileName);
      return entry?.script ? `${version}-${entry.settings.key}` : version;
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

  /** Nothing for a file that the language service sees as it is. */
  get(fileName: string): ExpandedScript | undefined {
    return this.#entry(fileName)?.script;
  }

  /** Nothing once the entry is taken out of the tsconfig, since tsserver never unloads a plugin. */
  optionsFor(fileName: string): ExpandOptions | undefined {
    return this.#settingsFor(fileName)?.options;
  }

  #settingsFor(fileName: string): Settings | undefined {
    const compilerOptions = this.#owners.get(fileName) ?? this.#project.getCompilerOptions();
    if (!this.#settings.has(compilerOptions)) {
      const options =
        findEntry(compilerOptions) &&
        expandOptionsFor(compilerOptions, configPathOf(compilerOptions), this.#ts.version);
      this.#settings.set(
        compilerOptions,
        options && { options, key: `${fingerprint(options)}-${options.projectDirectory}` },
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

    const snapshot = info.getSnapshot();
    const text = snapshot.getText(0, snapshot.getLength());
    const expansion = expandForEditor(info.fileName, text, settings.options);
    const entry = {
      version,
      settings,
      script:
        expansion && new ExpandedScript(this.#ts, info.fileName, text, expansion, settings.key),
    };
    this.#entries.set(info, entry);
    return entry;
  }
}
