import * as ts from "typescript";
import type { Report } from "../catalogue.js";
import type { Target } from "../model.js";
import { hasModifier, nameOf, spanOf } from "../syntax.js";

export interface AddedMember {
  readonly name: string;
  readonly isStatic: boolean;
}

export function isStatic(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.StaticKeyword);
}

/** The members that a builder adds to its class. */
export function addedMembers({ options, method, isAbstract }: Target): AddedMember[] {
  const hasEntry = options.builderMethodName !== "" && !isAbstract;
  return [
    ...(hasEntry
      ? [{ name: options.builderMethodName, isStatic: !method || isStatic(method) }]
      : []),
    ...(method ? [] : [{ name: "$builder", isStatic: true }]),
    ...(options.toBuilder ? [{ name: "toBuilder", isStatic: false }] : []),
  ];
}

/** The class's own declarations of a member that the builder adds. */
export function rivalsOf(
  { owner, signature }: Target,
  added: AddedMember,
): (ts.ClassElement | ts.ParameterDeclaration)[] {
  const properties =
    signature?.node.parameters.filter((parameter) =>
      ts.isParameterPropertyDeclaration(parameter, signature.node),
    ) ?? [];
  return [...owner.members, ...properties].filter(
    (member) => nameOf(member.name) === added.name && isStatic(member) === added.isStatic,
  );
}

/** A `declare` member of the same name is no rival: it shows the builder to tools that do not expand, and is blanked out. */
export function isStandIn(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.DeclareKeyword);
}

/** Gives the names that cannot be added. `taken` holds what earlier builders of the class have added. */
export function checkMembers(target: Target, taken: AddedMember[], report: Report): Set<string> {
  const refused = new Set<string>();
  for (const added of addedMembers(target)) {
    const rival = rivalsOf(target, added).find((member) => !isStandIn(member));
    if (
      rival ||
      taken.some((other) => other.name === added.name && other.isStatic === added.isStatic)
    ) {
      report(
        "memberTaken",
        rival ? spanOf(rival.name!) : (target.options.spans["builderMethodName"] ?? target.span),
        { name: added.name, owner: target.className },
      );
      refused.add(added.name);
    }
    taken.push(added);
  }
  return refused;
}
