import type { SourceMap } from "./source-maps.js";

const INLINE_MAP =
  /\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)\s*$/;

/** Readers take an inline map's source for a URL, where `#`, `%` or `C:` mean something else. */
export function withInlineMap(
  { code, map }: { readonly code: string; readonly map: SourceMap },
  sourceUrl: string,
): string {
  const json = JSON.stringify({ ...map, sources: [sourceUrl] });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`;
}

export function splitInlineMap(text: string): { code: string; map: SourceMap | undefined } {
  const match = INLINE_MAP.exec(text);
  if (match === null) return { code: text, map: undefined };
  return {
    code: text.slice(0, match.index),
    map: JSON.parse(Buffer.from(match[1]!, "base64").toString()),
  };
}

/** A compiler's output with its source map rewritten, whether it is a `.map` file or holds one inline. */
export function withMapChanged(
  path: string,
  text: string,
  change: (map: SourceMap) => SourceMap,
): string {
  const changeJson = (json: string): string => JSON.stringify(change(JSON.parse(json)));
  if (path.endsWith(".map")) return text.replace(/\{[^]*\}/, changeJson);
  return text.replace(INLINE_MAP, (comment, encoded: string) => {
    const json = changeJson(Buffer.from(encoded, "base64").toString());
    return comment.replace(encoded, Buffer.from(json).toString("base64"));
  });
}
