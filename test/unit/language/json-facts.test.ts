// JSON and the files around a class: bad input, warnings, and the size of what is generated.
import { expand } from "@buildwright/expander";
import { schemaOf } from "buildwright";
import { compile } from "../../support/source";

const HEAD = 'import { Builder } from "buildwright";';
const unchecked = (files, entry = {}) => compile(files, { check: false, entry });
const said = (problems) => problems.map(({ code, text }) => `${code} ${text}`);

describe("a type that cannot be read is an error at the field", () => {
  const main = `${HEAD} import type { Role } from "./role.js";
    @Builder({ json: true }) export class User {
      name!: string;
      roles!: Role[];
      @Builder.Check((role: Role) => role !== "root") role?: Role;
      @Builder.Convert((role: Role) => String(role)) label?: string;
    }`;
  test.each([
    ["a missing file", {}, /Role cannot be found in ".\/role.js"/],
    ["a syntax error", { "role.ts": 'export type Role = "a" | ;' }, /role.ts has a syntax error/],
    [
      "a missing name behind it",
      { "role.ts": "export type Role = keyof Gone;" },
      /Gone cannot be found/,
    ],
  ])("%s", (_, others, reason) => {
    const compilation = unchecked({ "main.ts": main, ...others });
    const { errors } = compilation;
    expect(said(errors)).toEqual(["BW057 roles", "BW057 role", "BW057 label"]);
    expect(errors[0].message).toMatch(reason);
    expect(() => compilation.run().exports.User.fromJSON({ name: "n", roles: [1] })).toThrow(
      TypeError,
    );
  });

  test.each([
    "type Grow<T> = { left: Grow<[T]>; right: Grow<T[]> };",
    "type Grow<T> = [T, Grow<T[]>?];",
    'type Grow<T> = { [Key in "a" | "b"]: Grow<[T, Key]> };',
    "@Builder({ json: true }) class Grow<T> { next?: Grow<T[]> }",
  ])("%s", (declaration) => {
    const { errors } = unchecked(
      `${HEAD} ${declaration} @Builder({ json: true }) class Tree { root!: Grow<1> }`,
    );
    expect(errors.at(-1)).toMatchObject({
      code: "BW050",
      text: "root",
      message: expect.stringContaining("without end"),
    });
  });

  test("but a schema can judge it", () => {
    const compilation =
      unchecked(`${HEAD} import { z } from "zod"; import type { Role } from "./role.js";
      @Builder({ json: true }) export class User { @Builder.Check(z.enum(["admin"])) role?: Role }`);
    expect(compilation.errors).toEqual([]);
    const { User } = compilation.run().exports;
    expect(["admin", null, 1].map((role) => User.tryFromJSON({ role }).ok)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a class that its file does not export", () => {
    const { errors } = unchecked({
      "part.ts": `${HEAD} @Builder({ json: true }) class Part { size = 1 } export type Parts = Part[];`,
      "main.ts": `${HEAD} import type { Parts } from "./part.js"; @Builder({ json: true }) class Kit { parts!: Parts }`,
    });
    expect(said(errors)).toEqual(["BW051 parts"]);
  });
});

test("a file of plain types asks for no facts", () => {
  const refuse = () => {
    throw new Error("It asked.");
  };
  const text = `${HEAD}
    enum Level { Low, High = 5, Named = "n" }
    enum Kind { Line = "line" }
    interface Place { city: string; at?: [number, number]; parts?: Place[] }
    @Builder({ json: true }) class Line { readonly kind = Kind.Line; count = 1; tags = new Set<string>() }
    @Builder({ json: { write: true } }) class Order extends Line {
      readonly version = 1;
      level = Level.Low;
      step?: -1 | 1;
      placed = new Date();
      place!: Place | null;
      lines!: Map<string, readonly Line[]>;
      @Builder.Convert(Number) @Builder.Write((port: number): string => String(port)) port!: number;
    }`;
  const facts = { declarationsOf: refuse, typeAt: refuse, routeTo: refuse };
  expect(expand("order.ts", text, {}, facts)!.diagnostics).toEqual([]);
});

test("each type is described once", () => {
  const sizeFor = (levels: number) => {
    const aliases = Array.from(
      { length: levels },
      (_, index) => `type T${index + 1} = { a: Partial<T${index}>; b: Partial<T${index}>[] };`,
    );
    const classes = aliases.map(
      (_, index) => `@Builder({ json: true }) class C${index} { root!: T${levels} }`,
    );
    return unchecked([HEAD, "type T0 = { a: 1 };", ...aliases, ...classes].join("\n")).expansion()!
      .text.length;
  };
  expect(sizeFor(24) / sizeFor(6)).toBeLessThan(4.4);
});

test("what fromJSON does not read gets a warning, which each fix ends", () => {
  const warningsOf = (options: string, ignore = "") =>
    said(
      unchecked(`${HEAD}
        class Entity { id?: number; readonly created: Date; protected seen = 0; constructor() { this.created = new Date() } }
        @Builder({ ${options} }) class User extends Entity {
          [key: string]: unknown;
          #age = 0;
          ${ignore} get age() { return this.#age }
          set age(value: number) { this.#age = value }
        }`).warnings,
    );
  expect(warningsOf("json: true")).toEqual([
    "BW061 Entity",
    "BW061 [key: string]: unknown;",
    "BW061 age",
  ]);
  expect(warningsOf('json: { unknownKeys: "ignore" }, inherited: true, include: ["age"]')).toEqual(
    [],
  );
  expect(
    warningsOf('json: { unknownKeys: "refuse" }, inherited: false', "@Builder.Ignore"),
  ).toEqual([]);
});

test("the project's options hold beside a class's own, and spare a toJSON of the user's", () => {
  const { exports } = unchecked(
    `${HEAD}
    /** A search.\n @see elsewhere */
    @Builder({ json: { unknownKeys: "refuse" } }) export class Search { /** At most. */ pageSize = 1 }
    @Builder export class Own { pageSize = 1; toJSON() { return "own" } }`,
    { json: { keys: "snake_case", write: true, describe: true } },
  ).run();
  expect(
    JSON.stringify([exports.Search.fromJSON({ page_size: 2 }), exports.Own.fromJSON({})]),
  ).toBe('[{"page_size":2},"own"]');
  expect(
    schemaOf(exports.Search)["~standard"].jsonSchema.output({ target: "openapi-3.0" }),
  ).toEqual({
    type: "object",
    description: "A search.",
    properties: { page_size: { type: "number", description: "At most." } },
    required: ["page_size"],
    additionalProperties: false,
  });
});

describe("generated code imports a nested class", () => {
  const CLASS = `@Builder({ json: true }) export class Part { size = 1 }`;
  const KIT = "@Builder({ json: true }) export class Kit { parts!: Parts }";
  const PARTS = 'import type { Part } from "./part.js"; export type Parts = Part[];';
  test.each([
    ["behind a type-only barrel", { "part.ts": HEAD + CLASS, "parts.ts": PARTS }, "./parts.js", {}],
    [
      "by a path alias",
      { "lib/part.ts": HEAD + CLASS, "lib/index.ts": `export * from "./part.js"; ${PARTS}` },
      "@lib",
      { paths: { "@lib": ["./lib/index.ts"] } },
    ],
  ])("%s", (_, files, specifier, compilerOptions) => {
    const main = `${HEAD} import type { Parts } from "${specifier}"; ${KIT}`;
    const compilation = compile({ ...files, "main.ts": main }, { check: false, compilerOptions });
    expect(compilation.errors).toEqual([]);
    const [part] = compilation.run().exports.Kit.fromJSON({ parts: [{}] }).parts;
    expect([part.constructor.name, part.size]).toEqual(["Part", 1]);
  });

  test("with require, in a file that imports so", () => {
    const main = `import bw = require("buildwright"); import type { Parts } from "./parts.js"; ${KIT.replace("@", "@bw.")}`;
    const files = { "part.ts": HEAD + CLASS, "parts.ts": PARTS, "main.ts": main };
    const compilation = compile(files, { check: false, compilerOptions: { module: "commonjs" } });
    expect(compilation.run().exports.Kit.fromJSON({ parts: [{}] }).parts[0].size).toBe(1);
  });
});

test("a type that the compiler gives up on is an error at the field", () => {
  const { errors } = unchecked(`${HEAD} type Loop<T> = T extends unknown ? Loop<[T]> : never;
    @Builder({ json: true }) class Stuck { value!: Loop<1> }`);
  expect(said(errors)).toEqual(["BW057 value"]);
});
