import { z } from "zod";
import { enter } from "./order.js";

const plain = z.object({
  id: z.number(),
  status: z.enum(["open", "paid"]),
  note: z.string().optional(),
  customer: z.object({ name: z.string(), email: z.string(), isMember: z.boolean() }),
  address: z.object({ street: z.string(), city: z.string(), zip: z.string(), country: z.string() }),
  lines: z.array(z.object({ product: z.string(), count: z.number(), price: z.number() })),
});

const dated = plain.extend({ placed: z.iso.datetime().transform((text) => new Date(text)) });

enter({ dated: (input) => dated.parse(input), plain: (input) => plain.parse(input) });
