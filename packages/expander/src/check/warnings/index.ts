import type { Fix, Span } from "../../api.js";
import { type Details, diagnostic, type Warning } from "../../catalogue/index.js";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { isNarrowing } from "../../read/members/properties.js";
import { isBroken, nameOf, spanOf } from "../../syntax/nodes.js";
import { annotate } from "./fixes.js";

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
  if (target.parent || target.method) return;
  for (const member of target.owner.members.filter(isNarrowing)) {
    const details = { name: nameOf(member.name)!, owner: target.name };
    warn("onlyDeclared", spanOf(member.name), details, annotate(target, member, "Ignore"));
  }
}
