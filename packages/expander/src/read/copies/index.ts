// What one class's generated code says about copies: the fates that its ancestors' code does not.
import * as ts from "typescript";
import { type Carried, type Copies, type Feed, NO_COPIES } from "../../model/copies.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import type { Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { propertiesOf } from "../../syntax/classes.js";
import { isBroken, nameOf } from "../../syntax/nodes.js";
import { isOrdinary } from "../members/properties.js";
import type { Decisions } from "./decisions.js";
import { entriesOf } from "./entries.js";
import { reusedResults } from "./factories.js";
import { Family, isCopied } from "./family.js";
import { decideFates } from "./fates.js";
import { putBacksOf } from "./put-backs.js";

/** The own properties that no field fills, and that the constructor may leave undefined. */
function unfilledProperties({ owner, fields }: Target): string[] {
  const filled = new Set(fields.filter(({ retired }) => !retired).map(({ property }) => property));
  return propertiesOf(owner)
    .filter((node) => ts.isParameter(node) || isOrdinary(node))
    .map(({ name }) => nameOf(name)!)
    .filter((name) => !filled.has(name) && !name.startsWith("#"));
}

/** What is made anew, and would be taken for undeclared state where the constructor leaves it out. */
function mistakable({ madeAnew, changes, family }: Decisions): string[] {
  return madeAnew
    .filter((name) => !name.startsWith("#"))
    .filter((name) => family.answerFor(name) || changes.of(name).some(({ isLater }) => isLater));
}

/** A compiled parent's fields cannot be seen, so these go by name, and may name none. */
function withCompiledFields(decided: Decisions): Pick<Copies, "carried" | "feeds"> {
  const { family, changes } = decided;
  const carried = decided.carried.map((one): Carried => {
    const until = new Set([...one.until, publicName(one.property)]);
    return family.mayBeCompiled(one.property) ? { ...one, until: [...until] } : one;
  });
  const changed = changes.properties
    .filter((name) => family.mayBeCompiled(name))
    .map((name): Feed => ({ field: publicName(name), depth: changes.depthOf(name) }));
  return { carried, feeds: [...decided.feeds, ...changed.filter(({ depth }) => depth)] };
}

/** A class without `toBuilder` says only what it keeps, for a subclass that may have it. */
function keptAlone(target: Target, lookups: Lookups): Carried[] {
  const keptFields = target.fields.filter(({ annotations }) => annotations.keep);
  if (keptFields.length === 0 && !target.answers.some(({ kind }) => kind === "keep")) return [];
  const decided = decideFates(new Family(target, lookups));
  return withCompiledFields(decided).carried.filter(
    ({ property, until }) =>
      decided.family.answerFor(property) === "keep" ||
      decided.derived.has(property) ||
      keptFields.some(({ key }) => until.includes(key)),
  );
}

/** All that a copy of the class needs, whichever class says it. */
function wholeTable(target: Target, lookups: Lookups): Copies {
  const { method, owner } = target;
  const hasCopies = isCopied(target, lookups);
  if ((method && !hasCopies) || isBroken(owner)) return NO_COPIES;
  const unfilled = unfilledProperties(target);
  if (!hasCopies) return { ...NO_COPIES, carried: keptAlone(target, lookups), madeAnew: unfilled };
  const decided = decideFates(new Family(target, lookups));
  return {
    ...withCompiledFields(decided),
    entries: entriesOf(decided.family),
    madeAnew: [...new Set([...unfilled, ...mistakable(decided)])],
    questions: decided.questions,
    ties: decided.ties,
    putBacks: putBacksOf(decided),
    reused: method ? reusedResults(method, lookups.scopes) : [],
  };
}

const tables = new WeakMap<Target, Copies>();

function tableOf(target: Target, lookups: Lookups): Copies {
  if (!tables.has(target)) tables.set(target, wholeTable(target, lookups));
  return tables.get(target)!;
}

export function readCopies(target: Target, lookups: Lookups): Copies {
  const table = tableOf(target, lookups);
  if (target.method || !isCopied(target, lookups)) return table;
  const above = sourceAncestors(target.owner, lookups)
    .flatMap((node) => lookups.targetOf(node) ?? [])
    .map((ancestor) => tableOf(ancestor, lookups));
  const unsaid = <Item>(listOf: (copies: Copies) => readonly Item[]): Item[] => {
    const said = new Set(above.flatMap(listOf).map((item) => JSON.stringify(item)));
    return listOf(table).filter((item) => !said.has(JSON.stringify(item)));
  };
  const asked = above.flatMap(({ questions }) => questions.map(({ property }) => property));
  const carried = above.flatMap(({ carried }) => carried.map(({ property }) => property));
  return {
    ...table,
    carried: unsaid((copies) => copies.carried),
    entries: unsaid(({ entries }) => (entries ? [entries] : []))[0],
    feeds: unsaid((copies) => copies.feeds),
    madeAnew: unsaid((copies) => copies.madeAnew),
    questions: table.questions
      .filter(({ property }) => !asked.includes(property))
      .filter(({ topic, property }) => topic !== "private" || !carried.includes(property)),
  };
}
