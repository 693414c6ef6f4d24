import { Builder } from "buildwright";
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
class PlainOrder {
  id!: number;
  status!: "open" | "paid";
  note?: string;
  customer!: Customer;
  address!: Address;
  lines!: Line[];
}

@Builder({ json: true })
class Order {
  id!: number;
  status!: "open" | "paid";
  note?: string;
  customer!: Customer;
  address!: Address;
  lines!: Line[];
  placed!: Date;
}

enter({ dated: (input) => Order.fromJSON(input), plain: (input) => PlainOrder.fromJSON(input) });
