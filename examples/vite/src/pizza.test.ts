import { BuilderError } from "buildwright";
import { expect, test } from "vitest";
import { pizzaFrom } from "./order-form";
import { Pizza } from "./pizza";

test("the form's choices reach the pizza", () => {
  const form = new FormData();
  form.set("size", "large");
  form.append("topping", "olives");
  form.append("topping", "basil");
  expect(pizzaFrom(form).describe()).toBe("A large thin pizza with olives and basil");
});

test("a pizza needs a size", () => {
  // @ts-expect-error "size" is missing
  expect(() => Pizza.builder().topping("basil").build()).toThrow(BuilderError);
});
