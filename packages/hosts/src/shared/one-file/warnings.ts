import type { Expansion } from "@buildwright/expander";
import { formatDiagnostic } from "../project/format.js";
import type { SourceModule } from "./source-module.js";

const printed = new Set<string>();

/** `src/a.ts(3,5): warning BW001: ...`, for each warning. */
export function warningLines(
  module: SourceModule,
  expansion: Pick<Expansion, "warnings"> | undefined,
): string[] {
  return (expansion?.warnings ?? []).map((warning) =>
    formatDiagnostic(module.fileName, module.source, warning, "warning"),
  );
}

/** For tools that have no channel for warnings. A process prints each line once. */
export function printWarnings(lines: readonly string[]): void {
  for (const line of lines) {
    if (!printed.has(line)) process.stderr.write(`${line}\n`);
    printed.add(line);
  }
}
