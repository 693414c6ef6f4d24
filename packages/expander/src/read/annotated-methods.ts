// The methods that have `@Builder.Validate` or `@Builder.Method`.
import * as ts from "typescript";
import type { OwnMethod } from "../model/target.js";
import { isStatic, needsArgument, parametersOf } from "../syntax/classes.js";
import { docOf } from "../syntax/docs.js";
import { fileOf, hasModifier, hasSyntaxError, nameOf, spanOf } from "../syntax/nodes.js";
import { hasOverloads } from "./constructor/signature.js";
import type { ReadContext } from "./context.js";

function canValidate(member: ts.ClassElement): boolean {
  if (!ts.isMethodDeclaration(member) || nameOf(member.name) === undefined) return false;
  return !isStatic(member) && !member.asteriskToken && !parametersOf(member).some(needsArgument);
}

export function readValidators(
  owner: ts.ClassDeclaration,
  { take, report }: ReadContext,
): string[] {
  return owner.members.filter(canValidate).flatMap((member) => {
    const name = nameOf(member.name)!;
    const [use] = take(member, ({ kind }) => kind === "Validate");
    if (!use) return [];
    if (use.args?.length) {
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    }
    if (hasModifier(member, ts.SyntaxKind.AsyncKeyword)) {
      report("asynchronous", use.span, { what: `The method "${name}"` });
    }
    return [name];
  });
}

function canBeOwnMethod(member: ts.ClassElement): member is ts.MethodDeclaration {
  if (!ts.isMethodDeclaration(member) || !isStatic(member) || !member.body) return false;
  return ts.isIdentifier(member.name) || ts.isPrivateIdentifier(member.name);
}

/** Whether the type is written as something that cannot be a builder, or not at all. */
function cannotBeBuilder(
  { type, dotDotDotToken }: ts.ParameterDeclaration,
  className: string,
): boolean {
  if (!type || dotDotDotToken) return true;
  if (ts.isTypeReferenceNode(type)) return nameOf(type.typeName) === className;
  return type.kind !== ts.SyntaxKind.AnyKeyword && !ts.isIndexedAccessTypeNode(type);
}

export function readOwnMethods(
  owner: ts.ClassDeclaration,
  { take, report }: ReadContext,
): OwnMethod[] {
  const className = nameOf(owner.name)!;
  return owner.members.filter(canBeOwnMethod).flatMap((node): OwnMethod[] => {
    const [use, ...again] = take(node, ({ kind }) => kind === "Method");
    if (!use) return [];
    for (const { span, label } of again) report("repeated", span, { what: label });
    if (use.args?.length) {
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    }
    const name = nameOf(node.name)!.replace(/^#/, "");
    const [builder] = parametersOf(node);
    if (hasOverloads(node)) {
      report("overloads", use.span, { what: `The method ${className}.${name}` });
    } else if (!builder || cannotBeBuilder(builder, className)) {
      report("takesNoBuilder", spanOf(builder ?? node.name), { name, owner: className });
    } else if (!hasSyntaxError(fileOf(node), node.pos, node.body!.pos)) {
      return [{ node, name, builder, doc: docOf(node) }];
    }
    return [];
  });
}
