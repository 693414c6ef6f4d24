import { readFile } from "node:fs/promises";
import { extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "@buildwright/expander";
import type { BuildOptions, Loader, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import { getNodeValue } from "jsonc-parser";
import { createEsbuildPlugin } from "unplugin";
import type { Watch } from "../../shared/expansions/watching.js";
import { parseJsonObject } from "../../shared/project/jsonc.js";
import { Lines } from "../../shared/project/lines.js";
import { withInlineMap } from "../../shared/project/inline-map.js";
import {
  type CompilerOptions,
  SourceError,
  type SourceModule,
  TYPESCRIPT_FILE,
  withOptions,
} from "../../shared/one-file/source-module.js";
import { type Options, readOptions } from "../shared/options.js";
import { type FileOptions, fileOf, transformFile, withFieldDefault } from "../shared/transform.js";

/** With a location, esbuild shows the line and marks the token. It counts columns in bytes. */
function messages(
  { fileName, source }: SourceModule,
  diagnostics: readonly Diagnostic[],
): PartialMessage[] {
  const lines = new Lines(source);
  return diagnostics.map(({ start, length, code, message }) => {
    const { line, column } = lines.locate(start);
    const lineText = source.slice(lines.starts[line], lines.starts[line + 1]).trimEnd();
    const bytes = (from: number, to: number): number => Buffer.byteLength(lineText.slice(from, to));
    const location = {
      file: fileName,
      line: line + 1,
      column: bytes(0, column),
      length: bytes(column, column + length),
      lineText,
    };
    return { text: `${code}: ${message}`, location };
  });
}

function errors({ message, located }: SourceError): PartialMessage[] {
  return located ? messages(located.module, located.diagnostics) : [{ text: message }];
}

async function load(
  fileName: string,
  loader: Loader,
  options: FileOptions,
): Promise<OnLoadResult | undefined> {
  const watched = { watchFiles: [fileName], watchDirs: [] as string[] };
  const watch: Watch = ({ path, kind }) =>
    (kind === "missing folder" ? watched.watchDirs : watched.watchFiles).push(path);
  try {
    const text = await readFile(fileName, "utf8");
    const output = transformFile(fileName, text, options, watch);
    if (output === undefined) return undefined;
    const contents = withInlineMap(output, pathToFileURL(fileName).href);
    return { contents, loader, ...watched, warnings: messages(output.module, output.warnings) };
  } catch (error) {
    if (error instanceof SourceError) return { errors: errors(error), ...watched };
    throw error;
  }
}

/** The user's choice for the longest ending that the name has, as in `.view.ts`, or the default. */
function loaderOf(fileName: string, { loader = {} }: BuildOptions): Loader {
  const endings = Object.keys(loader).filter((ending) => ending && fileName.endsWith(ending));
  const [longest] = endings.sort((a, b) => b.length - a.length);
  if (longest !== undefined && loader[longest] !== "default") return loader[longest]!;
  return extname(fileName) === ".tsx" ? "tsx" : "ts";
}

/** With `tsconfigRaw`, esbuild compiles by it alone. The entry still comes from the file. */
function rawOptions({ tsconfigRaw }: BuildOptions): CompilerOptions | undefined {
  if (!tsconfigRaw) return undefined;
  const text = typeof tsconfigRaw === "string" ? tsconfigRaw : JSON.stringify(tsconfigRaw);
  const root = parseJsonObject("tsconfigRaw", text);
  return {
    target: undefined,
    useDefineForClassFields: undefined,
    experimentalDecorators: undefined,
    ...(root && getNodeValue(root).compilerOptions),
  };
}

function setup(build: PluginBuild, options: Options): void {
  const { initialOptions } = build;
  const { tsconfig: theirs, absWorkingDir = "" } = initialOptions;
  const tsconfig = options.tsconfig ?? (theirs && resolve(absWorkingDir, theirs));
  const raw = rawOptions(initialOptions);
  build.onLoad({ filter: TYPESCRIPT_FILE, namespace: "file" }, (request) => {
    const { path, suffix, with: attributes } = request;
    const loader = loaderOf(path, initialOptions);
    const isCode = fileOf(path + suffix) !== undefined && attributes?.type === undefined;
    if (!isCode || (loader !== "ts" && loader !== "tsx")) return undefined;
    const adapt = (opened: SourceModule): SourceModule => {
      const module = { ...(raw ? withOptions(opened, raw) : opened), hasJsx: loader === "tsx" };
      return options.transpile ? module : withFieldDefault(module, true);
    };
    return load(path, loader, { ...options, tsconfig, adapt });
  });
}

export default createEsbuildPlugin<Options | undefined, false>((given) => {
  const options = readOptions("esbuild", given);
  return { name: "buildwright", esbuild: { setup: (build) => setup(build, options) } };
});
