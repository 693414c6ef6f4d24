import { Builder, Singular } from "buildwright";

interface Customer {
  name: string;
}
interface Product {
  name: string;
}
interface Line {
  quantity: number;
  product: Product;
}

/** What can follow a line: another one, or the address that ends the sentence. */
interface AfterLine {
  and(quantity: number): { of(product: Product): AfterLine };
  deliverTo(address: string): Order;
}

@Builder({ staged: true })
class Order {
  @Builder.Name("forCustomer") readonly customer!: Customer;
  @Singular({ required: true }) readonly lines!: readonly Line[];
  readonly address!: string;

  /** Starts the first line. It can be called once nothing but the lines and the address is missing. */
  @Builder.Method
  static with(order: Order.Builder<"lines" | "address">, quantity: number) {
    return { of: (product: Product) => afterLine(order.line({ quantity, product })) };
  }
}

function afterLine(order: Order.Builder<"address">): AfterLine {
  return {
    and: (quantity) => ({ of: (product) => afterLine(order.line({ quantity, product })) }),
    deliverTo: (address) => order.address(address).build(),
  };
}

const placeOrder = () => Order.builder();

const cafe = { name: "Corner Cafe" };
const tea = { name: "tea" };
const milk = { name: "milk" };

const order = placeOrder().forCustomer(cafe).with(2).of(tea).and(3).of(milk).deliverTo("Oslo");
const lines = order.lines.map(({ quantity, product }) => `${quantity} ${product.name}`);
console.log(`${order.customer.name}: ${lines.join(", ")} to ${order.address}`);

export function sentencesThatDoNotCompile(): void {
  // @ts-expect-error the customer comes first
  placeOrder().with(2).of(tea);
  // @ts-expect-error there is one customer
  placeOrder().forCustomer(cafe).forCustomer(cafe);
  // @ts-expect-error "and" follows a line
  placeOrder().forCustomer(cafe).and(3);
  // @ts-expect-error an order needs a line before it has an address
  placeOrder().forCustomer(cafe).deliverTo("Oslo");
  // @ts-expect-error a quantity needs its product
  placeOrder().forCustomer(cafe).with(2).deliverTo("Oslo");
  // @ts-expect-error a product needs its quantity
  placeOrder().forCustomer(cafe).with(2).of(tea).of(milk);
  // @ts-expect-error only the first line starts with "with"
  placeOrder().forCustomer(cafe).with(2).of(tea).with(3);
  // @ts-expect-error the address ends the sentence
  placeOrder().forCustomer(cafe).with(2).of(tea).deliverTo("Oslo").and(3);
}
