// What has been decided so far about the properties of one family.
import type { Carried, Feed, Question, Tie, Topic } from "../../model/copies.js";
import { type AccessorWrites, accessorWrites } from "./accessors.js";
import { Changes } from "./changes.js";
import type { Family, LiveField } from "./family.js";
import { Provenance } from "./provenance.js";

export class Decisions {
  readonly carried: Carried[] = [];
  readonly feeds: Feed[] = [];
  readonly madeAnew: string[] = [];
  readonly questions: Question[] = [];
  readonly ties: Tie[] = [];
  /** The carried properties whose value the constructor would not make again. */
  readonly kept = new Set<string>();
  /** The properties that are computed from those. */
  readonly derived = new Set<string>();
  /** The fields whose input is lost, as a password is once it is hashed. */
  readonly lost = new Set<LiveField>();

  readonly changes: Changes;
  readonly provenance: Provenance;
  readonly accessors: ReadonlyMap<LiveField, AccessorWrites>;

  constructor(readonly family: Family) {
    this.changes = new Changes(family);
    this.provenance = new Provenance(family, this.changes);
    this.accessors = new Map(
      family.fields.map((live) => [live, accessorWrites(live, family, this.changes)]),
    );
  }

  /** The fields whose set accessors write the property. */
  writersOf(property: string): LiveField[] {
    return this.family.fields.filter((live) =>
      this.accessors.get(live)!.written.includes(property),
    );
  }

  feed({ field }: LiveField, how: Omit<Feed, "field">): void {
    this.feeds.push({ field: field.key, ...how });
  }

  /** Carries the property, unless one of `sources` is set, or a set accessor writes it. */
  carry(
    property: string,
    sources: readonly LiveField[],
    { key, depth = 0 }: { key?: string; depth?: number } = {},
  ): void {
    if (!this.family.canReach(property)) return;
    const until = new Set([...sources, ...this.writersOf(property)].map(({ field }) => field.key));
    const changed = this.changes.depthOf(property, key);
    this.carried.push({ property, key, until: [...until], depth: Math.max(depth, changed) });
  }

  keep(property: string, sources: readonly LiveField[]): void {
    this.kept.add(property);
    this.carry(property, sources);
  }

  ask(topic: Topic, property: string, live?: LiveField, isEstablished = false): void {
    const isKey = live?.heldKey !== undefined;
    const declaration = isKey ? undefined : this.family.declarationOf(property);
    this.questions.push({ topic, property, field: live?.field, declaration, isEstablished });
  }
}
