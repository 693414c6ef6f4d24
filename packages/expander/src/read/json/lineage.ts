// Which classes of a hierarchy have `json`, in source or compiled.
import type * as ts from "typescript";
import { isStandIn } from "../../model/added-members.js";
import type { Lookups } from "../../model/lookups.js";
import { isStatic } from "../../syntax/classes.js";
import { nameOf } from "../../syntax/nodes.js";

export function staticsNamed(owner: ts.ClassDeclaration, name: string): ts.ClassElement[] {
  return owner.members.filter((member) => isStatic(member) && nameOf(member.name) === name);
}

/** Whether version 0.2.0 compiled the class with `json`. */
export function isLegacy(node: ts.ClassDeclaration): boolean {
  return staticsNamed(node, "$json").some((member) => !isStandIn(member));
}

/** Whether the class has `json`, or had it when it was compiled. */
export function hasJson(node: ts.ClassDeclaration, { ancestry, targetOf }: Lookups): boolean {
  if (!ancestry.describe(node).isCompiled) return targetOf(node)?.options.json !== undefined;
  return isLegacy(node) || staticsNamed(node, "$jsonType").length > 0;
}

/** The class and its ancestors, nearest first. */
export function lineOf(node: ts.ClassDeclaration, { ancestry }: Lookups): ts.ClassDeclaration[] {
  return [node, ...ancestry.of(node).ancestors.map((ancestor) => ancestor.node)];
}
