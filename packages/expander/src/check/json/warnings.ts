// What a reader of the class would expect `fromJSON` to read or check, and it does not.
import * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import { describedTypes, isOpen, type JsonMember, typesWithin } from "../../model/json.js";
import { sourceAncestors } from "../../model/lookups.js";
import type { Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { alwaysAssigned } from "../../read/flow/definite.js";
import { allMembers, helperOf } from "../../read/json/members.js";
import {
  computedMembers,
  inheritedFieldKeys,
  type InheritedMember,
  isOfPackage,
} from "../../read/members/inherited.js";
import { isOrdinary } from "../../read/members/properties.js";
import { constructorOf, instanceMembers, isPublic, membersNamed } from "../../syntax/classes.js";
import { isReference } from "../../syntax/expressions.js";
import { specifierOf } from "../../syntax/imports.js";
import { modifiersOf, nameOf, spanOf, textOf, walk } from "../../syntax/nodes.js";
import { annotate, includeName, setOption } from "../warnings/fixes.js";
import { membersOfPlainAncestors } from "../warnings/unset.js";
import { type Warn, warnerFor } from "../warnings/warn.js";
import { warnOfUntaggedUnions } from "./unions.js";

const MOST_NAMED = 5;

function quoted(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMED).map((name) => `"${name}"`);
  return shown.join(", ") + (names.length > MOST_NAMED ? " and more" : "");
}

/** Whether an input could mean the property: it is public, and no constructor decides it. */
function isData(member: InheritedMember, constructed: ReadonlySet<string>): boolean {
  const { node, name, isPublic } = member;
  if (!isPublic || isOfPackage(member) || constructed.has(name)) return false;
  if (!node || ts.isPropertySignature(node) || ts.isSetAccessor(node)) return true;
  return ts.isParameter(node) ? !member.ancestor : ts.isClassElement(node) && isOrdinary(node);
}

function plainMembers(target: Target, model: FileModel): InheritedMember[] {
  const { owner } = target;
  const isFirstBuilder = !model.ancestry.of(owner).ancestors.some(({ hasBuilder }) => hasBuilder);
  const isMapped = isFirstBuilder && helperOf(owner, model) === "mapped";
  return [
    ...membersOfPlainAncestors(target, model),
    ...(isMapped ? computedMembers(owner, model) : []),
  ];
}

function isAnnotated({ field, keys, write }: JsonMember): boolean {
  const { checks = [], convert, nonNull } = field?.annotations ?? {};
  return checks.length > 0 || [keys, write, convert, nonNull].some((one) => one !== undefined);
}

/** `PartialType(User)` passes on the properties of `User`, and not what its annotations say. */
function warnOfLostAnnotations({ json, name }: Target, model: FileModel, warn: Warn): void {
  for (const { member } of json!.entries) {
    const owner = ts.findAncestor(member.field?.inherited, ts.isClassDeclaration);
    const origin = owner && model.targetOf(owner);
    const original = origin && allMembers(origin, model).find((one) => one.name === member.name);
    if (!original || !isAnnotated(original) || isAnnotated(member)) continue;
    warn("jsonAnnotationsLost", member.span, { name, field: member.name, origin: origin.name });
  }
}

function warnOfPlainParent(target: Target, model: FileModel, warn: Warn): void {
  const { owner, options, parent, signature } = target;
  // The class has chosen what it takes from its parents.
  if (!parent || options.inherited || options.spans["inherited"]) return;
  const bodies = [owner, ...sourceAncestors(owner, model)].flatMap(
    (one) => constructorOf(one)?.body ?? [],
  );
  const constructed = new Set([
    ...bodies.flatMap((body) => [...alwaysAssigned(body)]),
    ...(signature?.flow.writes.map(({ property }) => property) ?? []),
  ]);
  const known = new Set([
    ...allMembers(target, model).map(({ name }) => name),
    ...inheritedFieldKeys(owner, model),
    ...instanceMembers(owner).map(({ name }) => publicName(nameOf(name) ?? "")),
  ]);
  const unread = plainMembers(target, model)
    .filter((member) => isData(member, constructed) && !known.has(publicName(member.name)))
    .map(({ name }) => name);
  if (unread.length === 0) return;
  const what = `${quoted([...new Set(unread)])}, which ${target.name} inherits from ${textOf(parent.expression)}`;
  const fix = "Add inherited: true to the options of @Builder, or inherited: false to keep it so";
  warn("jsonUnread", spanOf(parent), { what, fix }, setOption(target, "inherited", "true"));
}

function warnOfIndexSignature({ owner, options, name }: Target, warn: Warn): void {
  const signature = instanceMembers(owner).find(ts.isIndexSignatureDeclaration);
  if (!signature || options.json!.unknownKeys) return;
  warn("jsonUnread", spanOf(signature), {
    what: `the keys that only the index signature of ${name} declares`,
    fix: 'Put them in a field of a Record type, or say json: { unknownKeys: "ignore" }',
  });
}

function warnOfAccessors(target: Target, model: FileModel, warn: Warn): void {
  const open = allMembers(target, model).filter(isOpen);
  for (const setter of instanceMembers(target.owner).filter(ts.isSetAccessor).filter(isPublic)) {
    const name = nameOf(setter.name);
    if (name === undefined || open.some((member) => member.name === publicName(name))) continue;
    const uses = membersNamed(target.owner, name).flatMap(model.usesOn);
    if (uses.some(({ kind }) => kind === "Ignore")) continue;
    const what = `the accessor "${name}"`;
    const fix = `Add include: ["${name}"] to the options of @Builder, or put @Builder.Ignore on the accessor`;
    const fixes = [includeName(target, name), annotate(target, setter, "Ignore")];
    warn("jsonUnread", spanOf(setter.name), { what, fix }, ...fixes);
  }
}

/** The package that the decorator is imported from. */
function packageOf(decorator: ts.Decorator, { scopes }: FileModel): string | undefined {
  let head: ts.Identifier | undefined;
  walk(decorator, (node) => {
    if (!head && isReference(node)) head = node;
    return !head;
  });
  const [declaration] = head ? scopes.lookUp(ts.idText(head), decorator) : [];
  const statement = ts.findAncestor(declaration, (node) => ts.isSourceFile(node.parent ?? node));
  return statement && specifierOf(statement as ts.Statement);
}

function warnOfValidators({ owner, name }: Target, model: FileModel, warn: Warn): void {
  const members = [...owner.members, ...(constructorOf(owner)?.parameters ?? [])];
  for (const decorator of members.flatMap((member) => modifiersOf(member).filter(ts.isDecorator))) {
    const library = /^(?:@nestjs\/)?(class-validator|class-transformer)$/.exec(
      packageOf(decorator, model) ?? "",
    );
    if (library) return warn("jsonValidators", spanOf(decorator), { name, library: library[1]! });
  }
}

/** Importing a subclass loads it before its parent, which this file declares, is defined. */
function warnOfLoadOrder({ json, span, name }: Target, model: FileModel, warn: Warn): void {
  const held = typesWithin(...describedTypes(json!)).flatMap((type) =>
    "value" in type ? [type.value] : [],
  );
  for (const { node } of [...json!.subtypes, ...held]) {
    if (!model.isElsewhere(node)) continue;
    const parent = model.ancestry.of(node).ancestors.find((one) => !model.isElsewhere(one.node));
    if (!parent) continue;
    const [nested, extended] = [node, parent.node].map((one) => nameOf(one.name) ?? "a class");
    return warn("jsonLoadOrder", span, { name, nested: nested!, parent: extended! });
  }
}

export function warnOfJson(target: Target, model: FileModel): void {
  if (target.options.warnings === "off") return;
  const warn = warnerFor(target, model);
  warnOfPlainParent(target, model, warn);
  warnOfLostAnnotations(target, model, warn);
  warnOfIndexSignature(target, warn);
  warnOfAccessors(target, model, warn);
  warnOfValidators(target, model, warn);
  warnOfLoadOrder(target, model, warn);
  warnOfUntaggedUnions(target, model, warn);
}
