import { type } from "arktype";
import { enter } from "./order.js";

const order = type({
  id: "number",
  status: "'open' | 'paid'",
  "note?": "string",
  customer: { name: "string", email: "string", isMember: "boolean" },
  address: { street: "string", city: "string", zip: "string", country: "string" },
  lines: type({ product: "string", count: "number", price: "number" }).array(),
});

// Like the other readers, it is to give a copy that has only the declared keys.
const plain = order.onDeepUndeclaredKey("delete");
const dated = order.merge({ placed: "string.date.iso.parse" }).onDeepUndeclaredKey("delete");

enter({ dated: (input) => dated.assert(input), plain: (input) => plain.assert(input) });
