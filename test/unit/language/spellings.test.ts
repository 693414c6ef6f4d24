// Less common ways to write a class. Each program must compile, and exports what it built.
import { compile } from "../../support/source";

const HEADER = 'import { Builder } from "buildwright";\n';

const CASES: Record<string, [source: string, expected: unknown]> = {
  "no semicolon before a decorated member with a bracket": [
    `@Builder class A {
      a = 1
      @Builder.NonNull ["b"]: number = 2
    }
    export const built = A.builder().b(3).build();`,
    { a: 1, b: 3 },
  ],
  "an import of Builder that is also used as a value": [
    `@Builder class A { a!: string }
    export const built = A.builder().a(typeof Builder).build();`,
    { a: "function" },
  ],
  "a default whose type comes from a type parameter": [
    `@Builder class A<T> { items = [new Set<T>()].map((set) => [...set]) }
    // @ts-expect-error the items are numbers
    A.builder<number>().items([["a"]]);
    export const built = A.builder<number>().items([[1]]).build();`,
    { items: [[1]] },
  ],
  "a rest parameter that is a tuple": [
    `@Builder class A { sum: number; constructor(...pair: [x: number, y?: number]) { this.sum = pair[0] + (pair[1] ?? 0); } }
    // @ts-expect-error the tuple needs an item
    export const refused = () => A.builder().build();
    export const built = A.builder().pair(1, 2).build();`,
    { sum: 3 },
  ],
  "a rest parameter that is a tuple of optional items": [
    `@Builder class A { count: number; constructor(...items: [number?, ...string[]]) { this.count = items.length; } }
    export const built = A.builder().build();`,
    { count: 0 },
  ],
  "a method that is a type guard": [
    `class A { @Builder static isText(value: unknown): value is string { return typeof value === "string"; } }
    export const built: boolean = A.builder().value("a").build();`,
    true,
  ],
  "a method's type parameter with the name of its class's": [
    `class A<T> { own?: T; @Builder static wrap<T>(value: T): T[] { return [value]; } }
    export const built: number[] = A.builder<number>().value(1).build();`,
    [1],
  ],
  "a nested class that is named through a namespace": [
    `namespace Parts { @Builder export class Wheel { size!: number } }
    @Builder class A { @Builder.Nested wheel!: Parts.Wheel }
    export const built = A.builder().wheel((wheel) => wheel.size(1)).build();`,
    { wheel: { size: 1 } },
  ],
  "a field that comes after several others": [
    `@Builder({ fields: { c: { after: ["a", "b"] } } }) class A { a?: 1; b?: 2; c?: 3 }
    // @ts-expect-error b must come first
    export const refused = () => A.builder().a(1).c(3);
    export const built = A.builder().a(1).b(2).c(3).build();`,
    { a: 1, b: 2, c: 3 },
  ],
  "properties that the constructor assigns by destructuring": [
    `@Builder class A {
      first: string; last: string; size: number;
      constructor(name: string) { [this.first, this.last] = name.split(" "); ({ length: this.size } = name); }
    }
    export const built = A.builder().name("Ada King").build();`,
    { first: "Ada", last: "King", size: 8 },
  ],
  "a parameter that is stored under another name, through a condition": [
    `@Builder({ toBuilder: true }) class A { label: string; constructor(name?: string) { this.label = name !== undefined ? name : "none"; } }
    export const built = A.builder().name("Ada").build().toBuilder().build();`,
    { label: "Ada" },
  ],
  "an options object that is copied in a loop": [
    `@Builder class A {
      host!: string; port = 80;
      constructor(options: Partial<A>) { for (const [key, value] of Object.entries(options)) (this as Record<string, unknown>)[key] = value; }
    }
    export const built = A.builder().host("a").build();`,
    { host: "a", port: 80 },
  ],
  "a subclass that declares an optional field as required": [
    `@Builder class P { body?: string }
    @Builder class A extends P { declare body: string }
    // @ts-expect-error body is required
    export const refused = () => A.builder().build();
    export const built = A.builder().body("a").build();`,
    { body: "a" },
  ],
  "a subclass that gives the value which another field waits for": [
    `@Builder class P { @Builder.After("kind") size?: number; constructor(readonly kind: string) {} }
    @Builder class A extends P { constructor() { super("fixed"); } }
    export const built = A.builder().size(1).build();`,
    { kind: "fixed", size: 1 },
  ],
  "the builder of a private method": [
    `class A { @Builder static #double(value: number): number { return value * 2; } }
    export const built: number = A.builder().value(2).build();`,
    4,
  ],
  "an ignored parameter that is destructured": [
    `@Builder class A { sum: number; constructor(a: number, @Builder.Ignore [b]: [number] = [2]) { this.sum = a + b; } }
    export const built = A.builder().a(1).build();`,
    { sum: 3 },
  ],
  "a kept property that only the fields option names": [
    `let made = 0;
    @Builder({ toBuilder: true, fields: { serial: { keep: true } } })
    class A { serial: number; constructor(readonly name: string) { this.serial = ++made; } }
    export const built = A.builder().name("a").build().toBuilder().name("b").build();`,
    { name: "b", serial: 1 },
  ],
  "a stand-in for builder(), as typegen suggests": [
    `@Builder class A { declare static builder: () => any; a!: number }
    // @ts-expect-error the real builder takes its place
    export const refused = () => A.builder().build();
    export const built = A.builder().a(1).build();`,
    { a: 1 },
  ],
};

const files = Object.values(CASES).map(([source], index) => [`${index}.ts`, HEADER + source]);
const compilation = compile(Object.fromEntries(files));

test.each(Object.keys(CASES).map((title, index) => [title, `${index}.ts`]))("%s", (title, name) => {
  const problems = [...compilation.errors, ...compilation.warnings];
  expect(problems.filter(({ file }) => file === name)).toEqual([]);
  expect(compilation.run(name).exports.built).toEqual(CASES[title][1]);
});

test.each([
  ['import bw = require("buildwright");\n@bw.Builder export class A { a!: number }', "commonjs"],
  [`/** About A. */\n@Builder export class A { a!: number }\n${HEADER}`, "esnext"],
])("the decorator is found in %j", (text, module) => {
  const { A } = compile(text, { check: false, compilerOptions: { module } }).run().exports;
  expect(A.builder().a(1).build()).toEqual({ a: 1 });
});
