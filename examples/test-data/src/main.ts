import assert from "node:assert/strict";
import { Builder, Singular } from "buildwright";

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
console.log(
  `the presets are unchanged: ${aCustomer.build().purchases.length} and ${aRegular.build().purchases.length} purchases; ${lastId} customers got an id`,
);
