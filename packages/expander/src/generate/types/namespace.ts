import { at, block, type Code, code, lines } from "../../text/code.js";
import type { Site } from "../site.js";
import { builderDeclarations, builderHeading } from "./builder.js";
import { modelDeclarations } from "./model.js";

/** A builder's types: those that stand beside its class, and those for the class's namespace. */
export function typeDeclarations(site: Site, isExported: boolean): { beside: Code; inside: Code } {
  const { isFlat, hasNamespace, stem, target } = site;
  const modifier = isFlat && isExported ? "export " : "";
  const all = at(
    target.span,
    lines(
      ...builderDeclarations(site, modifier),
      ...modelDeclarations(site).map((declaration) => declaration && [modifier, declaration]),
    ),
  );
  if (!isFlat) return { beside: undefined, inside: all };
  const { heading, state } = builderHeading(site, "type", `${stem}Builder`, "outer");
  return {
    beside: all,
    inside:
      hasNamespace &&
      at(target.span, code`${heading} = ${site.outer("Builder")}${site.args(state)};`),
  };
}

export function namespaceOf(modifiers: string, className: string, members: Code[]): Code {
  return members.some(Boolean) && block(`${modifiers}namespace ${className}`, ...members);
}
