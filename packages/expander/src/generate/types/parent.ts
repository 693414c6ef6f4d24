import * as ts from "typescript";
import { isEntityName, referencesIn } from "../../syntax/expressions.js";
import { isBroken } from "../../syntax/nodes.js";
import { type Code, code, echo, typeLiteral } from "../../text/code.js";
import { angled, type GenerateContext } from "../context.js";

/**
 * In a mixin the parent is a parameter, so its builder is there at run time but has no type that
 * could be read.
 */
export function isParentKnown({ target: { parent }, model }: GenerateContext): boolean {
  return (
    parent !== undefined &&
    !isBroken(parent) &&
    ![...referencesIn(parent.expression)].some((name) =>
      model.scopes.lookUp(name, parent).some(ts.isParameter),
    )
  );
}

/**
 * The model of the nearest ancestor with `@Builder`. Only the checker knows whether there is one.
 */
export function parentModel(context: GenerateContext): Code {
  const { bw, destination, target } = context;
  if (!isParentKnown(context)) return `${bw}.NoModel`;
  const { expression, typeArguments } = target.parent!;
  if (isEntityName(expression) && destination.canCopy(target.parent!)) {
    const parent = code`typeof ${echo(expression)}`;
    const types = (typeArguments ?? []).map((type) => context.copy(type));
    if (types.length === 0) return code`${bw}.ParentModel<${parent}>`;
    const byIndex = typeLiteral(types.map((type, index) => code`${`${index}`}: [${type}]`));
    return code`${bw}.ParentModel<${parent}, ${byIndex}, ${`${types.length}`}, ${bw}.Instance<${parent}${angled(types)}>>`;
  }
  const computed = !isEntityName(expression) && destination.typeOf(expression, context);
  if (computed) return code`${bw}.ModelOf<${computed}, ${context.self()}>`;
  destination.giveUp(`what ${target.name} inherits`, target.parent, target);
  return `${bw}.NoModel`;
}
