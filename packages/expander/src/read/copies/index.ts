// What one class's generated code must say about copies: the fates that its ancestors' does not.
import * as ts from "typescript";
import {
  type Carried,
  type Copies,
  type Feed,
  NO_COPIES,
  type PutBack,
} from "../../model/copies.js";
import { dependsOn } from "../../model/flow.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import type { Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { walkWithThis } from "../../syntax/bodies.js";
import { constructorOf, propertiesOf } from "../../syntax/classes.js";
import { isSuperCall, propertyOfThis } from "../../syntax/expressions.js";
import { contains, isBroken, nameOf } from "../../syntax/nodes.js";
import { isOrdinary } from "../members/properties.js";
import { reusedResults } from "./factories.js";
import { Family, isCopied } from "./family.js";
import { Fates } from "./fates.js";
import { Sources } from "./sources.js";

/** The own properties that no field fills, and that the constructor may leave undefined. */
function unfilledProperties({ owner, fields }: Target): string[] {
  const filled = new Set(fields.filter(({ retired }) => !retired).map(({ property }) => property));
  return propertiesOf(owner)
    .filter((node) => ts.isParameter(node) || isOrdinary(node))
    .map(({ name }) => nameOf(name)!)
    .filter((name) => !filled.has(name) && !name.startsWith("#"));
}

function hasCompiledBuilder({ target, lookups }: Family): boolean {
  const { ancestors } = lookups.ancestry.of(target.owner);
  return !target.method && ancestors.some((one) => one.isCompiled && one.hasBuilder);
}

/** For a subclass of `Map` or `Set`. */
function entriesOf(family: Family): Copies["entries"] {
  const { target, lookups, flow, fields, entry } = family;
  const base = nameOf(lookups.ancestry.of(target.owner).beyond?.expression);
  if (base !== "Map" && base !== "Set") return undefined;
  const additions: ts.Node[] = [];
  if (entry) {
    walkWithThis(entry, (node) => {
      const isAddition =
        ts.isCallExpression(node) && /^(set|add)$/.test(propertyOfThis(node.expression) ?? "");
      if (isAddition)
        additions.push(ts.findAncestor(node, ({ parent }) => parent === entry.body) ?? node);
    });
  }
  const { inputs, properties } = new Sources(family, additions);
  const origins = [...flow.forwarded, { passage: "stored" as const, inputs }];
  const until = fields.filter(
    ({ input, property }) =>
      properties.has(property) || origins.some((one) => dependsOn(one, input)),
  );
  return { until: until.map(({ field }) => field.key) };
}

/** The statement of its member's body that the node is part of. */
function statementOf(node: ts.Node): ts.Statement | undefined {
  const statement = ts.findAncestor(node, ({ parent }) =>
    ts.isBlock(parent) && ts.isClassElement(parent.parent)
      ? true
      : ts.isClassElement(parent) && "quit",
  );
  return statement && !ts.isReturnStatement(statement) ? (statement as ts.Statement) : undefined;
}

/** Where the constructor needs a kept value, to compute another property from it. */
function putBacksOf(family: Family, { changes, provenance, kept }: Fates): PutBack[] {
  const isOwnDoing = (name: string): boolean =>
    changes
      .of(name)
      .some(({ node, isDuringConstruction }) => isDuringConstruction && family.isOwn(node));
  const isFed = (name: string): boolean => family.fields.some(({ property }) => property === name);
  const computed = family.properties.filter(
    (name) => !isFed(name) && !kept.has(name) && isOwnDoing(name),
  );
  const needed = new Set(computed.flatMap((name) => [...provenance.of(name).properties]));
  // What a compiled parent keeps is known only at run time.
  const mayBeKept = (name: string): boolean =>
    kept.has(name) || (hasCompiledBuilder(family) && !family.declarationOf(name));
  const superCall = constructorOf(family.target.owner)?.body!.statements.find((one) =>
    contains(one, isSuperCall),
  );
  return [...needed].filter(mayBeKept).flatMap((property): PutBack[] => {
    const last = changes
      .of(property)
      .findLast(({ node, isDuringConstruction }) => isDuringConstruction && family.isOwn(node));
    const after = last ? statementOf(last.node) : superCall;
    return after ? [{ after, property }] : [];
  });
}

/** A compiled parent's fields cannot be seen, so these go by name, and may name none. */
function withCompiledFields(family: Family, fates: Fates): Pick<Copies, "carried" | "feeds"> {
  const { carried, feeds, changes } = fates;
  if (!hasCompiledBuilder(family)) return { carried, feeds };
  const isUnseen = (name: string): boolean => !family.declarationOf(name);
  const linked = carried.map((one): Carried => {
    const field = publicName(one.property);
    return isUnseen(one.property) && !one.until.includes(field)
      ? { ...one, until: [...one.until, field] }
      : one;
  });
  const changed = changes.properties.filter((name) => isUnseen(name) && fates.depthOf(name) > 0);
  const more = changed.map((name): Feed => ({
    field: publicName(name),
    depth: fates.depthOf(name),
  }));
  return { carried: linked, feeds: [...feeds, ...more] };
}

/** All that a copy of the class needs, whoever says it. */
function wholeTable(target: Target, lookups: Lookups): Copies {
  const isKeeping =
    target.answers.some(({ kind }) => kind === "keep") ||
    target.fields.some(({ annotations }) => annotations.keep);
  const hasCopies = isCopied(target, lookups);
  if (target.method && !hasCopies) return NO_COPIES;
  const unfilled = unfilledProperties(target);
  if ((!hasCopies && !isKeeping) || isBroken(target.owner))
    return { ...NO_COPIES, madeAnew: unfilled };
  const family = new Family(target, lookups);
  const fates = new Fates(family);
  const { carried, feeds } = withCompiledFields(family, fates);
  // A subclass with `toBuilder` may come later, and may not see this class's source.
  if (!hasCopies) {
    const kept = carried.filter(
      ({ property, until }) =>
        fates.keptOrDerived.has(property) ||
        family.fields.some(({ field }) => until.includes(field.key) && field.annotations.keep) ||
        family.answerFor(property) === "keep",
    );
    return { ...NO_COPIES, carried: kept, madeAnew: unfilled };
  }
  const isLeftUndefined = (name: string): boolean =>
    !name.startsWith("#") &&
    !fates.changes
      .of(name)
      .some(({ isDuringConstruction, isLater }) => isDuringConstruction && !isLater);
  return {
    carried,
    feeds,
    entries: entriesOf(family),
    madeAnew: [
      ...new Set([
        ...unfilled,
        ...fates.madeAnew.filter(
          (name) =>
            isLeftUndefined(name) &&
            (fates.changes.of(name).length > 0 || family.answerFor(name) === "ignore"),
        ),
      ]),
    ],
    questions: fates.questions,
    ties: fates.ties,
    putBacks: putBacksOf(family, fates),
    reused: target.method ? reusedResults(target.method, lookups.scopes) : [],
  };
}

const tables = new WeakMap<Target, Copies>();

function tableOf(target: Target, lookups: Lookups): Copies {
  if (!tables.has(target)) tables.set(target, wholeTable(target, lookups));
  return tables.get(target)!;
}

export function readCopies(target: Target, lookups: Lookups): Copies {
  const table = tableOf(target, lookups);
  if (
    target.method ||
    !target.parent ||
    (table.carried.length + table.feeds.length + table.questions.length + table.madeAnew.length ===
      0 &&
      !table.entries)
  )
    return table;
  const inherited = sourceAncestors(target.owner, lookups)
    .flatMap((node) => lookups.targetOf(node) ?? [])
    .map((ancestor) => tableOf(ancestor, lookups));
  const unsaid = <Item>(
    list: (copies: Copies) => readonly Item[],
    identity: (item: Item) => unknown = (item) => item,
  ): Item[] => {
    const said = new Set(inherited.flatMap(list).map((item) => JSON.stringify(identity(item))));
    return list(table).filter((item) => !said.has(JSON.stringify(identity(item))));
  };
  const isCarriedAbove = (name: string): boolean =>
    inherited.some(({ carried }) => carried.some(({ property }) => property === name));
  const isAskedAbove = (name: string): boolean =>
    inherited.some(({ questions }) => questions.some(({ property }) => property === name));
  return {
    ...table,
    carried: unsaid(({ carried }) => carried),
    feeds: unsaid(({ feeds }) => feeds),
    madeAnew: unsaid(({ madeAnew }) => madeAnew),
    entries:
      inherited.some(({ entries }) => entries) && table.entries?.until.length === 0
        ? undefined
        : table.entries,
    questions: table.questions.filter(
      ({ topic, property }) =>
        !isAskedAbove(property) && !(topic === "private" && isCarriedAbove(property)),
    ),
  };
}
