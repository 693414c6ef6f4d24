import * as ts from "typescript";
import { findField } from "../../model.js";
import { parentOf } from "../../read/targets.js";
import { at, block, type Code, code, doc, dot, join, lines, list, quote } from "../../text/code.js";
import type { Site } from "../site.js";
import { isChain } from "../types/rules.js";
import { definitionBody } from "./definition.js";
import type { Plan } from "./plan.js";
import {
  compatibleOverload,
  declaration,
  definitionMethod,
  type Signature,
  signaturesOf,
} from "./signatures.js";

/** Whether the parent has this method too is unknown here, so `override` can be neither written nor left out. */
const MAY_OVERRIDE = "// @ts-ignore: may override";

function entryBody({ parameters, isStatic }: Signature, site: Site): Code {
  const { target, bw } = site;
  const { className, method } = target;
  const definition = `${site.variable("definition")} ?? ${className}.${definitionMethod(site)}()`;
  const isPlain =
    !isChain(target) && parameters.every(({ key }) => !findField(target, key)!.parameter?.rest);
  const builder =
    isPlain || parameters.length === 0
      ? [
          `new (${definition}).Builder()`,
          parameters.map(({ key, name }) => `${dot(findField(target, key)!.setter.name)}(${name})`),
        ]
      : code`${bw}.start(${definition}, [${list(parameters.map(({ key, name }) => `[${quote(key)}, ${name}]`))}])`;
  if (!method) return code`return ${builder};`;
  // As in a direct call, a static method's `this` is the class that it was reached through.
  const receiver = !isStatic
    ? "this"
    : ts.isPrivateIdentifier(method.name)
      ? className
      : `typeof this === "function" ? this : ${className}`;
  return lines(
    code`const $started = ${builder};`,
    `$started.$self = ${receiver};`,
    "return $started;",
  );
}

function method(signature: Signature, body: Code, isDerived: boolean): Code {
  const modifiers = `${signature.access === "public" ? "" : `${signature.access} `}${signature.isStatic ? "static " : ""}`;
  if (!isDerived)
    return lines(doc(signature.summary), block([modifiers, declaration(signature)], body));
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
export function classMembers(site: Site, plan: Plan): Code {
  const { target, bw } = site;
  const bodies = {
    entry: (signature: Signature): Code => entryBody(signature, site),
    toBuilder: (): Code => `return ${bw}.toBuilder(this, ${target.className});`,
    definition: (): Code => definitionBody(site, plan),
  };
  const methods = signaturesOf(site).map((signature) =>
    method(signature, bodies[signature.purpose](signature), parentOf(target.owner) !== undefined),
  );
  return at(
    target.span,
    join(
      [
        ...methods,
        target.options.metadata && block("static", `${site.fresh("$reflect")}.$publish(this);`),
      ],
      "\n\n",
    ),
  );
}
