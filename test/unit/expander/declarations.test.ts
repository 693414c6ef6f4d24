// What typegen writes. The compiler checks it beside a source file that nothing has expanded.
import { compile, declareFile } from "../../support/source";

const HEADER = 'import { Builder } from "buildwright";\n';

const SOURCE = `${HEADER}import type Money from "./parts.js";
import type * as parts from "./parts.js";
import type { Colour as Tint } from "./parts.js";

interface Size { width: Width }
type Width = number;
enum Renamed { Low }
export { Renamed as Level };
enum Main { On }
export default Main;
class Plain { hidden = 1 }

@Builder({ toBuilder: true })
export class Item<T extends Size> extends Plain {
  price!: Money;
  shape!: parts.Shape;
  tint!: Tint;
  size!: T;
  level!: Renamed;
  main!: Main;
}

export namespace Shop {
  @Builder export class Shelf { row!: number }
}`;

const USE = `import Main, { Item, Level, Shop } from "./item.js";
const item = Item.builder<{ width: 1 }>();
const rest = item.price({ cents: 1 }).shape("round").tint("red").level(Level.Low).main(Main.On);
export const width: 1 = rest.size({ width: 1 }).build().toBuilder().build().size.width;
export const row: number = Shop.Shelf.builder().row(1).build().row;
// @ts-expect-error
Item.builder<{ width: 1 }>().price(1);
// @ts-expect-error
Item.builder<{ width: 1 }>().shape("square");
// @ts-expect-error
Item.builder<{ width: 1 }>().tint("blue");
// @ts-expect-error
Item.builder<{ width: 1 }>().level(Main.On);
// @ts-expect-error
Item.builder<{ width: "wide" }>();
// @ts-expect-error
Shop.Shelf.builder().build();`;

test("each way to name a type reaches the declarations", () => {
  const { text, unreachable } = declareFile("item.ts", SOURCE);
  expect(unreachable).toEqual([]);
  const files = {
    "parts.ts": `export default interface Money { cents: number }
export type Shape = "round";
export type Colour = "red";`,
    "item.ts": SOURCE.replace(HEADER, "").replaceAll(/@Builder(\(.*\))?/g, ""),
    "item.builders.d.ts": text,
    "main.ts": USE,
  };
  expect(compile(files).errors).toEqual([]);
});

test.each([
  ["enum E { A } @Builder export class A { #e!: E }", /uses "E", which the file does not export/],
  ["class C {} type T = C; @Builder export class A { #t!: T }", /Export "C"/],
  ["class C {} @Builder export class A<T extends C> { t!: T }", /builder of A.*Export "C"/],
  ["@Builder export class A { #a = [Date.now()].map(String) }", /Write the type out/],
  ["@Builder export class A extends mixin(Object) { a = 1 }", /an exported constant/],
  ['@Builder({ builderMethodName: "new" }) export class A { a = 1 }', /is a keyword/],
  ["@Builder class N { a = 1 } @Builder export class A { @Builder.Nested n?: N }", /Export "N"/],
  ["@Builder export default class A { a = 1 }", /Declare it as "export class A"/],
])("%s is out of reach", (source, message) => {
  const { unreachable } = declareFile("a.ts", HEADER + source);
  expect(unreachable.at(-1)).toMatchObject({
    code: "BW028",
    message: expect.stringMatching(message),
  });
});

test("a class that declares a stand-in for builder() is left alone", () => {
  const source = `${HEADER}@Builder class A { declare static builder: () => any; a = 1 }`;
  expect(declareFile("a.ts", source)).toMatchObject({ text: undefined, unreachable: [] });
});

test("a concrete class can extend an abstract subclass, whose builder is withheld", () => {
  const source = `${HEADER}@Builder export abstract class A { a!: string }
@Builder export abstract class B extends A { b!: string }
@Builder export class C extends B { c!: string }`;
  const { errors } = compile({
    "main.ts": `import { B, C } from "./item.js";
C.builder().a("").b("").c("").build();
B.builder();`,
    "item.ts": source.replace(HEADER, "").replaceAll("@Builder", ""),
    "item.builders.d.ts": declareFile("item.ts", source).text,
  });
  expect(errors).toMatchObject([{ file: "main.ts", line: 3 }]);
});
