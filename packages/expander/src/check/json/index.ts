import type { Report } from "../../catalogue/index.js";
import type { Target } from "../../model/target.js";

export function checkJson(_target: Target, _report: Report): void {}
