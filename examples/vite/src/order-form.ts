import { Pizza } from "./pizza";

export function pizzaFrom(form: FormData): Pizza {
  return Pizza.builder()
    .size(form.get("size") === "large" ? "large" : "small")
    .toppings(form.getAll("topping").map(String))
    .build();
}
