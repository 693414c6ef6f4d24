import { Builder, Singular } from "buildwright";

interface Line {
  quantity: number;
  product: string;
}

@Builder({
  staged: true,
  setOnce: true,
  builderMethodName: "create",
  buildMethodName: "place",
  oneOf: [["card", "invoice"]],
})
class Order {
  @Builder.Name("by") readonly customer!: string;

  @Singular({ name: "add", required: true })
  @Builder.Convert((quantity: number, product: string) => ({ quantity, product }))
  readonly lines!: readonly Line[];

  @Builder.Name("deliverTo") readonly address!: string;
  @Builder.Name("payByCard") readonly card?: string;
  @Builder.Name("invoiceTo") readonly invoice?: string;
  @Builder.After("invoice") readonly dueInDays?: number;
}

const order = Order.create()
  .by("Corner Cafe")
  .add(2, "coffee")
  .add(1, "milk")
  .deliverTo("Oslo")
  .invoiceTo("Accounts")
  .dueInDays(30)
  .place();
console.log(
  `${order.customer}: ${order.lines.map((line) => `${line.quantity} ${line.product}`).join(", ")} to ${order.address}, due in ${order.dueInDays} days`,
);

export function sentencesThatDoNotCompile(): void {
  // @ts-expect-error an order needs a line before it has an address
  Order.create().by("Corner Cafe").deliverTo("Oslo");
  Order.create()
    .by("Corner Cafe")
    .add(1, "tea")
    .deliverTo("Oslo")
    .payByCard("ending 42")
    // @ts-expect-error only an invoice falls due
    .dueInDays(30);
  // @ts-expect-error it must be paid for in exactly one way
  Order.create().by("Corner Cafe").add(1, "tea").deliverTo("Oslo").place();
}
