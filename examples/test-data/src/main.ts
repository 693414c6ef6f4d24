import assert from "node:assert/strict";
import { Builder, builderOf, Singular } from "buildwright";

// A persistent builder can be shared between tests: no test can change what another starts from.
@Builder({ persistent: true })
class Customer {
  readonly id!: number;
  readonly name!: string;
  readonly country!: string;
  readonly isSuspended: boolean = false;
  @Singular readonly purchases!: readonly number[];
}

// The defaults are made anew for each build, and `n` numbers the builds.
const aCustomer = Customer.builder().$defaults((n) => ({
  id: n,
  name: `Customer ${n}`,
  country: "NO",
}));
const aRegular = aCustomer.purchase(40, 60, 25);
const suspended = <Missing>(customer: Customer.Builder<Missing>) => customer.isSuspended(true);

function discount({ isSuspended, purchases }: Customer): number {
  return !isSuspended && purchases.length >= 3 ? 10 : 0;
}

const regular = aRegular.build();
assert.equal(discount(regular), 10);
assert.equal(discount(aRegular.$apply(suspended).build()), 0);

// A list, with a change for each of its members.
const newcomers = aCustomer.$buildMany(2, (customer, index) => customer.purchase(500 + index));
assert.deepEqual(newcomers.map(discount), [0, 0]);
assert.deepEqual(aRegular.$values(), { purchases: [40, 60, 25] });

// An interface needs no decorator. Its builder has the same helpers.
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

assert.equal(amountDue(anInvoice.customer(regular).amounts([150, 50]).build()), 180);
assert.equal(amountDue(anInvoice.customer(regular).paidOn(new Date()).build()), 0);
assert.equal(anInvoice.customer(regular).build().number, "INV-3");

const last = aCustomer.build();
console.log(
  `the presets are unchanged: ${last.purchases.length} and ${regular.purchases.length} purchases; ${last.id} customers got an id`,
);
