// Random types and values, with zod, Ajv and TypeScript as the judges of what a class does with them.
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { schemaOf } from "buildwright";
import fc from "fast-check";
import { z } from "zod";
import { compile } from "../../support/source";

const seed = Number(process.env.SEED ?? 1);

/** One type in three forms. `declare` gives a name to a declaration in another file. */
interface Shape {
  write(declare: (text: (name: string) => string) => string): string;
  schema: z.ZodType;
  values: fc.Arbitrary<unknown>;
}

const leaf = (text: string, schema: z.ZodType, values: fc.Arbitrary<unknown>): Shape => ({
  write: () => text,
  schema,
  values,
});

const twoDigits = (min: number, max: number) =>
  fc.integer({ min, max }).map((number) => `${number}`.padStart(2, "0"));
// Some of these days do not exist.
const dates = fc
  .tuple(
    fc.constantFrom("0000", "0099", "1900", "1969", "2000", "2024", "2026"),
    twoDigits(1, 12),
    twoDigits(26, 31),
    fc.constantFrom("", "T10:20:30Z", "T00:01:02.345Z", "T23:59:59.123+05:30"),
  )
  .map(([year, month, day, time]) => `${year}-${month}-${day}${time}`);
const isoDate = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

const KEYS = ["a", "b", "c", "d-e"];
const junk = fc.oneof(
  fc.constantFrom(null, 0, 1, "", "a", "x", true, [], {}, [null], { a: 1 }),
  dates,
);

const LEAVES = [
  leaf("string", z.string(), fc.string()),
  leaf("number", z.number(), fc.double({ noNaN: true, noDefaultInfinity: true })),
  leaf("boolean", z.boolean(), fc.boolean()),
  leaf("null", z.null(), fc.constant(null)),
  leaf('"x" | 1 | true', z.literal(["x", 1, true]), fc.constantFrom("x", 1, true)),
  leaf(
    "Date",
    isoDate.transform((text) => new Date(text)),
    dates,
  ),
  leaf("`id-${string}`", z.string().startsWith("id-"), fc.constantFrom("id-", "id-7")),
  leaf("(string & { brand: 1 })", z.string(), fc.string()),
  leaf("keyof { a: 1; x: 2 }", z.enum(["a", "x"]), fc.constantFrom("a", "x")),
];
/** It would swallow the other members of a union. */
const UNKNOWN = leaf("unknown", z.json(), junk);

function containersOf(item: Shape): Shape[] {
  const list = fc.array(item.values, { maxLength: 3 });
  const table = fc.dictionary(fc.constantFrom(...KEYS), item.values, { noNullPrototype: true });
  const array = z.array(item.schema);
  const record = z.record(z.string(), item.schema);
  const container = (text: (inner: string) => string, schema, values): Shape => ({
    write: (declare) => text(item.write(declare)),
    schema,
    values,
  });
  return [
    container((inner) => `(${inner})[]`, array, list),
    container(
      (inner) => `Set<${inner}>`,
      array.transform((items) => new Set(items)),
      list,
    ),
    container((inner) => `Record<string, ${inner}>`, record, table),
    container(
      (inner) => `Map<string, ${inner}>`,
      record.transform((object) => new Map(Object.entries(object))),
      table,
    ),
  ];
}

function tupleOf(items: Shape[]): Shape {
  return {
    write: (declare) => `[${items.map((item) => item.write(declare)).join(", ")}]`,
    schema: z.tuple(items.map(({ schema }) => schema) as never),
    values: fc.tuple(...items.map(({ values }) => values)),
  };
}

type Form = "literal" | "interface" | "class";
type Property = { key: string; shape: Shape; optional: boolean };

const unsetIfNull = (value: unknown, { schema }: Shape) =>
  value === null && !schema.safeParse(null).success ? undefined : value;

const optionsFor = (isStrict: boolean) =>
  `{ json: { write: true, unknownKeys: "${isStrict ? "refuse" : "ignore"}" } }`;

function objectOf(properties: Property[], isStrict: boolean, form: Form): Shape {
  const byKey = <Value>(value: (property: Property) => Value) =>
    Object.fromEntries(properties.map((property) => [property.key, value(property)]));
  const schemas = byKey(({ shape, optional }) =>
    optional
      ? z.preprocess((value) => unsetIfNull(value, shape), shape.schema.optional()).optional()
      : shape.schema,
  );
  const requiredKeys = properties.filter(({ optional }) => !optional).map(({ key }) => key);
  return {
    write(declare) {
      const required = form === "class" ? "!" : "";
      const members = properties.map(
        ({ key, shape, optional }) =>
          `"${key}"${optional ? "?" : required}: ${shape.write(declare)}`,
      );
      const body = `{ ${members.join("; ")} }`;
      if (form === "literal") return body;
      const decorator = form === "class" ? `@Builder(${optionsFor(isStrict)}) ` : "";
      return declare((name) => `${decorator}export ${form} ${name} ${body}`);
    },
    schema: isStrict ? z.strictObject(schemas) : z.object(schemas),
    values: fc.record(
      byKey(({ shape }) => shape.values),
      { requiredKeys, noNullPrototype: true },
    ),
  };
}

function unionOf(members: Shape[]): Shape {
  return {
    write(declare) {
      const text = members.map((member) => member.write(declare)).join(" | ");
      // TypeScript takes `Date | string` and `string | Date` for one type. A tuple tells them apart.
      const isNullable = members.length === 2 && /\bnull\b/.test(text);
      return declare(
        (name) => `export type ${name} = ${text}${isNullable ? "" : ` | ["${name}"]`};`,
      );
    },
    schema: z.union(members.map(({ schema }) => schema)),
    values: fc.oneof(...members.map(({ values }) => values)),
  };
}

function shapes(depth: number, isStrict: boolean): fc.Arbitrary<Shape> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = fc.oneof(shapes(0, isStrict), shapes(depth - 1, isStrict));
  const part = fc.oneof(
    { arbitrary: inner, weight: 9 },
    { arbitrary: fc.constant(UNKNOWN), weight: 1 },
  );
  const forms = fc.constantFrom<Form>("literal", "interface", "class");
  const properties = fc.uniqueArray(
    fc.record({ key: fc.constantFrom(...KEYS), shape: part, optional: fc.boolean() }),
    { selector: ({ key }) => key, minLength: 1 },
  );
  const tagged = (own: Property[], tag: number) => {
    const shape = leaf(`${tag}`, z.literal(tag), fc.constant(tag));
    return objectOf(
      [{ key: "kind", shape, optional: false }, ...own],
      isStrict,
      tag === 1 ? "class" : "literal",
    );
  };
  const few = { minLength: 2, maxLength: 3 };
  // Of two untagged objects that fit, zod takes the first, and fromJSON the one that keeps more
  // keys.
  const members = isStrict ? inner : shapes(0, isStrict);
  return fc.oneof(
    part.chain((item) => fc.constantFrom(...containersOf(item))),
    fc.array(inner, few).map(tupleOf),
    fc.tuple(properties, forms).map(([own, form]) => objectOf(own, isStrict, form)),
    fc.array(properties, few).map((all) => unionOf(all.map(tagged))),
    fc.array(members, few).map(unionOf),
  );
}

/** Replaces, removes or adds one part of a value, at the place that `route` leads to. */
function damage(value, [turn, ...route]: number[], replacement: unknown) {
  if (turn === undefined || typeof value !== "object" || value === null) return replacement;
  const keys = Object.keys(value);
  const key = keys[turn % (keys.length + 1)];
  const copy = Array.isArray(value) ? [...value] : { ...value };
  if (key === undefined) copy[Array.isArray(copy) ? copy.length : "extra"] = replacement;
  else if (turn % 5 > 0) copy[key] = damage(value[key], route, replacement);
  else if (Array.isArray(copy)) copy.pop();
  else delete copy[key];
  return copy;
}

const CASES = [false, true].flatMap((isStrict) =>
  fc
    .sample(shapes(3, isStrict), { seed, numRuns: Number(process.env.TYPES ?? 15) })
    .map((shape) => ({ shape, isStrict })),
);

function sources() {
  const declarations: string[] = [];
  const declare = (text: (name: string) => string) => {
    const name = `Named${declarations.length}`;
    declarations.push(text(name));
    return name;
  };
  const types = CASES.map(({ shape }) => shape.write(declare));
  const classes = CASES.map(
    ({ isStrict }, index) =>
      `@Builder(${optionsFor(isStrict)}) export class Case${index} { value!: ${types[index]} }`,
  );
  const head = 'import { Builder } from "buildwright";';
  const names = declarations.map((_, index) => `Named${index}`).join(", ");
  return {
    "types.ts": [head, ...declarations].join("\n"),
    "main.ts": [head, `import type { ${names} } from "./types.js";`, ...classes].join("\n"),
  };
}

/** Valid inputs and damaged ones, as they come off the wire. */
function inputsFor({ values }: Shape): unknown[] {
  const damaged = fc
    .tuple(values, fc.array(fc.nat(30), { maxLength: 4 }), junk)
    .map(([value, route, replacement]) => damage(value, route, replacement));
  return fc.sample(fc.oneof(values, damaged), { seed, numRuns: 60 }).map(overTheWire);
}

const overTheWire = (value: unknown) => JSON.parse(JSON.stringify(value));

let readings: { index: number; shape: Shape; Class; outcomes: { value: unknown; result }[] }[];

beforeAll(() => {
  const compilation = compile(sources(), { check: false });
  expect(compilation.errors).toEqual([]);
  const { exports } = compilation.run();
  readings = CASES.map(({ shape }, index) => {
    const Class = exports[`Case${index}`];
    const outcomes = inputsFor(shape).map((value) => ({
      value,
      result: Class.tryFromJSON({ value }),
    }));
    return { index, shape, Class, outcomes };
  });
});

test("the inputs are of both kinds", () => {
  const all = readings.flatMap(({ outcomes }) => outcomes);
  const share = all.filter(({ result }) => result.ok).length / all.length;
  expect(Math.min(share, 1 - share)).toBeGreaterThan(0.2);
});

test("fromJSON accepts what an equivalent zod schema accepts, and gives the same value", () => {
  for (const { index, shape, outcomes } of readings) {
    for (const { value, result } of outcomes) {
      const { success, data } = shape.schema.safeParse(value);
      expect([index, value, result.ok, result.value?.value]).toEqual([index, value, success, data]);
    }
  }
});

test.each([
  ["draft-2020-12", Ajv2020],
  ["draft-07", Ajv],
])("Ajv on the JSON Schema of %s agrees with fromJSON and toJSON", (target, Validator) => {
  const ajv = addFormats(new Validator({ strict: false, code: { optimize: false } }));
  for (const { index, Class, outcomes } of readings) {
    const { jsonSchema } = schemaOf(Class)["~standard"];
    const accepts = ajv.compile(jsonSchema.input({ target }));
    const isWritten = ajv.compile(jsonSchema.output({ target }));
    for (const { value, result } of outcomes) {
      expect([index, value, accepts({ value })]).toEqual([index, value, result.ok]);
      if (result.ok) {
        expect([index, value, isWritten(overTheWire(result.value))]).toEqual([index, value, true]);
      }
    }
  }
});

test("what JSON.stringify writes is read back as an equal instance", () => {
  for (const { index, Class, outcomes } of readings) {
    for (const { result } of outcomes.filter(({ result }) => result.ok)) {
      expect([index, Class.fromJSON(overTheWire(result.value))]).toStrictEqual([
        index,
        result.value,
      ]);
    }
  }
});

/** The value as an expression. The type has one brand, so any string may have it. */
function expressionOf(value): string {
  if (typeof value === "string") return `branded(${JSON.stringify(value)})`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof Set || value instanceof Map) {
    const items = [...value].map((item) =>
      value instanceof Map ? `["", ${expressionOf(item[1])}]` : expressionOf(item),
    );
    return `new ${value.constructor.name}([${items.slice(0, 1)}])`;
  }
  if (Array.isArray(value)) return `[${value.map(expressionOf)}]`;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return `{ ${entries.map(([key, part]) => `"${key}": ${expressionOf(part)}`)} }`;
}

test("TypeScript accepts what fromJSON returned as the field's type", () => {
  const lines = readings.flatMap(({ index, outcomes }) =>
    outcomes
      .filter(({ result }) => result.ok)
      .slice(0, 8)
      .map(
        ({ result }) => `(${expressionOf(result.value.value)}) satisfies Case${index}["value"];`,
      ),
  );
  // Without their builders, the classes are plain data types.
  const plain = (text: string) => text.replace(/@Builder\(.*?\) |import { Builder }.*/g, "");
  const { "types.ts": types, "main.ts": main } = sources();
  const branded =
    "declare function branded<const Text extends string>(text: Text): Text & { brand: 1 };";
  const files = {
    "types.ts": plain(types),
    "main.ts": [plain(main), branded, ...lines].join("\n"),
  };
  expect(compile(files, { compilerOptions: { types: [] } }).errors).toEqual([]);
});
