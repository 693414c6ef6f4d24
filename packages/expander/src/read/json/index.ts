import type { JsonModel } from "../../model/json.js";
import type { Target } from "../../model/target.js";
import type { ReadContext } from "../context.js";

export function readJson(
  target: Omit<Target, "json">,
  _context: ReadContext,
): JsonModel | undefined {
  return target.options.json && {};
}
