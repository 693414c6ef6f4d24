// Types and parents as projects have them, each against the same class with its type in one file.
import { compile, type Files, type Settings } from "../../support/source";

const PROPS = "{ subject: string; priority?: number }";
const ticket = (imports: string, type: string) => `import { Builder } from "buildwright";
${imports}
@Builder({ optionsObject: true })
export class Ticket { constructor(readonly props: ${type}) {} }`;

function fieldsOf(files: Files, settings: Settings = {}, name = "Ticket") {
  const compilation = compile(files, { ...settings, check: false });
  expect([...compilation.errors, ...compilation.warnings]).toEqual([]);
  const { fields } = compilation.run().exports[name].builder().$definition;
  return fields.map(({ name, required }) => (required ? name : `${name}?`));
}

const declared = { "types.ts": `export interface Props ${PROPS}` };
const SPELLINGS: [string, Files, Settings?][] = [
  ["the same file", { "main.ts": ticket(`interface Props ${PROPS}`, "Props") }],
  [
    "import type",
    { ...declared, "main.ts": ticket('import type { Props as P } from "./types.js";', "P") },
  ],
  ["an import in the type", { ...declared, "main.ts": ticket("", 'import("./types.js").Props') }],
  [
    "a namespace import",
    { ...declared, "main.ts": ticket('import type * as T from "./types.js";', "T.Props") },
  ],
  [
    "a default export",
    {
      "types.ts": `export default interface Props ${PROPS}`,
      "main.ts": ticket('import type P from "./types.js";', "P"),
    },
  ],
  [
    "barrels that rename",
    {
      ...declared,
      "inner.ts": 'export type { Props as TicketProps } from "./types.js";',
      "other.ts": "export interface Unrelated { id: number }",
      "all/index.ts": 'export * from "../other.js"; export * as Support from "../inner.js";',
      "main.ts": ticket('import type { Support } from "./all";', "Support.TicketProps"),
    },
  ],
  [
    "paths",
    {
      "domain/types.ts": declared["types.ts"],
      "main.ts": ticket('import type { Props } from "@app/types";', "Props"),
    },
    { compilerOptions: { paths: { "@app/*": ["./domain/*"] } } },
  ],
  [
    "a cycle",
    {
      "types.ts":
        'import type { Basic } from "./main.js"; export interface Props extends Basic { priority?: number }',
      "main.ts": ticket(
        'import type { Props } from "./types.js"; export interface Basic { subject: string }',
        "Props",
      ),
    },
  ],
  [
    "an ambient type",
    { "globals.d.ts": `interface TicketProps ${PROPS}`, "main.ts": ticket("", "TicketProps") },
  ],
  [
    "a module augmentation",
    {
      "types.ts": "export interface Props { subject: string }",
      "more.ts": 'export {}; declare module "./types.js" { interface Props { priority?: number } }',
      "main.ts": ticket('import type { Props } from "./types.js";', "Props"),
    },
  ],
  [
    "a package's declarations",
    {
      "node_modules/support/package.json": {
        name: "support",
        exports: { ".": { types: "./lib/all.d.ts" } },
      },
      "node_modules/support/lib/all.d.ts": `export type Props = ${PROPS};`,
      "main.ts": ticket('import type { Props } from "support";', "Props"),
    },
  ],
  [
    "utility types",
    {
      "types.ts": "export interface Row { id: number; subject: string; priority: number }",
      "main.ts": ticket(
        'import type { Row } from "./types.js";',
        'Pick<Row, "subject"> & Partial<Omit<Row, "id" | "subject">>',
      ),
    },
  ],
  [
    "z.infer",
    {
      "types.ts":
        'import { z } from "zod"; export const schema = z.object({ subject: z.string(), priority: z.number().optional() });',
      "main.ts": ticket(
        'import type { z } from "zod"; import type { schema } from "./types.js";',
        "z.infer<typeof schema>",
      ),
    },
  ],
];

test.each(SPELLINGS)("an options type from %s", (...[, files, settings]) => {
  expect(fieldsOf(files, settings).sort()).toEqual(["priority?", "subject"]);
});

test("inherited takes a generic parent's public properties, each as it is declared", () => {
  const files = {
    "parent.ts":
      "export class Stored<Id> { id!: Id; version = 1; note?: string; protected secret = 0; }",
    "main.ts": `import { Builder } from "buildwright"; import { Stored } from "./parent.js";
      @Builder export class Ticket extends Stored<number> { subject!: string; }`,
  };
  expect(fieldsOf(files, { entry: { inherited: true } })).toEqual([
    "id",
    "version?",
    "note?",
    "subject",
  ]);
});

test("the tsconfig's optionsObject passes by a class that stores its object in public", () => {
  const files = {
    ...declared,
    "main.ts": `import { Builder } from "buildwright"; import type { Props } from "./types.js";
      @Builder export class Ticket { constructor(private props: Props, readonly id?: string) {} }
      @Builder({ warnings: "off" }) export class Holder { constructor(readonly props: Props) {} }`,
  };
  const settings = { entry: { optionsObject: true } };
  expect(fieldsOf(files, settings).sort()).toEqual(["id?", "priority?", "subject"]);
  expect(fieldsOf(files, settings, "Holder")).toEqual(["props"]);
});

test("collections, nested builders and renamed keys are typed and run as in one file", () => {
  const compilation = compile({
    "address.ts": `import { Builder } from "buildwright";
      @Builder export class Address { city!: string; }
      export type Home = Address | null; export type Stops = readonly Address[];
      export interface Options { host: string }`,
    "main.ts": `import { Builder, Singular } from "buildwright";
      import type { Address, Home, Options, Stops } from "./address.js";
      @Builder class Trip {
        @Builder.Nested start!: Address;
        @Builder.Nested home!: Home;
        @Singular @Builder.Nested stops!: Stops;
      }
      const trip = Trip.builder().start((a) => a.city("A")).home((a) => a.city("B")).stop((a) => a.city("C")).build();
      // @ts-expect-error the city is missing
      export const incomplete = () => Trip.builder().home((a) => a);
      @Builder({ optionsObject: true }) class Server {
        hostname: string;
        constructor(options: Options) { this.hostname = options.host; }
      }
      const servers = [Server.builder().host("D").build(), Server.builder().hostname("E").build()];
      export const all = [trip.start.city, trip.home?.city, trip.stops[0].city, ...servers.map((one) => one.hostname)];`,
  });
  expect([...compilation.errors, ...compilation.warnings]).toEqual([]);
  expect(compilation.run().exports.all).toEqual(["A", "B", "C", "D", "E"]);
});

test("keys that only some members of a union have are warned of, until include names them", () => {
  const warningsWith = (include: string) =>
    compile(
      {
        "types.ts":
          'export type Props = { kind: "call"; phone: string } | { kind: "mail"; email: string };',
        "main.ts": ticket('import type { Props } from "./types.js";', "Props").replace(
          "true",
          `true${include}`,
        ),
      },
      { check: false },
    ).warnings;
  expect(warningsWith("")).toMatchObject([
    { code: "BW080", message: expect.stringContaining('"phone", "email"') },
  ]);
  expect(warningsWith(', include: ["kind", "phone", "email"]')).toEqual([]);
});
