// Random classes with a field to rename, each with a program that uses the field in several ways.

/** The field is `widgets` to begin with. */
export const NEW_NAME = "gadgets";

export interface RenameCase {
  /** Declares `Shop`, and `Other` with a field of the same name that must stay. */
  library: string;
  /** Imports the library from `LIBRARY`, and prints one line. */
  program: string;
  /** Part of the reason for which a rename has to be refused. */
  refusal?: string;
}

export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

interface Shape {
  before?: string;
  options?: string;
  heritage?: string;
  body: string;
  /** Whether `shop.widgets` can be read from outside. */
  isPublic?: boolean;
  isSingular?: boolean;
  refusal?: string;
}

const READ = "read() { return this.widgets; }";
const FROM_OPTIONS = "readonly widgets: string[]; size?: number;";

/** The ways to declare the field. Each class has a `read()` for it, and an optional `size`. */
const SHAPES: Shape[] = [
  { body: `widgets!: string[]; size?: number; ${READ}`, isPublic: true },
  {
    body: `@Singular widgets!: string[]; size?: number; ${READ}`,
    isPublic: true,
    isSingular: true,
  },
  { body: "#widgets!: string[]; size?: number; read() { return this.#widgets; }" },
  { body: "private _widgets!: string[]; size?: number; read() { return this._widgets; }" },
  {
    body: `constructor(readonly widgets: string[], readonly size?: number) {} ${READ}`,
    isPublic: true,
  },
  {
    body: `${FROM_OPTIONS} constructor(widgets: string[]) { this.widgets = widgets; } ${READ}`,
    isPublic: true,
  },
  {
    body: `${FROM_OPTIONS} ${READ}
  constructor({ widgets }: { widgets: string[] }) { this.widgets = widgets; }`,
    isPublic: true,
  },
  {
    before: "export interface Props { widgets: string[]; size?: number }",
    options: "optionsObject: true",
    body: "constructor(private readonly props: Props) {} read() { return this.props.widgets; }",
  },
  {
    before: "export class Base { widgets!: string[] }",
    options: 'include: ["widgets"]',
    heritage: "extends Base",
    body: `size?: number; ${READ}`,
    isPublic: true,
  },
  {
    before: "@Builder(PREFIX) export class Base { widgets!: string[] }",
    heritage: "extends Base",
    body: `size?: number; ${READ}`,
    isPublic: true,
  },
  {
    options: 'anyOf: [["widgets", "size"]]',
    body: "widgets?: string[]; size?: number; read() { return this.widgets; }",
    isPublic: true,
  },
  { options: "staged: true", body: `widgets!: string[]; size?: number; ${READ}`, isPublic: true },
];

const GIVEN_OBJECT = "Shop.builder().$set(values).build().read()";

/** Expressions whose value is the field's. */
function usesOf({ isPublic, isSingular, options = "" }: Shape, prefix: string): string[] {
  const method = (name: string) =>
    prefix ? prefix + name[0]!.toUpperCase() + name.slice(1) : name;
  const set = `${method("widgets")}(["set"])`;
  const isRequired = !isSingular && !options.includes("anyOf");
  return [
    `Shop.builder().${set}.build().read()`,
    'Shop.builder().$set({ widgets: ["key"] }).build().read()',
    'Shop.builder().$set({ "widgets": ["quoted"], size: 1 }).build().read()',
    '((widgets: string[]) => Shop.builder().$set({ widgets }).build().read())(["shorthand"])',
    "Shop.builder().$set({ ...values, widgets: values.widgets }).build().read()",
    'Shop.builder().$defaults(() => ({ widgets: ["default"] })).build().read()',
    `Shop.builder().${set}.$get("widgets")`,
    `Shop.builder().${set}.$values().widgets`,
    `(() => { const all = Shop.builder().${set}.$values(), { widgets } = all; return [widgets, all.widgets]; })()`,
    `Shop.builder().${set}.$update("widgets", (old) => [...(old ?? []), "more"]).build().read()`,
    `Shop.builder().$apply((each) => each.${set}).build().read()`,
    ...(isRequired
      ? [`((start: Shop.Builder<"widgets">) => start.${set}.build().read())(Shop.builder())`]
      : []),
    ...(isPublic
      ? [
          `Shop.builder().${set}.build().widgets`,
          `(({ widgets }: Shop) => widgets)(Shop.builder().${set}.build())`,
          `((part: Pick<Shop, "widgets">) => part.widgets)(Shop.builder().${set}.build())`,
        ]
      : []),
    ...(isSingular
      ? [`Shop.builder().${set}.clearWidgets().${method("widget")}("added").build().read()`]
      : []),
  ];
}

/** Takes the shapes in turn, so that a dozen cases have them all. */
export function renameCase(index: number, random: Random): RenameCase {
  const shape = SHAPES[index % SHAPES.length]!;
  const prefix = random(3) === 0 ? "with" : "";
  const prefixOption = `setterPrefix: "${prefix}"`;
  const all = usesOf(shape, prefix);
  const uses = [all[0]!, ...all.slice(1).filter(() => random(2) === 0)];
  const readsObject = random(8) === 0;
  const { before = "", options, heritage = "", body } = shape;
  return {
    library: `import { Builder, Singular } from "buildwright";
${before.replace("PREFIX", `{ ${prefixOption} }`)}
@Builder({ ${[prefixOption, options ?? []].flat().join(", ")} })
export class Shop ${heritage} {
  ${body}
}
export const inLibrary = ${uses[0]};
${shape.isPublic ? 'export type Items = Shop["widgets"];' : ""}
// Stays.
@Builder export class Other { widgets?: string[] }
`,
    program: `import { inLibrary, Other, Shop } from "LIBRARY";
const found = () => [
  ${[...uses, ...(readsObject ? [GIVEN_OBJECT] : [])].join(",\n  ")},
];
// Stays.
const values = { widgets: ["object"] };
const other = Other.builder().widgets(["other"]).$set({ widgets: ["again"] }).build();
console.log(JSON.stringify([found(), inLibrary, other, values]));
`,
    ...(readsObject && { refusal: "would no longer read" }),
  };
}

/** Each name of the field in a text, as a place. A variable of that name is none. */
export function placesIn(text: string): string[] {
  const own = text.slice(0, text.indexOf("// Stays."));
  const names =
    /(?<=[.#"_]|readonly |^ {2}|@Singular |Props \{ |Base \{ |\$set\(\{ )(with|clear)?widgets?\b(?! \})/gim;
  return [...own.matchAll(names)]
    .filter(({ index }) => !own.endsWith("values.", index))
    .map(({ index }) => `${own.slice(0, index + 1)}|`);
}
