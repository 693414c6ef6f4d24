import type * as ts from "typescript";
import { isDeclared, isStatic, parameterProperties } from "../syntax/classes.js";
import { nameOf } from "../syntax/nodes.js";
import type { Target } from "./target.js";

export interface AddedMember {
  readonly name: string;
  readonly isStatic: boolean;
}

/** Whether the class gets `builder()`, under whatever name. */
export function hasEntry({ options, isAbstract }: Target): boolean {
  return options.builderMethodName !== "" && !isAbstract;
}

/** An abstract class can be read only as one of its subtypes. */
export function hasFromJson({ options, isAbstract }: Target): boolean {
  return !isAbstract || options.json?.subtypes !== undefined;
}

/** The comment on a generated `toJSON`. In a declaration file it tells one from a hand-written one. */
export const WRITER_SUMMARY = "Gives what `fromJSON` reads back as this instance.";

/** The members that a builder adds to its class. */
export function addedMembers(target: Target): AddedMember[] {
  const { options, method } = target;
  const added: AddedMember[] = [];
  if (hasEntry(target)) {
    added.push({ name: options.builderMethodName, isStatic: !method || isStatic(method) });
  }
  if (!method) added.push({ name: "$builder", isStatic: true });
  if (options.toBuilder) added.push({ name: "toBuilder", isStatic: false });
  if (options.json) {
    const names = hasFromJson(target) ? ["fromJSON", "tryFromJSON", "$jsonType"] : ["$jsonType"];
    added.push(...names.map((name) => ({ name, isStatic: true })));
  }
  if (target.json?.written) added.push({ name: "toJSON", isStatic: false });
  return added;
}

/** The class's own declarations of a member that the builder adds. */
export function declarationsOf(
  { owner }: Target,
  added: AddedMember,
): (ts.ClassElement | ts.ParameterDeclaration)[] {
  return [...owner.members, ...parameterProperties(owner)].filter(
    (member) => nameOf(member.name) === added.name && isStatic(member) === added.isStatic,
  );
}

/**
 * A `declare` member of that name shows the builder to tools that do not expand. It is blanked out.
 */
export function isStandIn(member: ts.Node): boolean {
  return isDeclared(member);
}

export function standInsOf(target: Target): ts.Node[] {
  return addedMembers(target).flatMap((added) => declarationsOf(target, added).filter(isStandIn));
}
