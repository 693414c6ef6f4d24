// Random classes whose methods change them: counters, lists, closures over `this`, caches, accessors.
// Each has the field `name`, `use(n)` to change it, and `view()` to show all that it answers.
import fc from "fast-check";
import type { Texts } from "./batch";

interface Feature {
  members: string;
  /** Statements of the constructor. */
  starts?: string;
  /** Statements of `use(n)`. */
  use?: string;
  view: string;
  /** The get/set pairs to include, and what a builder gives them. */
  pairs?: Record<string, string>;
  /** The property that is kept. */
  keeps?: string;
  /** Whether a warning asks about it even in a class with `@Builder`. */
  isAsked?: boolean;
  /** Whether another instance, built and used alike, has another value. */
  isUnique?: boolean;
  /** Whether only a class with `@Builder` can have it copied. */
  needsBuilder?: boolean;
  /** Whether a class that no compiler has seen cannot. */
  needsCompiler?: boolean;
}

const FEATURES = {
  counterField: { members: "hits = 0;", use: "this.hits += n;", view: "this.hits" },
  counter: {
    members: "balance: number;",
    starts: "this.balance = 0;",
    use: "this.balance += n;",
    view: "this.balance",
    isAsked: true,
  },
  privateCounter: {
    members: "#turns = 0;",
    use: "this.#turns++;",
    view: "this.#turns",
    needsBuilder: true,
  },
  listField: { members: "lines: number[] = [];", use: "this.lines.push(n);", view: "this.lines" },
  list: {
    members: "private readonly log: number[];",
    starts: "this.log = [];",
    use: "this.log.unshift(n);",
    view: "this.log",
    isAsked: true,
  },
  table: {
    members: "protected stock = new Map<number, number>();",
    use: "const { stock } = this; stock.set(n, stock.size);",
    view: "[...this.stock]",
  },
  nested: {
    members: "private data = { rows: [{ sum: 0 }] };",
    use: "for (const row of this.data.rows) row.sum += n;",
    view: "this.data",
    needsCompiler: true,
  },
  lateValue: { members: "closedBy?: number;", use: "this.closedBy = n;", view: "this.closedBy" },
  typedArrow: {
    members: "onTap: () => number = () => ++this.clicks;",
    use: "this.onTap();",
    view: "this.onTap.name",
  },
  untypedArrow: {
    members: "onKey = () => { this.clicks += 2; };",
    use: "this.onKey();",
    view: "0",
  },
  bound: {
    members: "bump() { this.clicks += 3; } readonly onMove: () => void;",
    starts: "this.onMove = this.bump.bind(this);",
    use: "this.onMove();",
    view: "0",
  },
  rebound: {
    members: "onDrop: () => void = function (this: any) { this.clicks += 4; };",
    starts: "this.onDrop = this.onDrop.bind(this);",
    use: "(0, this.onDrop)();",
    view: "0",
  },
  madeByMethod: {
    members:
      "private listener() { return () => { this.clicks += 5; }; } onLoad: () => void = this.listener();",
    use: "this.onLoad();",
    view: "0",
  },
  handlers: {
    members: "private commands = { up: () => void (this.clicks += 6) };",
    use: "this.commands.up();",
    view: "0",
    isAsked: true,
  },
  signal: { members: "readonly loud = computed(() => `${this.name}!`);", view: "this.loud()" },
  owned: {
    members: "remote = new Remote(this);",
    use: "this.remote.press();",
    view: "0",
    isAsked: true,
  },
  lazy: {
    members: "private shout?: string; get shouted() { return (this.shout ??= `${this.name}!!`); }",
    view: "this.shouted",
    isAsked: true,
    needsCompiler: true,
  },
  privateLazy: {
    members:
      "#size?: string; size() { if (this.#size === undefined) this.#size = `${this.name}`.repeat(2); return this.#size; }",
    view: "this.size()",
    isAsked: true,
  },
  memo: {
    members: `private memo = new Map<number, string>();
      tagged(n: number) { if (!this.memo.has(n)) this.memo.set(n, this.name + n); return this.memo.get(n); }`,
    view: "this.tagged(1)",
    isAsked: true,
    needsCompiler: true,
  },
  flagged: {
    members: `private isStale = true; private text = "";
      get rendered() { if (this.isStale) { this.text = "<" + this.name; this.isStale = false; } return this.text; }`,
    view: "this.rendered",
    isAsked: true,
    needsCompiler: true,
  },
  pair: {
    members:
      'private _code = ""; get code() { return this._code; } set code(value: string) { this._code = hash(value); }',
    pairs: { code: "c" },
    use: "this.code = `c${n}`;",
    view: "this.code",
  },
  pairIntoObject: {
    members:
      'private store = { title: "" }; get title() { return this.store.title; } set title(value: string) { this.store.title = value; }',
    pairs: { title: "t" },
    use: "this.title += n;",
    view: "this.title",
  },
  writeOnly: {
    members: 'digest = ""; set secret(value: string) { this.digest = hash(value); }',
    pairs: { secret: "s" },
    view: "this.digest",
  },
  serial: {
    members: "readonly serial: number;",
    starts: "this.serial = nextSerial();",
    view: "this.serial",
    isAsked: true,
    isUnique: true,
  },
  fromKept: {
    members:
      "readonly id: number; readonly url: string; private path() { return `/${this.id}/${this.name}`; }",
    starts: "this.id = nextSerial(); this.url = this.path();",
    keeps: "id",
    view: "this.url === `/${this.id}/${this.name}`",
    needsBuilder: true,
  },
  computed: {
    members: "readonly slug: string;",
    starts: "this.slug = `${this.name}-slug`;",
    view: "this.slug",
  },
} satisfies Record<string, Feature>;

type Name = keyof typeof FEATURES;
/** From the top of the hierarchy down. Only `subject` is always there. */
const PLACES = ["plainParent", "parent", "subject", "child", "plainChild"] as const;
type Place = (typeof PLACES)[number];

const shapes = fc.record({
  features: fc.uniqueArray(
    fc.record({
      name: fc.constantFrom(...(Object.keys(FEATURES) as Name[])),
      place: fc.constantFrom<Place>("subject", ...PLACES),
    }),
    { minLength: 1, maxLength: 4, selector: ({ name }) => name },
  ),
  isSet: fc.constantFrom(false, false, false, false, true),
  parentsAreApart: fc.boolean(),
  childrenAreApart: fc.boolean(),
});

export interface Stateful extends Texts {
  /** The lowest class with `@Builder`, and the class below that, if there is one. */
  name: string;
  plainChild: string | undefined;
  pairs: Record<string, string>;
  mayAsk: boolean;
  isUnique: boolean;
}

function placeFor({ name, place }: { name: Name; place: Place }): Place {
  const { needsBuilder, needsCompiler, pairs }: Feature = FEATURES[name];
  if (place.startsWith("plain") && needsBuilder) return "subject";
  return place === "plainChild" && (needsCompiler || pairs) ? "child" : place;
}

function statefulOf(
  shape: typeof shapes extends fc.Arbitrary<infer Shape> ? Shape : never,
  id: number,
): Stateful {
  const featuresAt = (place: Place): Feature[] =>
    shape.features.filter((one) => placeFor(one) === place).map(({ name }) => FEATURES[name]);
  const places = PLACES.filter((place) => place === "subject" || featuresAt(place).length > 0);
  const firstBuilt = places.find((place) => !place.startsWith("plain"))!;
  const nameOf = (place: Place) => `${place[0].toUpperCase()}${place.slice(1)}${id}`;

  const classAt = (place: Place, level: number) => {
    const features = featuresAt(place);
    const isTop = level === 0;
    const parent = isTop ? shape.isSet && "Set<number>" : nameOf(places[level - 1]);
    const all = (part: "members" | "starts" | "use") =>
      features.map((one) => one[part] ?? "").join(" ");
    const inherited = place === firstBuilt ? featuresAt("plainParent") : [];
    const include = [...inherited, ...features].flatMap(({ pairs }) => Object.keys(pairs ?? {}));
    const kept = features.flatMap(({ keeps }) => (keeps ? `${keeps}: { keep: true }` : []));
    const options = [
      place === firstBuilt && "toBuilder: true",
      include.length > 0 && `include: ${JSON.stringify(include)}`,
      kept.length > 0 && `fields: { ${kept} }`,
    ];
    const decorator = place.startsWith("plain")
      ? ""
      : `@Builder({ ${options.filter(Boolean).join(", ")} }) `;
    const [parameter, argument] = isTop ? ["readonly name: string", ""] : ["name: string", "name"];
    const useOfTop = shape.isSet ? "this.add(n);" : "";
    const superCall = parent ? `super(${place === "plainChild" ? "...args" : argument});` : "";
    const views = [
      isTop ? "this.name, this.clicks" : "super.view()",
      isTop && parent && "[...this]",
      ...features.map(({ view }) => view),
    ];
    return `${decorator}export class ${nameOf(place)}${parent ? ` extends ${parent}` : ""} {
  ${isTop ? "clicks = 0; " : ""}${all("members")}
  constructor(${place === "plainChild" ? "...args: [string]" : parameter}) { ${superCall} ${all("starts")} }
  use(n: number) { ${isTop ? useOfTop : "super.use(n);"} ${all("use")} }
  view(): unknown[] { return [${views.filter(Boolean).join(", ")}]; }
}\n`;
  };

  const level = places.indexOf("subject");
  const texts = places.map(classAt);
  const [above, below] = [texts.slice(0, level).join(""), texts.slice(level + 1).join("")];
  const { parentsAreApart, childrenAreApart } = shape;
  const features = places.flatMap(featuresAt);
  const mayAsk = (place: Place) =>
    // On a plain parent nothing is a field, so all that a method changes is asked about.
    place === "plainParent" ||
    (place !== "plainChild" && featuresAt(place).some(({ isAsked }) => isAsked));
  return {
    name: nameOf(places.findLast((place) => place !== "plainChild")!),
    plainChild: places.includes("plainChild") ? nameOf("plainChild") : undefined,
    elsewhere: parentsAreApart ? above : "",
    imports: parentsAreApart && level > 0 ? [nameOf(places[level - 1])] : [],
    source: (parentsAreApart ? "" : above) + texts[level] + (childrenAreApart ? "" : below),
    exported: [nameOf("subject")],
    apart: childrenAreApart ? below : "",
    pairs: Object.assign({}, ...features.map(({ pairs }) => pairs)),
    mayAsk: places.some(mayAsk),
    isUnique: features.some(({ isUnique }) => isUnique),
  };
}

export const statefulSamples = (seed: number, numRuns: number) =>
  fc.sample(shapes, { seed, numRuns, unbiased: true }).map(statefulOf);
