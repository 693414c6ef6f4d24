// Classes of ten fields, six of them required, each with three chains that set them all.
import { range } from "../support/sampling";

export const IMPORT = 'import { Builder } from "buildwright";\n';

const NUMBER = { type: "number", value: "1" };
const STRING = { type: "string", value: '"s"' };

const FIELDS = range(10).map((index) => ({
  index,
  mark: index < 6 ? "!" : "?",
  ...(index % 2 === 0 ? NUMBER : STRING),
}));

const ORDERS = [
  FIELDS,
  FIELDS.toReversed(),
  FIELDS.toSorted((a, b) => b.type.localeCompare(a.type)),
];

export interface Style {
  /** What the fields' names start with. */
  prefix?: string;
  decorator?: string;
  /** The expression that a chain starts with. */
  start?: string;
}

export function model(name: string, style: Style = {}): string {
  const { prefix = "field", decorator = "@Builder ", start = `${name}.builder()` } = style;
  const properties = FIELDS.map(({ index, mark, type }) => `${prefix}${index}${mark}: ${type};`);
  const chains = ORDERS.map((order) => {
    const calls = order.map(({ index, value }) => `.${prefix}${index}(${value})`);
    return `${start}${calls.join("")}.build(),`;
  });
  return `${decorator}export class ${name} {
  ${properties.join("\n  ")}
}
export const all${name}: ${name}[] = [
  ${chains.join("\n  ")}
];
`;
}

/** The declarations of many classes, without imports. */
export function models(count: number, styleOf: (name: string) => Style = () => ({})): string {
  const names = range(count).map((index) => `C${index}`);
  return names.map((name) => model(name, styleOf(name))).join("");
}

/** One class of required fields, and a chain that sets them all. */
export function wideModel(count: number): string {
  const names = range(count).map((index) => `field${index}`);
  return `@Builder export class Wide { ${names.map((name) => `${name}!: number;`).join("\n")} }
export const wide: Wide = Wide.builder()${names.map((name) => `.${name}(1)`).join("")}.build();
`;
}

/** Classes of three fields. Each has a subclass that adds two, with two chains. */
export function families(count: number): string {
  const family = (n: number) => `
@Builder export class Parent${n} { a${n}!: string; b${n}!: number; c${n}?: string }
@Builder export class Child${n} extends Parent${n} { d${n}!: number; e${n} = 1 }
export const children${n}: Child${n}[] = [
  Child${n}.builder().a${n}("s").d${n}(1).b${n}(1).e${n}(2).build(),
  Child${n}.builder().d${n}(1).b${n}(1).a${n}("s").build(),
];`;
  return range(count).map(family).join("");
}
