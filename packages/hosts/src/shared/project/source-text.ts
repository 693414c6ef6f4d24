import { readFileSync } from "node:fs";

/** Decodes a file as tsc does: UTF-16 or UTF-8 by its byte-order mark, which is dropped. */
export function decodeSource(bytes: Buffer): string {
  const evenBytes = bytes.subarray(2, bytes.length & ~1);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return evenBytes.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return Buffer.from(evenBytes).swap16().toString("utf16le");
  }
  return bytes.toString("utf8").replace(/^\uFEFF/, "");
}

/** Like tsc, it takes a file that cannot be read for a missing one. */
export function readIfPresent(path: string): string | undefined {
  try {
    return readSource(path);
  } catch {
    return undefined;
  }
}

export function readSource(path: string): string {
  return decodeSource(readFileSync(path));
}
