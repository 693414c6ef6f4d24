// What the compiler refuses, the runtime refuses too: here nothing is type-checked.
import { Builder, BuilderError, builderOf, Singular } from "buildwright";
import { compile } from "../../support/source";

const classesOf = (text: string) =>
  compile(`import { Builder, Singular } from "buildwright"; import { z } from "zod";\n${text}`, {
    check: false,
  }).run().exports;

test.each([
  ["Builder", Builder],
  ["Builder.Name", Builder.Name],
  ["Singular", Singular],
])("@%s says what to configure if it reaches run time", (name, decorator) => {
  expect(() => decorator("a")).toThrow(`@${name} reached run time`);
});

describe("a staged builder", () => {
  const { Order } = classesOf(`@Builder({ staged: true }) export class Order {
    customer!: string;
    @Singular({ required: true }) items!: string[];
    address!: string;
    @Singular @Builder.After("note") tags!: string[];
    note?: string;
  }`);
  const started = () => Order.builder().customer("Ada");

  test.each([
    [() => started().address("Here"), "address cannot be set before items is set"],
    [() => started().customer("Bo"), "customer cannot be set again before items is set"],
    [() => started().item("a").clearItems(), "items cannot be cleared before address is set"],
  ])("refuses a call out of turn: %#", (call, message) => {
    expect(call).toThrow(BuilderError);
    expect(call).toThrow(message);
  });

  test("lets an earlier collection grow, and a waiting one be cleared", () => {
    const order = started().item("a").item("b").address("Here").clearTags().$unchecked();
    expect(order.$get("items")).toEqual(["a", "b"]);
    expect(() => order.tag("late")).toThrow("tags cannot be set before note is set");
  });
});

describe("checks", () => {
  const { Form } = classesOf(`
  const later = () => Promise.reject(new Error("nobody waits for this"));
  @Builder export class Form {
    @Builder.Check(later) predicate?: string;
    @Builder.Check(z.string().min(3), "too short") worded?: string;
    @Builder.Check(z.string().refine(async () => true), "never shown") schema?: string;
    isSlow = false;
    @Builder.Validate validate() { return this.isSlow ? later() : true; }
  }`);

  test.each([
    [{ predicate: "a" }, /predicate has an asynchronous check, but build\(\) is synchronous/],
    [{ schema: "a" }, /schema has an asynchronous check/],
    [{ isSlow: true }, /Validate method returned a promise/],
    [{ worded: "a" }, /: too short$/],
  ])("%j fails", (values, message) => {
    expect(() => Form.builder().$set(values).build()).toThrow(message);
  });

  test("a schema with a message of its own lets a good value pass", () =>
    expect(Form.builder().worded("long").build().worded).toBe("long"));
});

test("what a nested validator throws is the outer error's cause", () => {
  const { Outer, REASON } = classesOf(`export const REASON = new Error("no");
  @Builder class Inner { a = 1; @Builder.Validate validate() { throw REASON; } }
  @Builder export class Outer { @Builder.Nested inner!: Inner }`);
  const { error } = Outer.builder()
    .inner((inner) => inner)
    .$tryBuild();
  expect(error.cause).toBe(REASON);
  expect(error.issues).toEqual([{ field: "inner", message: "no" }]);
});

test("instances never share a collection that is their default", () => {
  const { Bag, SHARED } = classesOf(`
  export const SHARED = { items: ["a"], tags: new Set(["b"]), sizes: new Map([["c", 1]]), notes: { d: "e" } };
  @Builder export class Bag {
    @Singular items: string[] = SHARED.items;
    @Singular tags: Set<string> = SHARED.tags;
    @Singular sizes: Map<string, number> = SHARED.sizes;
    @Singular notes: Record<string, string> = SHARED.notes;
  }`);
  const bag = Bag.builder().build();
  for (const [name, shared] of Object.entries(SHARED)) {
    expect(bag[name]).toEqual(shared);
    expect(bag[name]).not.toBe(shared);
  }
});

test("a persistent builder refuses a preset that returns nothing, whose calls would be lost", () => {
  const { Point } = classesOf("@Builder({ persistent: true }) export class Point { x = 0 }");
  expect(
    Point.builder()
      .$apply((point) => point.x(1))
      .build().x,
  ).toBe(1);
  expect(() => Point.builder().$apply((point) => void point.x(1))).toThrow(BuilderError);
});

test.each([new Set(["a"]), new Map([["b", 1]])])("an object builder's $get copies %p", (given) => {
  const read = builderOf().items(given).$get("items");
  expect(read).toEqual(given);
  expect(read).not.toBe(given);
});

describe("a copy", () => {
  test("of a subclass without @Builder has functions that are bound to the copy", () => {
    const { Loud } = classesOf(`@Builder({ toBuilder: true }) class Named { name = "a" }
    export class Loud extends Named {
      shout = () => this.name.toUpperCase();
      say = this.tell.bind(this);
      tell() { return this.name; }
    }`);
    const copy = new Loud().toBuilder().name("b").build();
    expect([copy.shout(), copy.say()]).toEqual(["B", "b"]);
  });

  test("says so if the constructor's freezing keeps it from putting a kept value back", () => {
    const { Ticket } = classesOf(`let made = 0;
    @Builder({ toBuilder: true }) export class Ticket {
      @Builder.Keep serial: number;
      constructor(readonly seat: string) { this.serial = ++made; Object.freeze(this); }
    }`);
    expect(() => new Ticket("a").toBuilder().build()).toThrow(/must keep serial.*freeze option/);
  });
});
