import fs from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { expansionMap } from "../../shared/project/source-maps.js";
import { readSource } from "../../shared/project/source-text.js";
import { expandFile } from "../../shared/one-file/expanded-file.js";
import { withInlineMap } from "../../shared/project/inline-map.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";

/** The text that the next read of a file gives, by the file's name. */
const pending = new Map<unknown, string>();

const { readFileSync } = fs;
fs.readFileSync = function (path, options) {
  const text = pending.get(path);
  if (text === undefined) return readFileSync(path, options);
  pending.delete(path);
  return options ? text : Buffer.from(text);
} as typeof readFileSync;

/**
 * Has the next read of a file that is being loaded give its expanded text: Playwright takes no
 * plugins, and its loader reads each file itself. Any other read, as for a code frame, gives what
 * is on disk.
 *
 * @param location a path, or a URL of any kind
 * @returns a function to call once the file is loaded, whether or not it was read
 */
export function expandNextRead(location: string): () => void {
  const fileName = location.startsWith("file:") ? fileURLToPath(location) : location;
  const isSource = TYPESCRIPT_FILE.test(fileName) && fs.existsSync(fileName);
  const file = isSource && !pending.has(fileName) && expandFile(fileName, readSource(fileName));
  if (!file) return () => {};

  const map = expansionMap(fileName, file.module.source, file.expansion);
  // Playwright's own maps name their source in this way.
  pending.set(fileName, withInlineMap({ code: file.expansion.text, map }, basename(fileName)));
  return () => void pending.delete(fileName);
}
