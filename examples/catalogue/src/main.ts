import { ebook, furniture, Product } from "./product.js";

const isSale = true;
const desk = Product.builder()
  .$apply(furniture)
  .name("Desk")
  .cents(24_900)
  .attribute("wood", "oak")
  .build();
const guide = Product.builder()
  .name("Guide")
  .cents(900)
  .$apply(ebook)
  .$if(isSale, (product) => product.cents(450).tag("sale"))
  .build();
const wideDesk = desk.toBuilder().name("Wide desk").cents(32_900).tag("new").build();
console.log([desk, guide, wideDesk].join("\n"));

// Rows from a feed have no types, so the run-time check takes over.
for (const row of JSON.parse(
  '[{ "name": "Lamp", "cents": 3500, "category": "lighting" }, { "name": "Rug" }]',
)) {
  const result = Product.builder().$set(row).$tryBuild();
  console.log(result.ok ? `${result.value}` : result.error.message);
}
