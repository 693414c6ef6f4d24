import { Builder } from "buildwright";
import type { Line } from "./create-order.dto";

@Builder({ json: { keys: "snake_case", write: true } })
export class Order {
  readonly orderID!: number;
  @Builder.Write(false) readonly email!: string;
  readonly totalCents!: number;
  readonly status: "open" | "shipped" = "open";
  readonly deliverBy?: Date;
  readonly lines!: Line[];
}
