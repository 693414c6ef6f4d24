// Writes one order with `JSON.stringify`, through generated `toJSON` methods or hand-written ones.
import { Builder } from "buildwright";
import { time } from "../timing.js";

@Builder({ json: { write: true, keys: "snake_case" } })
class Line {
  productName!: string;
  count!: number;
  unitPrice!: number;
}

@Builder({ json: { write: true, keys: "snake_case" } })
class Order {
  orderID!: number;
  status!: "open" | "paid";
  placedAt!: Date;
  note?: string;
  labels!: Set<string>;
  lines!: Line[];
}

class HandLine {
  constructor(
    readonly productName: string,
    readonly count: number,
    readonly unitPrice: number,
  ) {}

  toJSON() {
    return { product_name: this.productName, count: this.count, unit_price: this.unitPrice };
  }
}

class HandOrder {
  constructor(
    readonly orderID: number,
    readonly status: string,
    readonly placedAt: Date,
    readonly note: string | undefined,
    readonly labels: Set<string>,
    readonly lines: HandLine[],
  ) {}

  toJSON() {
    return {
      order_id: this.orderID,
      status: this.status,
      placed_at: this.placedAt.toISOString(),
      note: this.note,
      labels: [...this.labels],
      lines: this.lines.map((line) => line.toJSON()),
    };
  }
}

const generated = Order.fromJSON({
  order_id: 7,
  status: "paid",
  placed_at: "2026-01-02T03:04:05.000Z",
  note: "Leave at the door",
  labels: ["gift", "fragile"],
  lines: [
    { product_name: "tea", count: 2, unit_price: 3.5 },
    { product_name: "cup", count: 6, unit_price: 8 },
    { product_name: "pot", count: 1, unit_price: 24.9 },
  ],
});
const { orderID, status, placedAt, note, labels, lines } = generated;
const handLines = lines.map((line) => new HandLine(line.productName, line.count, line.unitPrice));
const byHand = new HandOrder(orderID, status, placedAt, note, labels, handLines);

const order = process.argv[2] === "generated" ? generated : byHand;
time(() => JSON.stringify(order));
