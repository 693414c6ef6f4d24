// What `@Builder.Method` adds to the builder's class and to the user's.
import * as ts from "typescript";
import { isPublic, needsArgument } from "../../syntax/classes.js";
import { isEntityName } from "../../syntax/expressions.js";
import { hasModifier, isBroken, nameOf, spanOf, startOf, textOf } from "../../syntax/nodes.js";
import { at, block, type Code, code, doc, echo, lines, list, quote } from "../../text/code.js";
import type { Edits } from "../../text/edits.js";
import { HIDDEN, type GenerateContext } from "../context.js";
import { aliasOf, overridingName } from "../types/own-methods.js";
import { methodHeader } from "./setters.js";

export function forwardingMethods({ target }: GenerateContext): Code {
  const methods = target.ownMethods.map(({ node, name }) => {
    const call = `(${target.className}.${nameOf(node.name)} as any)(this, ...args)`;
    return at(spanOf(node.name), block(methodHeader(name, "...args: any[]"), `return ${call};`));
  });
  return lines(...methods);
}

/** The method's type as it is written, if it is written whole. */
function writtenType(
  { typeParameters, parameters, type }: ts.MethodDeclaration,
  context: GenerateContext,
): Code {
  if (!type || parameters.some((parameter) => !parameter.type)) return undefined;
  const copies = parameters.map((parameter, index) => {
    const isOptional = !parameter.dotDotDotToken && !parameters.slice(index).some(needsArgument);
    const name = nameOf(parameter.name) ?? `argument${index}`;
    return code`${parameter.dotDotDotToken && "..."}${name}${isOptional && "?"}: ${echo(parameter.type!)}`;
  });
  return code`: ${context.declared([], typeParameters ?? [], true)}(${list(copies)}) => ${echo(type)}`;
}

export function methodAliases(context: GenerateContext): Code[] {
  const { className, ownMethods } = context.target;
  return ownMethods
    .filter(({ node }) => !isPublic(node))
    .map((method) => {
      const type = !isBroken(method.node) && writtenType(method.node, context);
      const header = code`static get ${aliasOf(method)}()${type}`;
      const original = `${className}.${nameOf(method.node.name)}`;
      // Inference through `exposed` loses a type parameter that only the result mentions.
      const value = type ? original : `${context.bw}.exposed(${original})`;
      return lines(doc(HIDDEN), block(header, `return ${value};`));
    });
}

/**
 * Whether a setter may be called depends on `Given`. Inside a method that is generic in `Given`,
 * the compiler cannot tell, so there `Given` becomes `string`. The order of the setters is then
 * checked where the method is called.
 */
function widenGiven({ target }: GenerateContext, edits: Edits): void {
  const hasOrder =
    target.options.setOnce || target.fields.some(({ annotations }) => annotations.after.length > 0);
  if (!hasOrder && !target.parent) return;
  for (const { node, builder } of target.ownMethods.filter((method) => !method.node.type)) {
    const given = (builder.type as ts.TypeReferenceNode).typeArguments?.at(-1);
    const isGeneric = node.typeParameters?.some(({ name }) => nameOf(name) === "Given");
    if (!given || !isGeneric || textOf(given) !== "Given") continue;
    edits.insert(startOf(given), spanOf(given), "(");
    edits.insert(given.end, spanOf(given), " | unknown) & string");
  }
}

/**
 * Turns `static override sample(...) {...}` into a getter `sample` that gives the user's method,
 * which follows under another name. The getter's type includes the parent's, as an override's must.
 */
function declareOverrides(context: GenerateContext, edits: Edits): void {
  const { bw, target } = context;
  for (const method of target.ownMethods) {
    const { node, name } = method;
    const body = overridingName(method, context);
    if (!body) continue;
    const parent = target.parent!.expression;
    const inherited = isEntityName(parent)
      ? code`${bw}.Own<typeof ${echo(parent)}, ${quote(name)}>`
      : "((this: never) => never)";
    const original = `${target.className}.${body}`;
    const isAsync = hasModifier(node, ts.SyntaxKind.AsyncKeyword);
    const moved = node.modifiers!.filter(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    for (const word of [...moved, node.asteriskToken ?? []].flat()) edits.blank(spanOf(word));
    const getter = code`(): typeof ${original} & ${inherited} { return ${original} as any; }`;
    const header = code`static ${isAsync && "async "}${node.asteriskToken && "*"}${body}`;
    edits.insert(startOf(node.name), spanOf(node.name), "get ");
    edits.insert(node.name.end, spanOf(node.name), code`${getter} ${doc(HIDDEN)} ${header}`);
  }
}

/** Edits the user's text of the methods that have `@Builder.Method`. */
export function editOwnMethods(context: GenerateContext, edits: Edits): void {
  declareOverrides(context, edits);
  widenGiven(context, edits);
}
