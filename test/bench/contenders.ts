// The programs that the run-time benchmark compares. Each defines `make(i)`, and all of a case make equal objects.
import { range } from "./report";

export const SHAPES = [
  "plain fields",
  "constructor parameters",
  "inherited",
  "singular",
  "computed default",
] as const;
export type Shape = (typeof SHAPES)[number];

interface Field {
  name: string;
  type: string;
  /** What the chain passes; a field without it keeps its default. */
  value?: string;
  fallback?: string;
  isList?: boolean;
}

/** Two fields in three are required; half of the others are given. */
function fieldsOf(shape: Shape, count: number): Field[] {
  const required = Math.ceil((count * 2) / 3);
  return range(count).map((index) => {
    const [type, value, fallback] =
      index % 2 ? ["string", `"s${index}"`, '"d"'] : ["number", `i + ${index}`, "7"];
    const isLast = index === count - 1;
    if (isLast && shape === "singular")
      return { name: "tags", type: "string[]", value: '["a", "b"]', fallback: "[]", isList: true };
    if (isLast && shape === "computed default")
      return { name: `f${index}`, type: "number", fallback: "this.f0 | 1" };
    return {
      name: `f${index}`,
      type,
      ...(index < required ? { value } : index % 2 ? { fallback } : { value, fallback }),
    };
  });
}

const given = (fields: Field[]) => fields.filter(({ value }) => value);
const chain = (fields: Field[], adds: boolean) =>
  given(fields)
    .map(({ name, value, isList }) =>
      isList && adds ? '.tag("a").tag("b")' : `.${name}(${value})`,
    )
    .join("");
const parameters = (fields: Field[], modifier = "") =>
  fields
    .map(
      ({ name, type, fallback }) =>
        `${modifier}${name}: ${type}${fallback ? ` = ${fallback}` : ""}`,
    )
    .join(", ");
const halves = (fields: Field[]) => [
  fields.slice(0, fields.length / 2),
  fields.slice(fields.length / 2),
];

function classes(shape: Shape, fields: Field[], name: string, decorated: boolean) {
  const mark = decorated ? "@Builder " : "";
  const property = ({ name, type, fallback, isList }: Field) =>
    isList && decorated
      ? `@Singular ${name}!: ${type};`
      : fallback
        ? `${name}: ${type} = ${fallback};`
        : `${name}!: ${type};`;
  const body = (some: Field[]) => `{ ${some.map(property).join(" ")} }`;
  if (shape === "constructor parameters")
    return `${mark}class ${name} { constructor(${parameters(fields, "readonly ")}) {} }`;
  if (shape !== "inherited") return `${mark}class ${name} ${body(fields)}`;
  const [upper, lower] = halves(fields);
  return `${mark}class ${name}Base ${body(upper)}\n${mark}class ${name} extends ${name}Base ${body(lower)}`;
}

/** A builder as one would write it: it checks the required fields, leaves defaults to the class, and copies its list. */
function handWritten(shape: Shape, fields: Field[], name: string) {
  const members = (some: Field[]) =>
    some
      .map(({ name, type, isList }) =>
        isList
          ? `_tags: string[] = []; tag(item: string) { this._tags.push(item); return this; }`
          : `_${name}?: ${type}; ${name}(value: ${type}) { this._${name} = value; return this; }`,
      )
      .join("\n");
  const check = fields
    .filter(({ fallback }) => !fallback)
    .map(({ name }) => `this._${name} === undefined`)
    .join(" || ");
  const assignments = fields.map(({ name, fallback, isList }) => {
    if (isList) return "made.tags = this._tags.slice();";
    if (fallback?.startsWith("this."))
      return `made.${name} = this._${name} ?? ${fallback.replace("this.", "made.")};`;
    return `${fallback ? `if (this._${name} !== undefined) ` : ""}made.${name} = this._${name};`;
  });
  const making =
    shape === "constructor parameters"
      ? `return new ${name}(${fields.map(({ name }) => `this._${name}`).join(", ")});`
      : `const made = new ${name}(); ${assignments.join(" ")} return made;`;
  const build = `build() { if (${check}) throw new Error("missing"); ${making} }`;
  if (shape !== "inherited") return `class ${name}Builder { ${members(fields)} ${build} }`;
  const [upper, lower] = halves(fields);
  return `class ${name}BaseBuilder { ${members(upper)} }\nclass ${name}Builder extends ${name}BaseBuilder { ${members(lower)} ${build} }`;
}

type Contender = (
  shape: Shape,
  fields: Field[],
  name: string,
) => { code: string; make: string } | undefined;

const CONTENDERS: Record<string, Contender> = {
  buildwright: (shape, fields, name) => ({
    code: classes(shape, fields, name, true),
    make: `${name}.builder()${chain(fields, true)}.build()`,
  }),
  hand: (shape, fields, name) => ({
    code: `${classes(shape, fields, name, false)}\n${handWritten(shape, fields, name)}`,
    make: `new ${name}Builder()${chain(fields, true)}.build()`,
  }),
  // It has no adders, passes no arguments to a constructor, and computes defaults before it sets fields.
  "builder-pattern": (shape, fields, name) =>
    shape === "plain fields" || shape === "inherited"
      ? {
          code: classes(shape, fields, name, false),
          make: `ProxyBuilder(${name})${chain(fields, false)}.build()`,
        }
      : undefined,
  bare: (_, fields, name) => ({
    code: `class ${name} { constructor(${parameters(fields, "readonly ").replace("this.", "")}) {} }`,
    make: `new ${name}(${fields.map(({ value }) => value ?? "undefined").join(", ")})`,
  }),
};

export const CONTENDER_NAMES = Object.keys(CONTENDERS);

const IMPORTS = {
  buildwright: 'import { Builder, Singular } from "buildwright";',
  "builder-pattern": 'import { Builder as ProxyBuilder } from "builder-pattern";',
};

/** Other classes are built first, as in a real program, so that shared code has seen many shapes. */
export function program(contender: string, shape: Shape, count: number) {
  const subject = CONTENDERS[contender](shape, fieldsOf(shape, count), "Subject");
  if (!subject) return undefined;
  const others = range(8).map((index) =>
    CONTENDERS[contender](shape, fieldsOf(shape, 6 + 2 * index), `Other${index}`)!,
  );
  return `${IMPORTS[contender] ?? ""}
${[...others, subject].map(({ code }) => code).join("\n")}
const kept = new Array(1024);
${others.map(({ make }) => `for (let i = 0; i < 5000; i++) kept[i & 1023] = ${make};`).join("\n")}
const make = (i: number) => ${subject.make};
function round(count: number) {
  const start = process.hrtime.bigint();
  for (let i = 0; i < count; i++) kept[i & 1023] = make(i);
  return Number(process.hrtime.bigint() - start) / count;
}
for (let warmUp = 0; warmUp < 30; warmUp++) round(10_000);
const count = Math.ceil(1e7 / round(100_000));
const nanoseconds = Array.from({ length: 21 }, () => round(count)).sort((a, b) => a - b)[10];
console.log(JSON.stringify({ nanoseconds, sample: make(1), kept: kept.length }));`;
}

/** Compares a built instance with one that `new` made and that was then given the same values. */
export function instanceProgram(shape: Shape) {
  const fields = fieldsOf(shape, 20);
  const { code, make } = CONTENDERS.buildwright(shape, fields, "Subject")!;
  const byNew =
    shape === "constructor parameters"
      ? `return ${CONTENDERS.bare(shape, fields, "Subject")!.make};`
      : `const made = new Subject(); ${given(fields)
          .map(
            ({ name, value }) =>
              `made.${name} = ${name === "tags" ? 'Array.of("a", "b")' : value};`,
          )
          .join(" ")} ${shape === "computed default" ? "made.f19 = i | 1;" : ""} return made;`;
  return `${IMPORTS.buildwright}
${code}
const makers = [(i: number) => ${make}, (i: number) => { ${byNew} }];
const keep = makers.map(() => new Array(500_000).fill(null));
const bytes = makers.map((make, index) => {
  for (let i = 0; i < 100_000; i++) make(i);
  const kept = keep[index];
  gc!();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < kept.length; i++) kept[i] = make(i);
  gc!();
  return Math.round((process.memoryUsage().heapUsed - before) / kept.length);
});
console.log(JSON.stringify({ bytes, sameMap: new Function("a", "b", "return %HaveSameMap(a, b)")(keep[0][1], keep[1][1]) }));`;
}
