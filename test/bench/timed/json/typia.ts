import typia, { type tags } from "typia";
import { enter } from "./order.js";

interface PlainOrder {
  id: number;
  status: "open" | "paid";
  note?: string;
  customer: { name: string; email: string; isMember: boolean };
  address: { street: string; city: string; zip: string; country: string };
  lines: { product: string; count: number; price: number }[];
}

interface Order extends PlainOrder {
  placed: string & tags.Format<"date-time">;
}

const clone = typia.misc.createAssertClone<Order>();

function dated(input: unknown): unknown {
  const order: Omit<Order, "placed"> & { placed: string | Date } = clone(input);
  order.placed = new Date(order.placed);
  return order;
}

enter({ dated, plain: typia.misc.createAssertClone<PlainOrder>() });
