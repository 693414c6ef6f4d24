import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { OnLoadResult, PartialMessage } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { Lines } from "../common/lines.js";
import { withInlineMap } from "../transform/inline-map.js";
import { SourceError, TYPESCRIPT_FILE } from "../transform/source-module.js";
import { type Options, readOptions } from "./options.js";
import { fileOf, transformFile } from "./transform.js";

/** With a location, esbuild shows the line and marks the token. It counts columns in bytes. */
function messages({ message, located }: SourceError): PartialMessage[] {
  if (located === undefined) return [{ text: message }];
  const { fileName, source } = located.module;
  const lines = new Lines(source);
  return located.diagnostics.map(({ start, length, code, message }) => {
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

async function load(fileName: string, options: Options): Promise<OnLoadResult | undefined> {
  const watchFiles = [fileName];
  try {
    const output = transformFile(fileName, await readFile(fileName, "utf8"), options, (file) =>
      watchFiles.push(file),
    );
    if (output === undefined) return undefined;
    const isTsx = fileName.endsWith(".tsx");
    return {
      contents: withInlineMap(output, pathToFileURL(fileName).href),
      loader: isTsx ? "tsx" : "ts",
      watchFiles,
    };
  } catch (error) {
    if (error instanceof SourceError) return { errors: messages(error), watchFiles };
    throw error;
  }
}

export default createEsbuildPlugin<Options | undefined, false>((given) => {
  const options = readOptions("esbuild", given);
  return {
    name: "buildwright",
    esbuild: {
      setup(build) {
        const { tsconfig, absWorkingDir = "" } = build.initialOptions;
        const settings = {
          ...options,
          tsconfig: options.tsconfig ?? (tsconfig && resolve(absWorkingDir, tsconfig)),
        };
        build.onLoad(
          { filter: TYPESCRIPT_FILE, namespace: "file" },
          ({ path, suffix, with: attributes }) =>
            fileOf(path + suffix) === undefined || attributes.type !== undefined
              ? undefined
              : load(path, settings),
        );
      },
    },
  };
});
