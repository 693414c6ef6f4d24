import type * as ts from "typescript";
import { retarget, type SourceMap } from "../project/source-maps.js";
import { expandedFileOf } from "./substitutes.js";

const INLINE_MAP = "//# sourceMappingURL=data:application/json;base64,";

/** The file that a map calls by this name. Only `outFile` puts several files in one map. */
function sourceNamed(name: string, files: readonly ts.SourceFile[]): ts.SourceFile | undefined {
  if (files.length === 1) return files[0];
  const ending = `/${name.replace(/^(\.\.\/)+/, "")}`;
  return files.find(({ fileName }) => `/${fileName}`.endsWith(ending));
}

function retargetMap(json: string, files: readonly ts.SourceFile[]): string {
  const map: SourceMap = JSON.parse(json);
  const retargeted = map.sources.reduce((result, name, index) => {
    const file = sourceNamed(name, files);
    const expanded = file && expandedFileOf(file);
    return expanded ? retarget(result, expanded.source.text, expanded.expansion, index) : result;
  }, map);
  return JSON.stringify(retargeted);
}

function retargetOutput(
  fileName: string,
  text: string,
  files: readonly ts.SourceFile[],
  mapComment: number | undefined,
): string {
  if (fileName.endsWith(".map")) return retargetMap(text, files);
  if (mapComment === undefined || !text.startsWith(INLINE_MAP, mapComment)) return text;
  const start = mapComment + INLINE_MAP.length;
  const map = retargetMap(Buffer.from(text.slice(start), "base64").toString(), files);
  return text.slice(0, start) + Buffer.from(map).toString("base64");
}

/** Points the source maps that pass through `write` at the user's text. */
export function withMapsRetargeted(
  program: ts.Program,
  write: ts.WriteFileCallback,
): ts.WriteFileCallback {
  return (fileName, text, byteOrderMark, onError, sourceFiles, data) => {
    // The emitter passes transformed copies of the files.
    const files = sourceFiles?.map((file) => program.getSourceFile(file.fileName) ?? file) ?? [];
    const mapComment = (data as { sourceMapUrlPos?: number } | undefined)?.sourceMapUrlPos;
    write(
      fileName,
      files.some(expandedFileOf) ? retargetOutput(fileName, text, files, mapComment) : text,
      byteOrderMark,
      onError,
      sourceFiles,
      data,
    );
  };
}
