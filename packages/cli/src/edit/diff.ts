import { existsSync, readFileSync } from "node:fs";
import { displayPath } from "@buildwright/hosts/project";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { pendingFiles } from "./dry-run.js";
import { decodeFile } from "./text-file.js";

const NO_FILE = "/dev/null";

function diffOf(path: string, after: Buffer | null): string {
  const before = existsSync(path) ? readFileSync(path) : null;
  const isSame = before && after ? before.equals(after) : before === after;
  if (isSame) return "";
  return createTwoFilesPatch(
    before ? `a/${displayPath(path)}` : NO_FILE,
    after ? `b/${displayPath(path)}` : NO_FILE,
    before ? decodeFile(before).text : "",
    after ? decodeFile(after).text : "",
    undefined,
    undefined,
    { context: 3, headerOptions: FILE_HEADERS_ONLY },
  );
}

/** The changes of a dry run, as a unified diff against the disk. */
export function pendingDiff(): string {
  return [...(pendingFiles() ?? [])].map(([path, after]) => diffOf(path, after)).join("");
}
