// Properties that no setter reaches.
import * as ts from "typescript";
import { type FileModel, hasOtherDecorators } from "../../model/file.js";
import { NO_FLOW, writesTo } from "../../model/flow.js";
import { findField, type Target } from "../../model/target.js";
import {
  constructorOf,
  instanceMembers,
  isPublic,
  membersNamed,
  parameterProperties,
} from "../../syntax/classes.js";
import { accessOf, isAssignment, isThis, propertyOfThis } from "../../syntax/expressions.js";
import { contains, nameOf, spanOf, textOf } from "../../syntax/nodes.js";
import { type Ancestry, ancestryOf, classTarget } from "./ancestry.js";
import { annotate, includeName, setOption } from "./fixes.js";
import type { Warn } from "./warn.js";

function isLiteralType(type: ts.TypeNode | undefined): boolean {
  if (type && ts.isUnionTypeNode(type)) return type.types.every(isLiteralType);
  return type !== undefined && ts.isLiteralTypeNode(type);
}

function declares(ancestor: ts.ClassDeclaration, name: string): boolean {
  const members = [...membersNamed(ancestor, name), ...parameterProperties(ancestor)];
  return members.some((member) => nameOf(member.name) === name);
}

/** Whether it says that a property is there which its ancestor leaves undefined. */
function promisesMore(node: ts.PropertyDeclaration, ancestor: ts.ClassDeclaration): boolean {
  const name = nameOf(node.name)!;
  const inherited = membersNamed(ancestor, name).find(ts.isPropertyDeclaration);
  if (node.questionToken || !inherited?.questionToken || inherited.initializer) return false;
  return !assigns(ancestor, name);
}

function assigns(owner: ts.ClassDeclaration, name: string): boolean {
  return contains(owner, (node) => isAssignment(node) && propertyOfThis(node.left) === name);
}

/** Whether a `declare` property only narrows an inherited one. Across files, that is a guess. */
function seemsToNarrow(
  node: ts.PropertyDeclaration,
  target: Target,
  ancestry: Ancestry,
  model: FileModel,
): boolean {
  const { local, unseen, isFromPackage } = ancestry;
  const name = nameOf(node.name)!;
  const declaring = local.find((ancestor) => declares(ancestor, name));
  if (declaring) {
    return classTarget(declaring, model) !== undefined || !promisesMore(node, declaring);
  }
  if (!unseen || hasOtherDecorators(node, model)) return false;
  if (isLiteralType(node.type)) return true;
  // An ORM's model has its columns as `declare` properties, and little else.
  if (isFromPackage || /Model$/.test(textOf(unseen))) return false;
  return target.fields.length > 0 || target.onlyDeclared.length === 1;
}

function warnOfDeclared(target: Target, ancestry: Ancestry, model: FileModel, warn: Warn): boolean {
  const { flow } = target.signature ?? { flow: NO_FLOW };
  const unset = target.onlyDeclared
    .filter((node) => writesTo(flow, nameOf(node.name)!).length === 0)
    .filter((node) => !target.options.fields.some(({ name }) => name.value === nameOf(node.name)))
    .filter((node) => !target.kept.some(({ property }) => property === nameOf(node.name)))
    .filter((node) => !seemsToNarrow(node, target, ancestry, model));
  for (const node of unset) {
    const details = { name: nameOf(node.name)!, owner: target.name };
    warn(
      "onlyDeclared",
      spanOf(node.name),
      details,
      setOption(target, "declared", "true"),
      annotate(target, node, "Ignore"),
    );
  }
  return unset.length > 0;
}

/** Ancestors without `@Builder`, up to the first that has it, which answers for the rest. */
function warnOfInherited(
  target: Target,
  { local }: Ancestry,
  model: FileModel,
  warn: Warn,
): boolean {
  const built = local.findIndex((ancestor) => classTarget(ancestor, model));
  const plain = built < 0 ? local : local.slice(0, built);
  const classes = [target.owner, ...local];
  if (mayBeSetAnywhere(target, classes)) return false;
  let warned = false;
  for (const [level, ancestor] of plain.entries()) {
    for (const node of instanceMembers(ancestor).filter(ts.isPropertyDeclaration)) {
      const name = nameOf(node.name);
      if (
        name === undefined ||
        !node.exclamationToken ||
        !isPublic(node) ||
        hasOtherDecorators(node, model)
      ) {
        continue;
      }
      const isRedeclared = classes.slice(0, level + 1).some((child) => declares(child, name));
      const isAssigned = classes.some((owner) => assigns(owner, name));
      const isCaredFor =
        findField(target, name) || target.kept.some(({ property }) => property === name);
      if (isRedeclared || isAssigned || isCaredFor) continue;
      warn(
        "leftUndefined",
        spanOf(target.parent!),
        { name, parent: nameOf(ancestor.name)! },
        includeName(target, name),
      );
      warned = true;
    }
  }
  return warned;
}

function handsOutInstance(node: ts.Node): boolean {
  if (ts.isElementAccessExpression(node)) return isThis(node.expression) && !accessOf(node);
  return ts.isCallExpression(node) && node.arguments.some(isThis);
}

/** Whether a constructor hands the instance to code that may set any property. */
function mayBeSetAnywhere({ signature }: Target, classes: readonly ts.ClassDeclaration[]): boolean {
  if (signature?.options) {
    // The options object has only what the builder puts in.
    const { flow, options } = signature;
    return flow.isOpen || flow.spreads.some(({ parameter }) => parameter !== options.index);
  }
  const constructors = classes.flatMap((owner) => constructorOf(owner) ?? []);
  return constructors.some((node) => contains(node, handsOutInstance));
}

function hasNothingToSet(
  target: Target,
  { local, unseen, isFromPackage }: Ancestry,
  model: FileModel,
): boolean {
  if (target.fields.some(({ retired }) => !retired) || target.isAbstract) return false;
  if (target.method) return target.signature?.options !== undefined;
  if (local.some((ancestor) => classTarget(ancestor, model))) return false;
  // A mapped-type helper such as `PartialType(...)` makes a class that has no builder.
  return !unseen || (isFromPackage && ts.isCallExpression(unseen));
}

export function warnOfUnsetProperties(target: Target, model: FileModel, warn: Warn): void {
  const ancestry = ancestryOf(target, model);
  const hasDeclared = warnOfDeclared(target, ancestry, model, warn);
  const hasInherited = !target.method && warnOfInherited(target, ancestry, model, warn);
  const hasMistake = model.diagnostics.some(
    ({ start }) => start >= target.owner.pos && start < target.owner.end,
  );
  const isExplained = hasDeclared || hasInherited || hasMistake;
  if (!isExplained && hasNothingToSet(target, ancestry, model)) {
    warn("noFields", target.span, { name: target.name });
  }
}
