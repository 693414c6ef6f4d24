// The least that makes the same instances: it stops at the first problem without saying which, and
// does not look at prototypes, depth or the form of a date.
import { enter } from "./order.js";

type Input = Record<string, unknown>;

function fail(): never {
  throw new Error("invalid");
}

const text = (value: unknown): string => (typeof value === "string" ? value : fail());
const number = (value: unknown): number => (Number.isFinite(value) ? (value as number) : fail());

class Customer {
  name!: string;
  email!: string;
  isMember!: boolean;
}

class Address {
  street!: string;
  city!: string;
  zip!: string;
  country!: string;
}

class Line {
  product!: string;
  count!: number;
  price!: number;
}

class PlainOrder {
  id!: number;
  status!: "open" | "paid";
  note?: string;
  customer!: Customer;
  address!: Address;
  lines!: Line[];
}

function customerFrom(input: Input): Customer {
  const customer = new Customer();
  customer.name = text(input.name);
  customer.email = text(input.email);
  customer.isMember = typeof input.isMember === "boolean" ? input.isMember : fail();
  return customer;
}

function addressFrom(input: Input): Address {
  const address = new Address();
  address.street = text(input.street);
  address.city = text(input.city);
  address.zip = text(input.zip);
  address.country = text(input.country);
  return address;
}

function lineFrom(input: Input): Line {
  const line = new Line();
  line.product = text(input.product);
  line.count = number(input.count);
  line.price = number(input.price);
  return line;
}

function plain(value: unknown): PlainOrder {
  const input = value as Input;
  const order = new PlainOrder();
  order.id = number(input.id);
  order.status = input.status === "open" || input.status === "paid" ? input.status : fail();
  if (input.note !== undefined) order.note = text(input.note);
  order.customer = customerFrom(input.customer as Input);
  order.address = addressFrom(input.address as Input);
  order.lines = (input.lines as Input[]).map(lineFrom);
  return order;
}

function dated(value: unknown): PlainOrder {
  const order: PlainOrder & { placed?: Date } = plain(value);
  order.placed = new Date(text((value as Input).placed));
  return Number.isNaN(order.placed.getTime()) ? fail() : order;
}

enter({ dated, plain });
