import * as ts from "typescript";
import { findField } from "../../model/target.js";
import { isStatic, parentOf } from "../../syntax/classes.js";
import { at, block, type Code, code, doc, dot, join, lines, list, quote } from "../../text/code.js";
import { jsonBody } from "../json/index.js";
import type { Subject } from "../subject.js";
import { isChain } from "../types/rules.js";
import { definitionBody } from "./definition.js";
import type { Plan } from "./plan.js";
import {
  type AddedMethod,
  compatibleOverload,
  declaration,
  definitionMethod,
  signaturesOf,
} from "./signatures.js";

/** Whether the parent has this method too is unknown here, so `override` can be neither written nor left out. */
const MAY_OVERRIDE = "// @ts-ignore: may override";

/** A new builder that has been given the arguments of `builder(...)`. */
function startedBuilder({ parameters }: AddedMethod, subject: Subject): Code {
  const { target, bw } = subject;
  const cache = subject.variable("definition");
  const definition = `${cache} ?? ${target.className}.${definitionMethod(subject)}()`;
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

function entryBody(signature: AddedMethod, subject: Subject): Code {
  const { className, method } = subject.target;
  const builder = startedBuilder(signature, subject);
  if (!method) return code`return ${builder};`;
  return lines(
    code`const $started = ${builder};`,
    `$started.$self = ${receiverOf(method, className)};`,
    "return $started;",
  );
}

function toBuilderBody(subject: Subject): Code {
  const { bw, target } = subject;
  const { className, method } = target;
  if (!method) return `return ${bw}.toBuilder(this, ${className});`;
  const receiver = ts.isPrivateIdentifier(method.name) ? className : "this.constructor";
  return `return ${bw}.toFactoryBuilder(this, ${className}.${definitionMethod(subject)}(), ${receiver});`;
}

function method(signature: AddedMethod, body: Code, isDerived: boolean): Code {
  const modifiers = `${signature.access === "public" ? "" : `${signature.access} `}${signature.isStatic ? "static " : ""}`;
  if (!isDerived) {
    return lines(doc(signature.summary), block([modifiers, declaration(signature)], body));
  }
  const parameters = list(signature.parameters.map(({ name }) => `${name}?: any`));
  return lines(
    MAY_OVERRIDE,
    code`${modifiers}${compatibleOverload(signature)};`,
    doc(signature.summary),
    MAY_OVERRIDE,
    code`${modifiers}${declaration(signature)};`,
    MAY_OVERRIDE,
    block(code`${modifiers}${signature.name}(${parameters}): any`, body),
  );
}

/** What a builder adds to the body of its class. */
export function classMembers(subject: Subject, plan: Plan): Code {
  const { target } = subject;
  const bodies = {
    entry: (signature: AddedMethod): Code => entryBody(signature, subject),
    toBuilder: (): Code => toBuilderBody(subject),
    json: (signature: AddedMethod): Code => jsonBody(signature, subject),
    definition: (): Code => definitionBody(subject, plan),
  };
  const methods = signaturesOf(subject).map((signature) =>
    method(signature, bodies[signature.purpose](signature), parentOf(target.owner) !== undefined),
  );
  return at(
    target.span,
    join(
      [
        ...methods,
        target.options.metadata && block("static", `${subject.fresh("$reflect")}.$publish(this);`),
      ],
      "\n\n",
    ),
  );
}
