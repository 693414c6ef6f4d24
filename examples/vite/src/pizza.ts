import { Builder, Singular } from "buildwright";

@Builder
export class Pizza {
  readonly size!: "small" | "large";
  readonly crust: string = "thin";
  @Singular readonly toppings!: string[];

  describe(): string {
    return `A ${this.size} ${this.crust} pizza with ${this.toppings.join(" and ") || "nothing on it"}`;
  }
}
