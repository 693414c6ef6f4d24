// Random types, each written as a class's field and as a zod schema, must treat inputs alike.
import fc from "fast-check";
import { z } from "zod";
import { expectSuccess } from "../support/expected";
import { Project, TS7 } from "../support/project";

const seed = Number(process.env.SEED ?? 1);

/** One type in three forms. `declare` gives a name to a declaration in the class's file. */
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
  leaf("unknown", z.json(), junk),
];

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

type Property = { key: string; shape: Shape; optional: boolean };

function objectOf(properties: Property[], isStrict: boolean, isInterface: boolean): Shape {
  const byKey = <Value>(value: (property: Property) => Value) =>
    Object.fromEntries(properties.map((property) => [property.key, value(property)]));
  const schemas = byKey(({ shape, optional }) =>
    optional ? shape.schema.optional() : shape.schema,
  );
  const requiredKeys = properties.filter(({ optional }) => !optional).map(({ key }) => key);
  return {
    write(declare) {
      const members = properties.map(
        ({ key, shape, optional }) => `"${key}"${optional ? "?" : ""}: ${shape.write(declare)}`,
      );
      const body = `{ ${members.join("; ")} }`;
      return isInterface ? declare((name) => `interface ${name} ${body}`) : body;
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
      return declare((name) => `type ${name} = ${text};`);
    },
    schema: z.union(members.map(({ schema }) => schema)),
    values: fc.oneof(...members.map(({ values }) => values)),
  };
}

function shapes(depth: number, isStrict: boolean): fc.Arbitrary<Shape> {
  if (depth === 0) return fc.constantFrom(...LEAVES);
  const inner = fc.oneof(shapes(0, isStrict), shapes(depth - 1, isStrict));
  const properties = fc.uniqueArray(
    fc.record({ key: fc.constantFrom(...KEYS), shape: inner, optional: fc.boolean() }),
    { selector: ({ key }) => key, minLength: 1 },
  );
  const tagged = (own: Property[], tag: number) => {
    const shape = leaf(`${tag}`, z.literal(tag), fc.constant(tag));
    return objectOf([{ key: "kind", shape, optional: false }, ...own], isStrict, false);
  };
  const few = { minLength: 2, maxLength: 3 };
  // Of two untagged objects that fit, zod takes the first, and fromJSON the one that keeps more
  // keys.
  const members = isStrict ? inner : shapes(0, isStrict);
  return fc.oneof(
    inner.chain((item) => fc.constantFrom(...containersOf(item))),
    fc.array(inner, few).map(tupleOf),
    fc.tuple(properties, fc.boolean()).map(([own, isNamed]) => objectOf(own, isStrict, isNamed)),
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
  fc.sample(shapes(3, isStrict), { seed, numRuns: 60 }).map((shape) => ({ shape, isStrict })),
);

function source() {
  const declarations: string[] = [];
  const declare = (text: (name: string) => string) => {
    const name = `Named${declarations.length}`;
    declarations.push(text(name));
    return name;
  };
  const classes = CASES.map(({ shape, isStrict }, index) => {
    const json = isStrict ? '{ unknownKeys: "refuse" }' : "true";
    return `@Builder({ json: ${json} }) export class Case${index} { value!: ${shape.write(declare)} }`;
  });
  return ['import { Builder } from "buildwright";', ...declarations, ...classes].join("\n");
}

test("fromJSON accepts what an equivalent zod schema accepts, and gives the same value", () => {
  const project = new Project(TS7, {
    "package.json": { type: "commonjs" },
    "src/cases.ts": source(),
  });
  expectSuccess(project.run("buildwright", "tsc"));
  const classes = jest.requireActual(project.path("out/cases.js"));

  const counts = { accepted: 0, refused: 0 };
  CASES.forEach(({ shape }, index) => {
    const damaged = fc
      .tuple(shape.values, fc.array(fc.nat(30), { maxLength: 4 }), junk)
      .map(([value, route, replacement]) => damage(value, route, replacement));
    const agrees = fc.property(fc.oneof(shape.values, damaged), (generated) => {
      const value = JSON.parse(JSON.stringify(generated));
      const expected = shape.schema.safeParse(value);
      const actual = classes[`Case${index}`].tryFromJSON({ value });
      expect([index, actual.ok, actual.value?.value]).toEqual([
        index,
        expected.success,
        expected.data,
      ]);
      counts[actual.ok ? "accepted" : "refused"]++;
    });
    fc.assert(agrees, { seed, numRuns: 100 });
  });
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(3000);
});
