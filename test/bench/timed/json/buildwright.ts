import { Builder, Singular } from "buildwright";
import { enter } from "./order.js";

@Builder({ json: true })
class Customer {
  name!: string;
  email!: string;
  isMember!: boolean;
}

@Builder({ json: true })
class Address {
  street!: string;
  city!: string;
  zip!: string;
  country!: string;
}

@Builder({ json: true })
class Line {
  product!: string;
  count!: number;
  price!: number;
}

@Builder({ json: true })
class Order {
  id!: number;
  status!: "open" | "paid";
  placed!: Date;
  note?: string;
  @Builder.Nested customer!: Customer;
  @Builder.Nested address!: Address;
  @Singular @Builder.Nested lines!: Line[];
}

enter((input) => Order.fromJSON(input));
