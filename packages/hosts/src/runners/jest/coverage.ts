import { type Expansion, Positions } from "@buildwright/expander";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "../../shared/project/lines.js";
import { retarget, type SourceMap } from "../../shared/project/source-maps.js";

/**
 * Maps only the user's own code. Coverage leaves out what has no mapping, so a setter that no test
 * calls does not count.
 */
export function retargetForCoverage(
  map: SourceMap,
  source: string,
  expansion: Expansion,
): SourceMap {
  const positions = new Positions(expansion);
  const lines = new Lines(expansion.text);
  const keepOwn = (segment: SourceMapSegment): SourceMapSegment => {
    if (segment.length === 1) return segment;
    const offset = lines.offsetOf({ line: segment[2], column: segment[3] });
    const { kind } = positions.segmentAt(offset);
    return kind === "source" || kind === "moved" || kind === "blank" ? segment : [segment[0]];
  };
  return retarget(
    { ...map, mappings: encode(decode(map.mappings).map((line) => line.map(keepOwn))) },
    source,
    expansion,
  );
}
