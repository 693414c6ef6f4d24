import type { Fix, Span } from "../../api.js";
import { type Details, diagnostic, type Warning } from "../../catalogue/index.js";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";

export type Warn = <Name extends Warning>(
  name: Name,
  where: Span,
  details: Details<Name>,
  ...fixes: Fix[]
) => void;

/** The warnings that version 0.2.0 had. Only they can be errors under `warnings: "error"`. */
const ESTABLISHED = /^BW04[0-5]$/;

/** @param isNew whether 0.2.0 was quiet in this case, although it had the warning */
export function warnerFor({ options }: Target, model: FileModel, isNew = false): Warn {
  return (name, where, details, ...fixes) => {
    const found = diagnostic(name, where, details, fixes);
    const wasGiven = ESTABLISHED.test(found.code) && !isNew;
    const isError = options.warnings === "strict" || (options.warnings === "error" && wasGiven);
    if (options.warnings !== "off") (isError ? model.diagnostics : model.warnings).push(found);
  };
}

/** Whether the class has an error, beside which a vaguer warning would only be noise. */
export function hasMistake({ owner }: Target, { diagnostics }: FileModel): boolean {
  return diagnostics.some(({ start }) => start >= owner.pos && start < owner.end);
}
