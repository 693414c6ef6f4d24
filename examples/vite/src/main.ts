import { pizzaFrom } from "./order-form";

const form = document.querySelector("form")!;

function show(): void {
  form.querySelector("output")!.value = pizzaFrom(new FormData(form)).describe();
}

form.addEventListener("input", show);
show();
