import type { Alternatives, JsonType, Reader, SingleType, ValueKind } from "../model.js";
import { demandOf, kindOf, membersOf } from "../values.js";
import { NO_MATCH, objectChooser } from "./tags.js";
import { readFullest } from "./trials.js";

function chooserFor(kind: ValueKind | undefined, all: readonly SingleType[]): Reader {
  const members = all.filter(({ takes }) => takes.includes(kind!));
  const demand = demandOf(all);
  if (members.length === 0) return (_, reading) => reading.fail(demand);
  // The whole union's demand says more than that of one list of literals.
  if (members.length === 1 && members[0]!.kind !== "literals") return members[0]!.read;
  if (kind === "object") return objectChooser(members);
  const readers = members.map(({ read }) => read);
  if (kind === "array") return (value, reading) => readFullest(readers, value, reading, NO_MATCH);

  const literals = new Set(members.flatMap((member) => ("values" in member ? member.values : [])));
  return (value, reading) =>
    literals.has(value) ? value : readFullest(readers, value, reading, demand);
}

/** A union whose members are looked up on first use. */
export function unionOf(members: () => readonly JsonType[]): Alternatives {
  const choosers = new Map<ValueKind | undefined, Reader>();
  const union: Alternatives = {
    kind: "union",
    members,
    read(value, reading) {
      const kind = kindOf(value);
      let choose = choosers.get(kind);
      if (!choose) choosers.set(kind, (choose = chooserFor(kind, [...new Set(membersOf(union))])));
      return reading.trial ? reading.trial.once(choose, value, reading) : choose(value, reading);
    },
  };
  return union;
}

/**
 * Chooses among the members by the value's kind, then by tags. Where that leaves one, its own
 * problems are reported. Otherwise the members that are left are tried.
 */
export function jsonUnion(...members: JsonType[]): Alternatives {
  return unionOf(() => members);
}
