// What the compiler asks about copies, and what the first fix of each question does.
import { compile, expandFile } from "../../support/source";

const IMPORT = 'import { Builder } from "buildwright";\n';
const subject = (members: string, heritage = "") =>
  `@Builder({ toBuilder: true }) export class Subject ${heritage} { name = "a"; ${members} }`;
const below = (members: string) => `class Parent { ${members} }\n${subject("", "extends Parent")}`;

const warningsOf = (source: string) => expandFile("main.ts", IMPORT + source)!.warnings;

function withFirstFix(source: string) {
  const [{ start, length, text }] = warningsOf(source)[0].fixes![0].changes;
  return (
    source.slice(0, start - IMPORT.length) + text + source.slice(start + length - IMPORT.length)
  );
}

test.each([
  [
    "a lazy value",
    subject("#n?: number; get n() { return (this.#n ??= this.name.length); }"),
    "@Builder.Ignore #n",
  ],
  [
    "a value that a method prepares",
    subject("index?: string[]; prepare() { if (!this.index) this.index = this.name.split(''); }"),
    "@Builder.Ignore index",
  ],
  ["an object that holds this", subject("owner = new WeakRef(this);"), "@Builder.Ignore owner"],
  [
    "a closure that a method stores",
    subject("stop?: () => void; start() { this.stop = () => this.start(); }"),
    "@Builder.Ignore stop",
  ],
  [
    "a counter",
    subject("n: number; constructor() { this.n = 0; } up() { this.n++; }"),
    "@Builder.Keep n",
  ],
  [
    "the time",
    subject("readonly at: Date; constructor() { this.at = new Date(); }"),
    "@Builder.Keep readonly at",
  ],
  [
    "an object that methods command",
    subject(
      "private bus: EventTarget; constructor() { this.bus = new EventTarget(); } fire(e: Event) { this.bus.dispatchEvent(e); }",
    ),
    "@Builder.Ignore private bus",
  ],
  [
    "a field's object that a method changes",
    `class Sum { n = 0; add() { this.n++; } }\n${subject("sum = new Sum(); up() { this.sum.add(); }")}`,
    "@Builder.Ignore sum",
  ],
  [
    "a mixin's counter",
    `const Counted = <T extends new (...args: any[]) => object>(Base: T) => class extends Base { n = 0; up() { this.n++; } };\n${subject("", "extends Counted(class {})")}`,
    "fields: { n: { keep: true } }",
  ],
  [
    "a parent's list",
    below("private _events: string[] = []; log(e: string) { this._events.push(e); }"),
    "fields: { events: { keep: true } }",
  ],
  [
    "a parent's random id",
    below("readonly id = crypto.randomUUID();"),
    "fields: { id: { keep: true } }",
  ],
  [
    "a parent's #private state",
    below("#n = 0; up() { this.#n++; }"),
    "fields: { n: { ignore: true } }",
  ],
  [
    "a closure of a parent without toBuilder",
    `@Builder class Parent { n = 0; up: () => void = () => void this.n++; }\n${subject("", "extends Parent")}`,
    "fields: { up: { ignore: true } }",
  ],
])("%s is asked about, until the fix is applied", (_, source, fixed) => {
  expect(warningsOf(source).map(({ code }) => code)).toEqual(["BW048"]);
  const mended = withFirstFix(source);
  expect(mended).toContain(fixed);
  expect(expandFile("main.ts", IMPORT + mended)).toMatchObject({ diagnostics: [], warnings: [] });
});

test.each([
  ["plain data", subject("tags: string[] = []; at = new Date(); note?: string;")],
  ["a field that methods change", subject("n = 0; up() { this.n++; }")],
  [
    "a late default that a method also sets",
    subject(
      "label?: string; get shown() { return (this.label ??= this.name); } set(text: string) { this.label = text; }",
    ),
  ],
  ["a callback that has run", subject("letters = ['x'].map((one) => one + this.name);")],
  [
    "a helper without state",
    `class Log { say() { console.log(); } }\n${subject("log = new Log(); up() { this.log.say(); }")}`,
  ],
  ["a text made from this", subject("text = JSON.stringify(this);")],
  ["a parent's constants", below("readonly kind = 'row'; private limit = 5; id?: number;")],
  [
    "a parent's #private cache",
    below("#n?: number; size = 1; get n() { return (this.#n ??= this.size * 2); }"),
  ],
  ["a class without toBuilder", "@Builder export class A { owner = new WeakRef(this); }"],
])("%s is not asked about", (_, source) => {
  expect(warningsOf(source)).toEqual([]);
});

test("a fix adds to the fields option that is there", () => {
  const source = below("readonly at = Date.now();").replace(
    "true }",
    "true, fields: { name: { nonNull: true } } }",
  );
  expect(withFirstFix(source)).toContain("fields: { name: { nonNull: true }, at: { keep: true } }");
});

test("a subclass does not repeat its parent's question", () => {
  const source = `${subject("owner = new WeakRef(this);")} @Builder class Child extends Subject { age = 1; }`;
  expect(warningsOf(source)).toHaveLength(1);
});

test('a question stays a warning under warnings: "error", and is an error under "strict"', () => {
  const under = (warnings: string) =>
    compile(IMPORT + subject("owner = new WeakRef(this);"), { entry: { warnings }, check: false });
  expect([under("error").errors.length, under("strict").errors.length]).toEqual([0, 1]);
});

test("a stand-in gets a copy past the constructor's check, and the kept value is put back", () => {
  const { exports } = compile(
    `${IMPORT}@Builder({ toBuilder: true, fields: { pin: { obtainVia: () => "0000" } } })
    export class Card {
      @Builder.Keep readonly digest: string;
      constructor(pin: string) { if (!/^\\d+$/.test(pin)) throw new Error(); this.digest = "#" + pin; }
    }`,
    { check: false },
  ).run();
  const card = new exports.Card("1234");
  expect([card.toBuilder().build().digest, card.toBuilder().pin("5").build().digest]).toEqual([
    "#1234",
    "#5",
  ]);
});

test("an unset field of a parent in another file does not reach a set accessor", () => {
  const { exports } = compile(
    {
      "link.ts": `${IMPORT}@Builder export class Link { url!: string; title?: string; }`,
      "main.ts": `${IMPORT}import { Link } from "./link.js";
      export const written: unknown[] = [];
      class Watched extends Link {
        constructor() { super(); Object.defineProperty(this, "title", { set: (value) => written.push(value), get: () => undefined }); }
      }
      @Builder export class Shared extends Watched {}`,
    },
    { check: false },
  ).run();
  exports.Shared.builder().url("/").build();
  exports.Shared.builder().url("/").title("Home").build();
  expect(exports.written).toEqual(["Home"]);
});
