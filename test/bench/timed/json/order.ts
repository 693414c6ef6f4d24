import assert from "node:assert/strict";
import { time } from "../timing.js";

/** Twenty values. */
const ORDER = {
  id: 7,
  status: "paid",
  placed: "2026-01-02T03:04:05.000Z",
  note: "Leave at the door",
  customer: { name: "Ada", email: "ada@example.com", isMember: true },
  address: { street: "1 High Street", city: "Leeds", zip: "LS1 1AA", country: "GB" },
  lines: [
    { product: "tea", count: 2, price: 3.5 },
    { product: "cup", count: 6, price: 8 },
    { product: "pot", count: 1, price: 24.9 },
  ],
};

const WRONG_VALUES = [
  { id: "7" },
  { status: "lost" },
  { placed: "soon" },
  { note: 1 },
  { customer: undefined },
  { customer: { ...ORDER.customer, isMember: "yes" } },
  { address: { ...ORDER.address, zip: undefined } },
  { lines: [...ORDER.lines, { product: "jug", count: "1", price: 5 }] },
];

const received = (value: object): unknown => JSON.parse(JSON.stringify(value));

type Reader = (input: unknown) => unknown;

/** Sees that a reader does check its input, and times it. The argument says which order it gets. */
export function enter(readers: { dated: Reader; plain: Reader }): void {
  const hasDate = process.argv[2] === "dated";
  const read = hasDate ? readers.dated : readers.plain;
  const order = hasDate ? ORDER : { ...ORDER, placed: undefined };
  for (const wrong of WRONG_VALUES.filter((one) => hasDate || !("placed" in one))) {
    assert.throws(() => read(received({ ...order, ...wrong })), JSON.stringify(wrong));
  }
  const input = received(order);
  time(() => read(input));
}
