import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { isBroken } from "../../syntax/nodes.js";
import { warnOfPropsObject } from "../props-object.js";
import { warnOfOverwriting } from "./constructor.js";
import { askAboutCopies } from "./copies.js";
import { warnOfTakeover } from "./takeover.js";
import { warnOfUnresolved } from "./unresolved.js";
import { warnOfUnsetProperties } from "./unset.js";
import { hasMistake, warnerFor } from "./warn.js";

/** Reports the traps in a builder, as its `warnings` option asks. */
export function warnAbout(target: Target, model: FileModel): void {
  if (target.options.warnings === "off" || isBroken(target.owner)) return;
  const warn = warnerFor(target, model);
  warnOfUnsetProperties(target, model);
  const isOverwriting = warnOfOverwriting(target, model);
  if (!hasMistake(target, model)) askAboutCopies(target, model);
  warnOfTakeover(target, model);
  warnOfUnresolved(target, model, warn);
  if (!hasMistake(target, model) && !isOverwriting) warnOfPropsObject(target, model, warn);
}
