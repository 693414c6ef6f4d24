import type * as ts from "typescript";
import { withMapChanged } from "../project/inline-map.js";
import { retarget, type SourceMap } from "../project/source-maps.js";
import { expandedFileOf } from "./substitutes.js";

/** The file that a map calls by this name. Only `outFile` puts several files in one map. */
function sourceNamed(name: string, files: readonly ts.SourceFile[]): ts.SourceFile | undefined {
  if (files.length === 1) return files[0];
  const ending = `/${name.replace(/^(\.\.\/)+/, "")}`;
  return files.find(({ fileName }) => `/${fileName}`.endsWith(ending));
}

function retargetAll(map: SourceMap, files: readonly ts.SourceFile[]): SourceMap {
  return map.sources.reduce((result, name, index) => {
    const file = sourceNamed(name, files);
    const expanded = file && expandedFileOf(file);
    return expanded ? retarget(result, expanded.source.text, expanded.expansion, index) : result;
  }, map);
}

/** Points the source maps that pass through `write` at the user's text. */
export function withMapsRetargeted(
  program: ts.Program,
  write: ts.WriteFileCallback,
): ts.WriteFileCallback {
  return (fileName, text, byteOrderMark, onError, sourceFiles, data) => {
    // The emitter passes transformed copies of the files.
    const files = sourceFiles?.map((file) => program.getSourceFile(file.fileName) ?? file) ?? [];
    const hasMap = fileName.endsWith(".map") || program.getCompilerOptions().inlineSourceMap;
    const final =
      hasMap && files.some(expandedFileOf)
        ? withMapChanged(fileName, text, (map) => retargetAll(map, files))
        : text;
    write(fileName, final, byteOrderMark, onError, sourceFiles, data);
  };
}
