import { Builder, Singular } from "buildwright";

@Builder
export class Order {
  readonly id!: number;
  readonly email!: string;
  readonly cents!: number;
  readonly status: "open" | "shipped" = "open";
  @Singular readonly notes!: string[];
}
