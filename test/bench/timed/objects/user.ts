import { kept, time } from "../timing.js";

export interface User {
  id: number;
  name: string;
  email: string;
  age: number;
  isActive: boolean;
  role: string;
}

export function defaults(id: number): User {
  return { id, name: "Someone", email: "a@example.com", age: 20, isActive: false, role: "guest" };
}

export type Values = Record<string, number>;

export interface Contender {
  /** Builds an object of some other type. */
  other(values: Values): unknown;
  /** Sets every key. */
  full(index: number): User;
  /** Sets two keys over fresh defaults with a running number. */
  defaulted(index: number): User;
}

/** Builds eight other types first, as a real program would, and times the case that it is told. */
export function enter(contender: Contender): void {
  for (let type = 0; type < 8; type++) {
    const entries = Array.from({ length: 3 + type }, (_, key) => [`key${type}_${key}`, key]);
    const values = Object.fromEntries(entries);
    for (let index = 0; index < 500; index++) kept[index] = contender.other(values);
  }
  time(contender[process.argv[2] as "full" | "defaulted"]);
}
