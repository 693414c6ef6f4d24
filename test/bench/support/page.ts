import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../support/project";

const PAGE = "docs/performance.md";

/** Replaces what stands between a table's markers in the performance page. */
export function fillPage(name: string, content: string): void {
  const path = join(ROOT, PAGE);
  const page = readFileSync(path, "utf8");
  const opening = `<!-- bench:${name} -->`;
  const closing = `<!-- /bench:${name} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf(closing, start);
  if (start === -1 || end === -1) {
    throw new Error(`${PAGE} has no place for this table. Add ${opening} and ${closing} to it.`);
  }
  writeFileSync(path, `${page.slice(0, start)}${opening}\n\n${content}\n\n${page.slice(end)}`);
}
