// Properties that no setter reaches.
import * as ts from "typescript";
import { type FileModel, hasOtherDecorators } from "../../model/file.js";
import { NO_FLOW, writesTo } from "../../model/flow.js";
import { sourceAncestors } from "../../model/lookups.js";
import { findField, type Target } from "../../model/target.js";
import {
  computedMembers,
  declaredMembers,
  hasComputedParent,
  type InheritedMember,
  inheritedMember,
  whyUnseen,
} from "../../read/members/inherited.js";
import { constructorOf, membersNamed, parameterProperties } from "../../syntax/classes.js";
import {
  accessOf,
  isAssignment,
  isThis,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { contains, fileOf, isInstalled, nameOf, spanOf, textOf } from "../../syntax/nodes.js";
import { annotate, includeName, setOption } from "./fixes.js";
import { hasMistake, warnerFor } from "./warn.js";

function isLiteralType(type: ts.TypeNode | undefined): boolean {
  if (type && ts.isUnionTypeNode(type)) return type.types.every(isLiteralType);
  return type !== undefined && ts.isLiteralTypeNode(type);
}

function assigns(owner: ts.Node, name: string): boolean {
  return contains(owner, (node) => isAssignment(node) && propertyOfThis(node.left) === name);
}

/** Whether its class leaves the inherited property undefined. */
function staysUndefined({ name, node, isOptional }: InheritedMember): boolean {
  if (!isOptional || !node || !ts.isPropertyDeclaration(node)) return false;
  return !node.initializer && !assigns(node.parent, name);
}

/** Whether a `declare` property only gives an inherited one a narrower type. */
function onlyNarrows(node: ts.PropertyDeclaration, { owner }: Target, model: FileModel): boolean {
  const inherited = inheritedMember(nameOf(node.name)!, owner, model);
  if (!inherited) return isLiteralType(node.type) && whyUnseen(owner, model) !== undefined;
  const promisesMore = !node.questionToken && staysUndefined(inherited);
  return inherited.ancestor?.hasBuilder === true || !promisesMore;
}

/** Whether the lineage ends in a call of an installed helper, such as `PartialType(User)`. */
function endsInHelper({ owner }: Target, { ancestry, types }: FileModel): boolean {
  const { beyond } = ancestry.of(owner);
  const call = beyond && unwrap(beyond.expression);
  if (!call || !ts.isCallExpression(call)) return false;
  return types.declarationsOf(call.expression).some((node) => isInstalled(fileOf(node).fileName));
}

/** Whether 0.2.0, which saw no other file, took a `declare` property for a narrowing one. */
function wasTakenToNarrow(node: ts.PropertyDeclaration, target: Target, model: FileModel): boolean {
  const { ancestors, beyond } = model.ancestry.of(target.owner);
  const first = ancestors.find((ancestor) => model.isElsewhere(ancestor.node));
  if ((!first && !beyond) || hasOtherDecorators(node, model)) return false;
  if (isLiteralType(node.type)) return true;
  const isModel = first?.isInstalled || /Model$/.test(textOf(target.parent!.expression));
  return !isModel && (target.fields.length > 0 || target.onlyDeclared.length === 1);
}

function warnOfDeclared(target: Target, model: FileModel): boolean {
  const { flow } = target.signature ?? { flow: NO_FLOW };
  const unset = target.onlyDeclared
    .filter((node) => writesTo(flow, nameOf(node.name)!).length === 0)
    .filter((node) => !target.options.fields.some(({ name }) => name.value === nameOf(node.name)))
    .filter((node) => !target.answers.some(({ property }) => property === nameOf(node.name)))
    .filter((node) => !onlyNarrows(node, target, model));
  for (const node of unset) {
    warnerFor(target, model, wasTakenToNarrow(node, target, model))(
      "onlyDeclared",
      spanOf(node.name),
      { name: nameOf(node.name)!, owner: target.name },
      setOption(target, "declared", "true"),
      annotate(target, node, "Ignore"),
    );
  }
  return unset.length > 0;
}

/** The members of ancestors without `@Builder`. The first that has it answers for the rest. */
export function membersOfPlainAncestors(target: Target, model: FileModel): InheritedMember[] {
  const { owner } = target;
  const { ancestors } = model.ancestry.of(owner);
  const built = ancestors.findIndex(({ hasBuilder }) => hasBuilder);
  const declared = declaredMembers(owner, model);
  if (built >= 0) return declared.filter(({ ancestor }) => ancestors.indexOf(ancestor!) < built);
  if (!hasComputedParent(owner, model)) return declared;
  // A mixin passes its base's builder on. A mapped-type helper makes a class that has none.
  const isPassedOn = ({ node }: InheritedMember): boolean =>
    node !== undefined && model.targetOf(node.parent) !== undefined && !endsInHelper(target, model);
  return [...declared, ...computedMembers(owner, model).filter((member) => !isPassedOn(member))];
}

/** A property with another decorator is left to whatever that stands for, such as an ORM. */
function promisesValue({ node, isOptional, isPublic }: InheritedMember, model: FileModel): boolean {
  if (!node || !ts.isPropertyDeclaration(node) || isOptional || !isPublic) return false;
  return node.exclamationToken !== undefined && !hasOtherDecorators(node, model);
}

function warnOfInherited(target: Target, model: FileModel): boolean {
  const { owner } = target;
  const classes = [owner, ...sourceAncestors(owner, model)];
  if (mayBeSetAnywhere(target, classes)) return false;
  const isCaredFor = (name: string): boolean =>
    [...membersNamed(owner, name), ...parameterProperties(owner)].some(
      (own) => nameOf(own.name) === name,
    ) ||
    classes.some((one) => assigns(one, name)) ||
    findField(target, name) !== undefined ||
    target.answers.some(({ property }) => property === name);
  const members = membersOfPlainAncestors(target, model);
  const unset = members
    .filter((member) => members.find(({ name }) => name === member.name) === member)
    .filter((member) => promisesValue(member, model) && !isCaredFor(member.name));
  for (const { name, node, ancestor } of unset) {
    const isNew = !ancestor || model.isElsewhere(node!);
    warnerFor(target, model, isNew)(
      "leftUndefined",
      spanOf(target.parent!),
      { name, parent: nameOf(ancestor?.node.name) ?? textOf(target.parent!) },
      includeName(target, name),
      setOption(target, "inherited", "true"),
    );
  }
  return unset.length > 0;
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

function hasNothingToSet(target: Target, model: FileModel): boolean {
  if (target.fields.some(({ retired }) => !retired) || target.isAbstract) return false;
  if (target.signature?.options?.unresolved !== undefined) return false;
  if (target.method) return target.signature?.options !== undefined;
  const { ancestors, beyond } = model.ancestry.of(target.owner);
  return (
    !ancestors.some(({ hasBuilder }) => hasBuilder) && (!beyond || endsInHelper(target, model))
  );
}

export function warnOfUnsetProperties(target: Target, model: FileModel): void {
  const { owner, method, span, name } = target;
  const hasDeclared = warnOfDeclared(target, model);
  const hasInherited = !method && warnOfInherited(target, model);
  if (hasDeclared || hasInherited || hasMistake(target, model) || !hasNothingToSet(target, model)) {
    return;
  }
  const isNew =
    !method && model.ancestry.of(owner).ancestors.some(({ node }) => model.isElsewhere(node));
  warnerFor(target, model, isNew)("noFields", span, { name });
}
