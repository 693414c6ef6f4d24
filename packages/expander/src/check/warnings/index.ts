import type { Fix, Span } from "../../api.js";
import { type Details, diagnostic, type Warning } from "../../catalogue/index.js";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { isBroken } from "../../syntax/nodes.js";
import { warnOfFeedingBack, warnOfOverwriting } from "./constructor.js";
import { warnOfTakeover } from "./takeover.js";
import { warnOfUnsetProperties } from "./unset.js";

export type Warn = <Name extends Warning>(
  name: Name,
  where: Span,
  details: Details<Name>,
  ...fixes: Fix[]
) => void;

/** Reports the traps in a builder, as its `warnings` option asks. */
export function warnAbout(target: Target, model: FileModel): void {
  const level = target.options.warnings;
  if (level === "off" || isBroken(target.owner)) return;
  const found = level === "error" ? model.diagnostics : model.warnings;
  const warn: Warn = (name, where, details, ...fixes) => {
    found.push({ ...diagnostic(name, where, details), fixes });
  };
  warnOfUnsetProperties(target, model, warn);
  warnOfOverwriting(target, warn);
  warnOfFeedingBack(target, model, warn);
  warnOfTakeover(target, model, warn);
}
