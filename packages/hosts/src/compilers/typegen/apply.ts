import { rmSync } from "node:fs";
import { writeWhole } from "../../shared/project/write-whole.js";
import { isForeign } from "./files.js";
import type { TypegenPlan } from "./plan.js";

/**
 * Writes and removes the planned files, except where someone else's file has taken the place since.
 */
export function applyTypegen({ write, remove }: Pick<TypegenPlan, "write" | "remove">): void {
  for (const { path, text } of write) if (!isForeign(path)) writeWhole(path, text);
  for (const path of remove) if (!isForeign(path)) rmSync(path, { force: true });
}
