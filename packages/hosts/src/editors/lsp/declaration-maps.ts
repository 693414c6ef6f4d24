// A library's declaration map counts in the user's text, and the compiler sees the expanded one. So
// the compiler is given another map, which pairs each name with its twin in the expanded text.
import { dirname, resolve } from "node:path";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Span } from "@buildwright/expander";
import { withSlashes } from "../../shared/project/paths.js";
import { endOf } from "../shared/spans.js";
import { namesByPath } from "../shared/twins.js";
import { bundledCompiler } from "../../shared/project/bundled-compiler.js";
import { type Document, readIfThere } from "./document.js";

/** The sources that a declaration file's map names. A bundled file has several. */
export function sourcesOfDeclarations(fileName: string): string[] {
  try {
    const { sourceRoot = "", sources } = JSON.parse(readIfThere(`${fileName}.map`) ?? "");
    return (sources as string[]).map((source) => resolve(dirname(fileName), sourceRoot, source));
  } catch {
    // The compiler does not follow such a map either.
    return [];
  }
}

/** Where the map leads a name that the source has not, such as one in an inferred type. */
export const isWithoutTwin = ({ script }: Document, { start }: Span): boolean =>
  start === script?.expansion.text.length;

/** An offset in the declarations, and the one in the source that it stands for. */
type Pair = readonly [declarations: number, source: number];

/** For an offset without a pair, the compiler takes the next one that has a pair, in both directions. */
function pairsOf(source: Document, declarations: Document): Pair[] {
  const ts = bundledCompiler();
  const twins = namesByPath(ts, source.parsed);
  const nowhere = { start: source.expanded.content.length, length: 0 };
  const ofNames = new Map([[0, 0]]);
  const ofDeclarations = new Map<number, number>();
  // Without these, a name that is not compiled, such as `#id`, would count as the name after it.
  const stops: Pair[] = [];
  for (const [path, { span, declaration }] of namesByPath(ts, declarations.parsed)) {
    const twin = twins.get(path);
    const target = twin?.span ?? nowhere;
    ofNames.set(span.start, target.start).set(endOf(span), endOf(target));
    if (twin) stops.push([declarations.source.content.length, Math.max(0, target.start - 1)]);
    if (declaration && twin?.declaration) {
      ofDeclarations.set(endOf(declaration), endOf(twin.declaration));
    }
  }
  return [...new Map([...ofDeclarations, ...ofNames]), ...stops].sort(([a], [b]) => a - b);
}

/** The text of a declaration file, with a map to the expanded text of its source at the end. */
export function withMapTo(source: Document, declarations: Document): string {
  const lines: SourceMapSegment[][] = [];
  for (const [offset, twinOffset] of pairsOf(source, declarations)) {
    const from = declarations.source.positionAt(offset);
    const to = source.expanded.positionAt(twinOffset);
    while (lines.length <= from.line) lines.push([]);
    lines[from.line]!.push([from.character, 0, to.line, to.character]);
  }
  return withMap(declarations, [withSlashes(source.fileName)], encode(lines));
}

/** The text of a declaration file, with a map that leads nowhere. */
export const withEmptyMap = (declarations: Document): string => withMap(declarations, [], "");

function withMap({ fileName, source }: Document, sources: string[], mappings: string): string {
  const map = JSON.stringify({
    version: 3,
    file: withSlashes(fileName),
    sources,
    names: [],
    mappings,
  });
  const url = `data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  return `${source.content}\n//# sourceMappingURL=${url}`;
}
