import * as ts from "typescript";
import { isEntityName, referencesIn } from "../../syntax/expressions.js";
import { isBroken } from "../../syntax/nodes.js";
import { type Code, code, echo, join } from "../../text/code.js";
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
  const { expression, typeArguments } = target.parent!;
  if (!isParentKnown(context)) return `${bw}.NoModel`;
  if (isEntityName(expression) && destination.canCopy(target.parent!)) {
    const parent = code`typeof ${echo(expression)}`;
    const types = (typeArguments ?? []).map((type) => context.copy(type));
    const byIndex =
      types.length > 0
        ? code`{ ${join(
            types.map((type, index) => code`${`${index}`}: [${type}]`),
            "; ",
          )} }`
        : "object";
    return code`${bw}.ParentModel<${parent}, ${byIndex}, ${`${types.length}`}, ${bw}.Instance<${parent}${angled(types)}>>`;
  }
  const computed = !isEntityName(expression) && destination.typeOf(expression, context);
  if (computed) return code`${bw}.ModelOf<${computed}, ${context.self()}>`;
  destination.giveUp(`what ${target.name} inherits`, target.parent, target);
  return `${bw}.NoModel`;
}
