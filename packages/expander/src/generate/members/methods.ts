import * as ts from "typescript";
import type { ExpandOptions } from "../../api.js";
import { type AddedMember, addedMembers, declarationsOf } from "../../model/added-members.js";
import { findField } from "../../model/target.js";
import { isStatic, localAncestors, parentOf } from "../../syntax/classes.js";
import { at, block, type Code, code, doc, dot, join, lines, list, quote } from "../../text/code.js";
import { jsonBody } from "../json/index.js";
import { hiddenNote, type GenerateContext } from "../context.js";
import { isChain } from "../types/rules.js";
import { definitionBody } from "./definition.js";
import { methodAliases } from "./own-methods.js";
import type { AssignmentSchedule } from "./schedule.js";
import {
  type AddedMethod,
  compatibleOverload,
  declaration,
  definitionMethod,
  fitsInherited,
  signaturesOf,
} from "./signatures.js";

/**
 * Whether a parent in another file has this method too is unknown, so `override` can be neither
 * written nor left out.
 */
const MAY_OVERRIDE = "// @ts-ignore: may override";

/** A new builder that has been given the arguments of `builder(...)`. */
function startedBuilder({ parameters }: AddedMethod, context: GenerateContext): Code {
  const { target, bw } = context;
  const cache = context.variable("definition");
  const definition = `${cache} ?? ${target.className}.${definitionMethod(context)}()`;
  const fresh = `new (${definition}).Builder()`;
  if (parameters.length === 0) return fresh;
  const hasRest = parameters.some(({ key }) => findField(target, key)?.parameter?.rest);
  if (isChain(target) || hasRest) {
    const entries = parameters.map(({ key, name }) => `[${quote(key)}, ${name}]`);
    return code`${bw}.start(${definition}, [${list(entries)}])`;
  }
  const calls = parameters.map(
    ({ key, name }) => `${dot(findField(target, key)!.setter.name)}(${name})`,
  );
  return [fresh, calls];
}

/** As in a direct call, a static method's `this` is the class that it was reached through. */
function receiverOf(method: ts.MethodDeclaration, className: string): string {
  if (!isStatic(method)) return "this";
  if (ts.isPrivateIdentifier(method.name)) return className;
  return `typeof this === "function" ? this : ${className}`;
}

function entryBody(signature: AddedMethod, context: GenerateContext): Code {
  const { className, method } = context.target;
  const builder = startedBuilder(signature, context);
  if (!method) return code`return ${builder};`;
  return lines(
    code`const $started = ${builder};`,
    `$started.$self = ${receiverOf(method, className)};`,
    "return $started;",
  );
}

function toBuilderBody(context: GenerateContext): Code {
  const { bw, target } = context;
  const { className, method } = target;
  if (!method) return `return ${bw}.toBuilder(this, ${className});`;
  const receiver = ts.isPrivateIdentifier(method.name) ? className : "this.constructor";
  return `return ${bw}.toFactoryBuilder(this, ${className}.${definitionMethod(context)}(), ${receiver});`;
}

/** Whether an ancestor has a member of that name. Nothing where this file does not show it. */
function isInherited(added: AddedMethod, { target, model }: GenerateContext): boolean | undefined {
  const ancestors = localAncestors(target.owner, model.scopes);
  const isSame = ({ name, isStatic }: AddedMember): boolean =>
    name === added.name && isStatic === added.isStatic;
  const others = model.targets.filter(({ owner }) => ancestors.includes(owner));
  if (others.flatMap(addedMembers).some(isSame)) return true;
  if (ancestors.some((owner) => declarationsOf({ ...target, owner }, added).length > 0)) {
    return true;
  }
  // An abstract class's `builder` and a method's `$builder...` are not among the added members.
  const mayBeGenerated =
    others.some(({ isAbstract, parent }) => isAbstract && parent) ||
    (others.length > 0 && added.purpose === "definition");
  const hasUnseenAncestor = parentOf(ancestors.at(-1) ?? target.owner) !== undefined;
  return mayBeGenerated || hasUnseenAncestor ? undefined : false;
}

function method(
  added: AddedMethod,
  body: Code,
  context: GenerateContext,
  { implicitOverride }: ExpandOptions,
): Code {
  const inherited = isInherited(added, context);
  const words = [
    added.access !== "public" && added.access,
    added.isStatic && "static",
    inherited && "override",
  ];
  const modifiers = words.filter(Boolean).map((word) => `${word} `);
  const excuse = inherited === undefined && !implicitOverride && MAY_OVERRIDE;
  if (inherited === false || fitsInherited(added, context)) {
    return lines(doc(added.summary), excuse, block([modifiers, declaration(added)], body));
  }
  const parameters = list(added.parameters.map(({ name }) => `${name}?: any`));
  return lines(
    doc(hiddenNote("Lets this method differ from the parent's.")),
    excuse,
    code`${modifiers}${compatibleOverload(added)};`,
    doc(added.summary),
    excuse,
    code`${modifiers}${declaration(added)};`,
    excuse,
    block(code`${modifiers}${added.name}(${parameters}): any`, body),
  );
}

/** What a builder adds to the body of its class. */
export function classMembers(
  context: GenerateContext,
  schedule: AssignmentSchedule,
  options: ExpandOptions,
): Code {
  const { target } = context;
  const bodies = {
    entry: (signature: AddedMethod): Code => entryBody(signature, context),
    toBuilder: (): Code => toBuilderBody(context),
    json: (signature: AddedMethod): Code => jsonBody(signature, context, schedule),
    definition: (): Code => definitionBody(context, schedule, options),
  };
  const methods = signaturesOf(context).map((signature) =>
    method(signature, bodies[signature.purpose](signature), context, options),
  );
  return at(
    target.span,
    join(
      [
        ...methods,
        ...methodAliases(context),
        target.options.metadata && block("static", `${context.fresh("$reflect")}.$publish(this);`),
      ],
      "\n\n",
    ),
  );
}
