import { isBroken, isEntityName } from "../../syntax.js";
import { type Code, code, echo } from "../../text/code.js";
import { angled, type Site } from "../site.js";

/** The model of the nearest ancestor with `@Builder`. Only the checker knows whether there is one. */
export function parentModel(site: Site): Code {
  const { bw, destination, target } = site;
  const { expression, typeArguments } = target.parent!;
  if (isBroken(target.parent!)) return `${bw}.NoModel`;
  if (isEntityName(expression) && destination.canCopy(target.parent!)) {
    const parent = code`typeof ${echo(expression)}`;
    if (!typeArguments?.length) return code`${bw}.DefaultModelOf<${parent}>`;
    return code`${bw}.ModelOf<${parent}, ${bw}.Instance<${parent}${angled(typeArguments.map((type) => site.copy(type)))}>>`;
  }
  const computed = !isEntityName(expression) && destination.typeOf(expression, site);
  if (computed) return code`${bw}.ModelOf<${computed}, ${site.self()}>`;
  destination.giveUp(`what ${target.name} inherits`, target.parent, target);
  return `${bw}.NoModel`;
}
