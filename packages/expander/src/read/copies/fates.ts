// The one place that decides what a copy does with each property: the table of "Copies" in the
// reference. A property is fed, carried, made anew, made anew from what is kept, or asked about.
import type { Topic } from "../../model/copies.js";
import { isPassed } from "../../model/field.js";
import { writesTo } from "../../model/flow.js";
import { publicName } from "../../names.js";
import { cacheKind } from "./caches.js";
import { Decisions } from "./decisions.js";
import type { Family, LiveField } from "./family.js";
import { isChangedHelper } from "./helpers.js";
import { isCheckedOnEntry, isTransformed } from "./inputs.js";
import { canBeMarked, isMadeAnewSafely, tiedValues, tieOf } from "./ties.js";

/** Whether a copy can leave the field's set accessor out, and take what that wrote instead. */
function isWithheld(live: LiveField, { accessors }: Decisions): boolean {
  const { field } = live;
  // The generated builder has a slot for a backing property, and needs no more.
  return accessors.get(live)!.areAll && !isPassed(field) && !field.accessor?.backing;
}

function keepField(live: LiveField, isInputLost: boolean, decided: Decisions): void {
  const { field, heldKey } = live;
  const { properties, fields } = decided.family;
  if (isInputLost) decided.lost.add(live);
  if (heldKey !== undefined) return decided.carry(live.property, [live], { key: heldKey });
  // With `keep` in `fields`, a parameter stands for the property of its name.
  const isNamesake = (name: string): boolean => publicName(name) === publicName(field.name);
  const property = (field.annotations.keep && properties.findLast(isNamesake)) || live.property;
  const sources = fields.filter((other) => other === live || other.property === property);
  if (isInputLost) decided.keep(property, sources);
  else decided.carry(property, sources);
}

/** A field is fed, unless what the original holds would be wrong in the copy. */
function decideField(live: LiveField, decided: Decisions): void {
  const { family, changes } = decided;
  const { field, property, heldKey } = live;
  const isOwn = live.target === family.target;
  const depth = changes.depthOf(property, heldKey);
  if (depth > 0) decided.feed(live, { depth });
  if (isWithheld(live, decided)) return decided.feed(live, { isWithheld: true });

  const { keep, obtainVia } = field.annotations;
  const answer = keep ? "keep" : family.answerFor(heldKey ?? property);
  const isInputLost = !obtainVia && isTransformed(live, family, changes);
  if (answer === "keep") {
    if (isInputLost && isCheckedOnEntry(live, family)) decided.ask("checked", property, live);
    return keepField(live, isInputLost, decided);
  }
  if (obtainVia) return;

  const canStayUnset = !field.required && !isPassed(field);
  if (answer === "ignore" && canStayUnset) return decided.feed(live, { isMadeAnew: true });
  const canBeIgnored = canStayUnset || (isOwn && !isPassed(field));
  const cache = canBeIgnored && cacheKind(property, family, changes);
  if (cache) {
    if (cache === "sure" && canStayUnset) decided.feed(live, { isMadeAnew: true });
    return decided.ask("cache", property, live);
  }

  const tied = heldKey === undefined ? tiedValues(property, family, changes) : [];
  if (tied.length > 0) {
    const marked = tied.filter((value) => canBeMarked(value, family));
    const own = marked.filter(({ node }) => family.isOwn(node));
    decided.ties.push(...own.map((value) => tieOf(value, live)));
    if (marked.length > 0) decided.feed(live, { mayBeTied: true });
    const isProven = marked.length === tied.length && tied.every(isMadeAnewSafely);
    return isProven || !canBeIgnored ? undefined : decided.ask("holdsThis", property, live);
  }

  if (canBeIgnored && isChangedHelper(property, family, changes)) {
    decided.ask("helper", property, live);
  }
  if (!isInputLost) return;
  keepField(live, true, decided);
  const isParents = writesTo(family.flow, property).some(({ route }) => route === "parent");
  decided.ask(
    "transformed",
    heldKey ?? property,
    live,
    isOwn && !isParents && heldKey === undefined,
  );
}

/** State is carried. In a parent's `#private` property it is out of reach, and that is said. */
function carryState(name: string, sources: readonly LiveField[], decided: Decisions): void {
  if (decided.family.canReach(name)) decided.carry(name, sources);
  else decided.ask("private", name);
}

/** A property that is no field is made anew, unless that would lose something. */
function decideProperty(name: string, decided: Decisions): void {
  const { family, changes, provenance } = decided;
  const isIgnored = family.answerFor(name) === "ignore";
  const made = provenance.of(name);
  const later = changes.of(name).filter(({ isLater }) => isLater);
  const makeAnew = (doubt?: Topic): void => {
    decided.madeAnew.push(name);
    if (doubt && !isIgnored) decided.ask(doubt, name);
  };

  const tied = tiedValues(name, family, changes);
  if (tied.length > 0) return makeAnew(tied.every(isMadeAnewSafely) ? undefined : "holdsThis");

  const cache = cacheKind(name, family, changes);
  // Nothing but making it anew can be done with a cache that is out of reach.
  if (cache && !family.canReach(name)) return makeAnew();
  if (cache === "sure" || (cache && (made.isMade || isIgnored))) return makeAnew("cache");
  if (cache) return decided.ask("cache", name);

  const comesFromKept =
    [...made.properties].some((other) => decided.kept.has(other)) ||
    made.fields.some((live) => decided.lost.has(live));
  if (comesFromKept && later.length === 0) {
    decided.derived.add(name);
    return decided.carry(name, made.fields);
  }
  if (isIgnored) return makeAnew();

  // A set accessor that a copy runs again fills its own storage, wherever that is.
  if (decided.writersOf(name).length > 0) return decided.carry(name, made.fields);
  if (provenance.isBeyondFactory(name)) return decided.carry(name, []);
  if (!made.isMade) {
    // The run-time library carries a plain value that the constructor has left undefined.
    const needsMore = changes.depthOf(name) > 0 || (name.startsWith("#") && later.length > 0);
    return needsMore ? carryState(name, [], decided) : undefined;
  }

  if (isChangedHelper(name, family, changes)) {
    return makeAnew(family.canReach(name) ? "helper" : "private");
  }
  if (later.length > 0) {
    const followsFields = later.every((change) => provenance.isInStep(change));
    if (followsFields) return decided.carry(name, made.fields);
    if (family.canReach(name)) decided.ask("state", name);
    return carryState(name, [], decided);
  }
  if (made.isVolatile) return makeAnew(family.canReach(name) ? "volatile" : "private");
  // It may have been computed from values that the original no longer has.
  if (made.fields.some((live) => provenance.isChangedLater(live))) {
    return decided.carry(name, made.fields);
  }
  return provenance.isLeftToOthers(name) ? decided.carry(name, [], { depth: 1 }) : makeAnew();
}

export function decideFates(family: Family): Decisions {
  const decided = new Decisions(family);
  for (const live of family.fields) decideField(live, decided);

  const fed = family.fields.filter((live) => !isWithheld(live, decided));
  const named = new Set([...family.properties, ...family.answers.map(({ property }) => property)]);
  const others = [...named].filter((name) => !fed.some(({ property }) => property === name));
  // What is kept comes first, as other properties may be computed from it.
  const kept = others.filter((name) => family.answerFor(name) === "keep");
  for (const name of kept) {
    decided.keep(
      name,
      family.fields.filter(({ field }) => field.key === publicName(name)),
    );
  }
  for (const name of others) if (!kept.includes(name)) decideProperty(name, decided);
  return decided;
}
