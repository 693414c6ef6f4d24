// Source maps for a run that measures coverage. Coverage tools leave out code that has no mapping,
// so these map the user's own code alone, and a setter that no test calls does not count.
import { type Expansion, Positions, type SegmentKind } from "@buildwright/expander";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "../project/lines.js";
import { identityMap, retarget, type SourceMap } from "../project/source-maps.js";

const USER_TEXT: ReadonlySet<SegmentKind> = new Set(["source", "moved", "blank"]);

/**
 * The end of the condition in `field = step(this) ? given : initializer`, where only the initializer
 * is the user's. Istanbul takes the line's next mapping for `given`, and so counts that branch,
 * unless the unmapped stretch begins exactly there. So these tokens keep their mappings.
 */
const END_OF_CONDITION = /^(?:this)?\) \? .*$/;

/** Like `retarget`, for a compiler's map to the expanded text. */
export function retargetForCoverage(
  map: SourceMap,
  source: string,
  expansion: Expansion,
): SourceMap {
  const positions = new Positions(expansion);
  const lines = new Lines(expansion.text);
  const isMapped = (offset: number): boolean => {
    const { kind, generated } = positions.segmentAt(offset);
    const end = generated.start + generated.length;
    const leadsIntoUserText = (): boolean => positions.segmentAt(end).kind === "source";
    if (USER_TEXT.has(kind)) return true;
    return END_OF_CONDITION.test(expansion.text.slice(offset, end)) && leadsIntoUserText();
  };
  const keepOwn = (segment: SourceMapSegment): SourceMapSegment => {
    if (segment.length === 1) return segment;
    const offset = lines.offsetOf({ line: segment[2], column: segment[3] });
    return isMapped(offset) ? segment : [segment[0]];
  };
  const mappings = encode(decode(map.mappings).map((line) => line.map(keepOwn)));
  return retarget({ ...map, mappings }, source, expansion);
}

/** Like `expansionMap`, for a tool that compiles the expanded text itself. */
export function coverageMap(fileName: string, source: string, expansion: Expansion): SourceMap {
  return retargetForCoverage(identityMap(fileName, expansion.text), source, expansion);
}
