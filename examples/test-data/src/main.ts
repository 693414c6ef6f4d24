import assert from "node:assert/strict";
import { Builder, builderOf, Singular } from "buildwright";

let lastId = 0;

// A persistent builder can be shared between tests: no test can change what another starts from.
@Builder({ persistent: true })
class Customer {
  readonly id: number = ++lastId;
  readonly name!: string;
  readonly country!: string;
  readonly isSuspended: boolean = false;
  @Singular readonly purchases!: readonly number[];
}

const aCustomer = Customer.builder().name("Any customer").country("NO");
const aRegular = aCustomer.purchase(40, 60, 25);
const suspended = <Missing>(customer: Customer.Builder<Missing>) => customer.isSuspended(true);

function discount({ isSuspended, purchases }: Customer): number {
  return !isSuspended && purchases.length >= 3 ? 10 : 0;
}

assert.equal(discount(aRegular.build()), 10);
assert.equal(discount(aRegular.$apply(suspended).build()), 0);
assert.equal(discount(aCustomer.purchase(500).build()), 0);

// An interface needs no decorator. Its defaults are made anew for each build, so tests share no array.
interface Invoice {
  number: string;
  customer: Customer;
  amounts: number[];
  paidOn?: Date;
}

const anInvoice = builderOf<Invoice>({ persistent: true }).$defaults((n) => ({
  number: `INV-${n}`,
  amounts: [100],
}));

function amountDue({ customer, amounts, paidOn }: Invoice): number {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  return paidOn ? 0 : (total * (100 - discount(customer))) / 100;
}

const regular = aRegular.build();
assert.equal(amountDue(anInvoice.customer(regular).amounts([150, 50]).build()), 180);
assert.equal(amountDue(anInvoice.customer(regular).paidOn(new Date()).build()), 0);
assert.equal(anInvoice.customer(regular).build().number, "INV-3");

console.log(
  `the presets are unchanged: ${aCustomer.build().purchases.length} and ${regular.purchases.length} purchases; ${lastId} customers got an id`,
);
