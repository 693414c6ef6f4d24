import { at, block, type Code, code, lines } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { builderDeclarations, builderHeading } from "./builder.js";
import { modelDeclarations } from "./model.js";

/** A builder's types: those that stand beside its class, and those for the class's namespace. */
export function typeDeclarations(
  subject: Subject,
  isExported: boolean,
): { beside: Code; inside: Code } {
  const { isFlat, hasNamespace, stem, target } = subject;
  const modifier = isFlat && isExported ? "export " : "";
  const all = at(
    target.span,
    lines(
      ...builderDeclarations(subject, modifier),
      ...modelDeclarations(subject).map((declaration) => declaration && [modifier, declaration]),
    ),
  );
  if (!isFlat) return { beside: undefined, inside: all };
  const { heading, state } = builderHeading(subject, "type", `${stem}Builder`, "outer");
  return {
    beside: all,
    inside:
      hasNamespace &&
      at(target.span, code`${heading} = ${subject.outer("Builder")}${subject.args(state)};`),
  };
}

export function namespaceOf(modifiers: string, className: string, members: Code[]): Code {
  return members.some(Boolean) && block(`${modifiers}namespace ${className}`, ...members);
}
