import { declarationsOf } from "../../model/added-members.js";
import { isVariableName } from "../../names.js";
import { isEntityName } from "../../syntax/expressions.js";
import { at, block, type Code, code, doc, echo, lines, quote } from "../../text/code.js";
import { hiddenNote, type GenerateContext } from "../context.js";
import { builderDeclarations, builderHeading } from "./builder.js";
import { modelDeclarations } from "./model.js";
import { isParentKnown } from "./parent.js";

/** An abstract class would otherwise inherit a `builder()` that builds its concrete parent. */
function withheldEntry(context: GenerateContext): Code {
  const { bw, target, destination } = context;
  const { isAbstract, parent, options, span } = target;
  const name = options.builderMethodName;
  if (!isAbstract || !isParentKnown(context) || !isVariableName(name)) return undefined;
  const isOwn = declarationsOf(target, { name, isStatic: true }).length > 0;
  if (isOwn || !isEntityName(parent!.expression) || !destination.canCopy(parent!.expression)) {
    return undefined;
  }
  return at(
    span,
    code`const ${name}: ${bw}.Withheld<typeof ${echo(parent!.expression)}, ${quote(name)}>;`,
  );
}

/** A builder's types: those that stand beside its class, and those for the class's namespace. */
export function typeDeclarations(
  context: GenerateContext,
  isExported: boolean,
): { beside: Code; inside: Code } {
  const { isFlat, hasNamespace, stem, target } = context;
  const modifier = isFlat && isExported ? "export " : "";
  const all = at(
    target.span,
    lines(
      ...builderDeclarations(context, modifier),
      ...modelDeclarations(context).map(
        ([purpose, declaration]) =>
          declaration && lines(doc(hiddenNote(purpose)), [modifier, declaration]),
      ),
    ),
  );
  const withheld = withheldEntry(context);
  if (!isFlat) return { beside: undefined, inside: lines(all, withheld) };
  const { heading, state } = builderHeading(context, "type", `${stem}Builder`, "outer");
  return {
    beside: all,
    inside:
      hasNamespace &&
      lines(
        at(
          target.span,
          code`${heading} = ${context.outer("Builder")}${context.args([...state, ...(context.receiver ? [context.receiver] : [])])};`,
        ),
        withheld,
      ),
  };
}

export function namespaceOf(modifiers: string, className: string, members: Code[]): Code {
  return members.some(Boolean) && block(`${modifiers}namespace ${className}`, ...members);
}
