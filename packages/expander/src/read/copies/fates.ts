// The one place that decides what a copy does with each property: the table of "Copies" in the
// reference. A property is fed, carried, made anew, made anew from what is kept, or asked about.
import * as ts from "typescript";
import type { Carried, Feed, Question, Tie, Topic } from "../../model/copies.js";
import { isPassed } from "../../model/field.js";
import { writesTo } from "../../model/flow.js";
import { publicName } from "../../names.js";
import { isPublic } from "../../syntax/classes.js";
import { isInert, unwrap } from "../../syntax/expressions.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import { isOrdinary } from "../members/properties.js";
import { accessorWrites } from "./accessors.js";
import { cacheKind } from "./caches.js";
import { type Change, Changes } from "./changes.js";
import { type Family, isCopied, type LiveField } from "./family.js";
import { isCheckedOnEntry, isTransformed } from "./inputs.js";
import { Provenance } from "./provenance.js";
import { tiedValues, tieOf } from "./ties.js";

const keysOf = (fields: readonly LiveField[]): string[] => fields.map(({ field }) => field.key);

/** A constant, or an empty collection. */
function isBlank({ value, depth }: Change): boolean {
  if (!value || depth > 0) return false;
  const made = unwrap(value);
  const isEmpty = ts.isNewExpression(made) && /^(Map|Set)$/.test(nameOf(made.expression) ?? "");
  return isInert(made) || (isEmpty && !made.arguments?.length);
}

export class Fates {
  readonly carried: Carried[] = [];
  readonly feeds: Feed[] = [];
  readonly madeAnew: string[] = [];
  readonly questions: Question[] = [];
  readonly ties: Tie[] = [];
  /** The carried properties whose value the constructor would not make again. */
  readonly kept = new Set<string>();
  /** Those, and what is computed from them. */
  readonly keptOrDerived = new Set<string>();
  readonly changes: Changes;
  readonly provenance: Provenance;
  /** The fields whose input is lost, as a password is once it is hashed. */
  readonly #lost = new Set<LiveField>();
  /** For a property, the fields whose set accessors write it. */
  readonly #writers = new Map<string, LiveField[]>();

  constructor(private readonly family: Family) {
    this.changes = new Changes(family);
    this.provenance = new Provenance(family, this.changes);
    const withheld = family.fields.filter((live) => this.#noteAccessor(live));
    for (const live of family.fields) this.#decideField(live, withheld.includes(live));

    const fed = new Set(
      family.fields.filter((one) => !withheld.includes(one)).map(({ property }) => property),
    );
    const answered = family.answers.map(({ property }) => property);
    const others = [...new Set([...family.properties, ...answered])].filter(
      (name) => !fed.has(name),
    );
    const isKept = (name: string): boolean => family.answerFor(name) === "keep";
    for (const name of others.filter(isKept)) this.#keep(name, this.#namesakesOf(name));
    for (const name of others.filter((name) => !isKept(name))) this.#decideProperty(name);
  }

  depthOf(property: string, key?: string): number {
    const changes = this.changes.of(property);
    if (key === undefined) return Math.max(0, ...changes.map(({ depth }) => depth));
    const inKey = changes.filter((change) => (change.key ?? key) === key);
    return Math.max(0, ...inKey.map(({ depth }) => depth - 1));
  }

  /** Says whether the field's set accessor can be left out of a copy. */
  #noteAccessor(live: LiveField): boolean {
    const { written, areAll } = accessorWrites(live, this.family, this.changes);
    for (const name of written) this.#writers.set(name, [...(this.#writers.get(name) ?? []), live]);
    return areAll && !isPassed(live.field) && !live.field.accessor?.backing;
  }

  #decideField(live: LiveField, isWithheld: boolean): void {
    const { family, changes } = this;
    const { field, property, heldKey } = live;
    const feed = (how: Omit<Feed, "field">): void =>
      void this.feeds.push({ field: field.key, ...how });
    const depth = this.depthOf(property, heldKey);
    if (depth > 0) feed({ depth });
    if (isWithheld) return feed({ isWithheld });

    const isWhole = heldKey === undefined;
    const answer = field.annotations.keep ? "keep" : family.answerFor(heldKey ?? property);
    const hasInputLost = !field.annotations.obtainVia && isTransformed(live, family, changes);
    if (answer === "keep") {
      this.#keepField(live, hasInputLost);
      if (hasInputLost && isCheckedOnEntry(live, family)) this.#ask("checked", property, live);
      return;
    }
    if (field.annotations.obtainVia) return;
    const canStartAfresh = !field.required && !isPassed(field);
    if (answer === "ignore" && canStartAfresh) return feed({ isMadeAnew: true });
    const mayBeIgnored = canStartAfresh || (live.target === family.target && !isPassed(field));

    const cache = isWhole && mayBeIgnored && cacheKind(property, family, changes);
    if (cache) {
      this.#ask("cache", property, live);
      return cache === "sure" && canStartAfresh ? feed({ isMadeAnew: true }) : undefined;
    }

    const tied = isWhole ? tiedValues(property, family, changes) : [];
    if (tied.length > 0) {
      const marked = tied.filter(
        ({ change }) => change.depth === 0 && this.#isMarkedIn(change.member),
      );
      this.ties.push(
        ...marked.filter(({ node }) => family.isOwn(node)).map((one) => tieOf(one, live)),
      );
      if (marked.length > 0) feed({ mayBeTied: true });
      const isProven = tied.every(
        (one) => marked.includes(one) && one.isFunction && !one.change.isLater,
      );
      if (!isProven && mayBeIgnored) this.#ask("holdsThis", property, live);
      return;
    }

    if (!hasInputLost) return;
    this.#keepField(live, true);
    const isOwnDoing = writesTo(family.flow, property).every(({ route }) => route !== "parent");
    const isEstablished = isWhole && isOwnDoing && live.target === family.target;
    this.#ask("transformed", heldKey ?? property, live, isEstablished);
  }

  /** Whether the member's class marks the values that it ties to its instance. */
  #isMarkedIn(member: ts.ClassElement): boolean {
    const { target, ancestors, lookups } = this.family;
    const declaring = [target, ...ancestors].find(({ owner }) => owner === member.parent);
    return declaring !== undefined && isCopied(declaring, lookups);
  }

  #keepField(live: LiveField, hasInputLost: boolean): void {
    const { field, property, heldKey } = live;
    if (hasInputLost) this.#lost.add(live);
    if (heldKey !== undefined) return this.#carry(property, [live], heldKey);
    // With `keep` in `fields`, a parameter stands for the property of its name.
    const isNamesake = (name: string): boolean => publicName(name) === publicName(field.name);
    const namesake = field.annotations.keep && this.family.properties.findLast(isNamesake);
    const name = namesake || property;
    const sources = this.family.fields.filter((other) => other === live || other.property === name);
    if (hasInputLost) this.#keep(name, sources);
    else this.#carry(name, sources);
  }

  #namesakesOf(property: string): LiveField[] {
    return this.family.fields.filter(({ field }) => field.key === publicName(property));
  }

  #decideProperty(name: string): void {
    const { family, changes, provenance } = this;
    const isIgnored = family.answerFor(name) === "ignore";
    const all = changes.of(name);
    const later = all.filter(({ isLater }) => isLater);
    const made = provenance.of(name);
    const makeAnew = (topic?: Topic): void => {
      this.madeAnew.push(name);
      if (topic && !isIgnored) this.#ask(topic, name);
    };

    const tied = tiedValues(name, family, changes);
    const isProven = tied.every(({ isFunction, change }) => isFunction && !change.isLater);
    if (tied.length > 0) return makeAnew(isProven ? undefined : "holdsThis");

    const cache = cacheKind(name, family, changes);
    if (cache === "sure" || (cache && made.isMade))
      return makeAnew(family.canReach(name) ? "cache" : undefined);
    if (cache) return isIgnored ? makeAnew() : this.#ask("cache", name);

    const comesFromKept =
      [...made.properties].some((other) => this.keptOrDerived.has(other)) ||
      made.fields.some((live) => this.#lost.has(live));
    if (comesFromKept && later.length === 0) {
      this.keptOrDerived.add(name);
      return this.#carry(name, made.fields);
    }
    if (isIgnored) return makeAnew();

    const writers = this.#writers.get(name) ?? [];
    const byOthers = later.filter((change) => !this.#isByAccessor(change, writers));
    if (writers.length > 0 && (byOthers.length === 0 || made.fields.length === 0)) {
      return this.#carryState(name, made.fields);
    }
    // The run-time library carries whatever the constructor leaves undefined.
    if (!made.isMade)
      return this.#isOutOfLibrarysReach(name) ? this.#carryState(name, []) : undefined;
    if (this.#isBeyondFactory(name)) return this.#carry(name, []);

    if (later.length > 0) {
      const followsFields =
        made.fields.length > 0 && later.every((one) => provenance.isInStep(one));
      if (followsFields) return this.#carry(name, made.fields);
      if (family.canReach(name)) this.#ask("state", name);
      return this.#carryState(name, []);
    }
    if (made.isVolatile) return makeAnew(family.canReach(name) ? "volatile" : "private");
    const isHelper = all.some(({ value }) => value && ts.isNewExpression(unwrap(value)));
    if (isHelper && changes.commanded.has(name)) return makeAnew("helper");
    // It was computed from values that the original no longer has.
    if (made.fields.some((live) => provenance.isChangedLater(live)))
      return this.#carry(name, made.fields);
    if (
      all.length > 0 &&
      all.every(isBlank) &&
      made.fields.length === 0 &&
      this.#isOpenToOthers(name)
    ) {
      return this.#carry(name, [], undefined, 1);
    }
    makeAnew();
  }

  #isByAccessor({ member }: Change, writers: readonly LiveField[]): boolean {
    const names = writers.map(({ field }) => field.accessor?.name ?? field.name);
    const setters = names.flatMap((name) => this.family.codeNamed(name).filter(ts.isSetAccessor));
    return this.changes.reachedFrom(setters).has(member);
  }

  /** Whether carrying it takes more than an assignment of the same value under its key. */
  #isOutOfLibrarysReach(name: string): boolean {
    const isWritten = this.changes.of(name).length > 0;
    return (
      this.depthOf(name) > 0 || (name.startsWith("#") && isWritten) || this.#isBeyondFactory(name)
    );
  }

  /** Whether it would be a field of the class, and the factory has no say in it. */
  #isBeyondFactory(name: string): boolean {
    const { target, flow } = this.family;
    const declaration = this.family.declarationOf(name);
    if (!target.method || declaration?.parent !== target.owner) return false;
    const isWritten = writesTo(flow, name).length > 0 || this.provenance.isAssignedByFactory(name);
    return isOrdinary(declaration as ts.ClassElement) && !isWritten;
  }

  /** Whether code outside the class may assign the property, or add to its collection. */
  #isOpenToOthers(name: string): boolean {
    const declaration = this.family.declarationOf(name);
    if (!declaration || !isPublic(declaration)) return false;
    const isObject = ({ value }: Change): boolean =>
      [ts.isArrayLiteralExpression, ts.isObjectLiteralExpression, ts.isNewExpression].some((is) =>
        is(unwrap(value!)),
      );
    const isFunction = ({ value }: Change): boolean => ts.isFunctionLike(unwrap(value!));
    const changes = this.changes.of(name);
    if (changes.some(isFunction)) return false;
    return !hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword) || changes.every(isObject);
  }

  #keep(property: string, until: readonly LiveField[]): void {
    this.kept.add(property);
    this.keptOrDerived.add(property);
    this.#carry(property, until);
  }

  /** What is lost if it is not carried. */
  #carryState(name: string, until: readonly LiveField[]): void {
    if (this.family.canReach(name)) this.#carry(name, until);
    else if (!this.#writers.has(name)) this.#ask("private", name);
  }

  #carry(property: string, sources: readonly LiveField[], key?: string, leastDepth = 0): void {
    if (!this.family.canReach(property)) return;
    const until = [...new Set(keysOf([...sources, ...(this.#writers.get(property) ?? [])]))];
    const depth = Math.max(leastDepth, this.depthOf(property, key));
    this.carried.push({ property, key, until, depth });
  }

  #ask(topic: Topic, property: string, live?: LiveField, isEstablished = false): void {
    const declaration =
      live?.heldKey === undefined ? this.family.declarationOf(property) : undefined;
    this.questions.push({ topic, property, field: live?.field, declaration, isEstablished });
  }
}
