import { Builder, Singular } from "buildwright";
import type { Product } from "./prices.service";

@Builder({ json: { unknownKeys: "refuse", write: true, describe: true } })
export class Line {
  readonly product!: Product;

  /** A whole number from 1 up. */
  @Builder.Check((count: number) => Number.isInteger(count) && count > 0, "count must be 1 or more")
  readonly count: number = 1;
}

/** The pipe reads this from a request. Other code, such as a test, uses the builder. */
@Builder({ json: { keys: "snake_case", unknownKeys: "refuse" } })
export class CreateOrderDto {
  @Builder.Check((email: string) => email.includes("@"), "email must be an address")
  readonly email!: string;

  readonly deliverBy?: Date;

  @Singular({ required: true })
  @Builder.Nested
  readonly lines!: Line[];
}
