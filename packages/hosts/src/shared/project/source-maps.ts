import { type Expansion, Positions } from "@buildwright/expander";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "./lines.js";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** A map from a text to itself, with a mapping at each token. */
export function identityMap(fileName: string, text: string): SourceMap {
  return tokenMap(fileName, text, text, (offset) => offset);
}

/** A map from the expanded text to the user's, for a tool to join with its compiler's map. */
export function expansionMap(fileName: string, source: string, expansion: Expansion): SourceMap {
  const positions = new Positions(expansion);
  return tokenMap(fileName, source, expansion.text, (offset) => positions.toSource(offset));
}

/** A map with a mapping at each token of `generated`. It calls `toSource` in their order. */
export function tokenMap(
  fileName: string,
  source: string,
  generated: string,
  toSource: (offset: number) => number,
): SourceMap {
  const sourceLines = new Lines(source);
  const generatedLines = new Lines(generated);
  const lines = generatedLines.starts.map((): SourceMapSegment[] => []);
  for (const { index } of generated.matchAll(/[\p{ID_Continue}$]+|\S/gu)) {
    const from = generatedLines.locate(index);
    const to = sourceLines.locate(toSource(index));
    lines[from.line]!.push([from.column, 0, to.line, to.column]);
  }
  const mappings = encode(lines);
  return { version: 3, sources: [fileName], sourcesContent: [source], names: [], mappings };
}

/** Points a map, whose source number `sourceIndex` is the expanded text, at the user's text. */
export function retarget<Map extends SourceMap>(
  map: Map,
  source: string,
  expansion: Expansion,
  sourceIndex = 0,
): Map {
  const positions = new Positions(expansion);
  const sourceLines = new Lines(source);
  const generatedLines = new Lines(expansion.text);
  const lines = decode(map.mappings);
  for (const segments of lines) {
    for (const segment of segments) {
      if (segment.length === 1 || segment[1] !== sourceIndex) continue;
      const offset = generatedLines.offsetOf({ line: segment[2], column: segment[3] });
      const { line, column } = sourceLines.locate(positions.toSource(offset));
      segment[2] = line;
      segment[3] = column;
    }
  }
  const sourcesContent = map.sourcesContent?.map((content, index) =>
    index === sourceIndex ? source : content,
  );
  return { ...map, ...(sourcesContent && { sourcesContent }), mappings: encode(lines) };
}
