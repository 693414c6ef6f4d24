// One table of what an editor shows and does, for tsserver and for the language server.
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import type { Editor } from "../support/editor";
import { eventually } from "../support/eventually";
import { Project } from "../support/project";
import { SAVED_FILES } from "../support/saved-files";
import {
  config as sampleConfig,
  FILES,
  MAIN,
  main,
  ORDER,
  order,
  STALE_TYPEGEN,
  USER,
  user,
  UTIL,
} from "./sample";
import { SERVERS } from "./servers";

const extra = "src/extra.ts";
const HEADER = 'import { Builder, Singular } from "buildwright";\n';

describe.each(SERVERS)("$name", ({ toolchain, compiler, entry, start, startStock }) => {
  const config = (options: object = {}, rest: object = {}) =>
    sampleConfig({ plugins: [entry], ...options }, rest);

  let project: Project;
  let editor: Editor;

  const expectNoErrors = async (files = Object.keys(FILES)) => {
    for (const file of files) expect([file, await editor.errors(file)]).toEqual([file, []]);
  };
  const applyFix = async (file: string, title: string) => {
    const fixes = await editor.fixes(file);
    expect(fixes.map((fix) => fix.title)).toContainEqual(expect.stringContaining(title));
    fixes.find((fix) => fix.title.includes(title))!.apply();
  };
  const inOther = async (other: Project, use: (editor: Editor) => Promise<void>) => {
    const second = await start(other);
    await use(second).finally(() => second.close());
  };

  beforeAll(async () => {
    project = new Project(toolchain, {
      ...FILES,
      ...STALE_TYPEGEN,
      [extra]: "export {};\n",
      "tsconfig.json": config(),
      "stock/tsconfig.json": config({ plugins: [] }),
      ...Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`stock/${file}`, text])),
    });
    editor = await start(project);
  });
  afterEach(() => editor.discard());
  afterAll(() => editor.close());

  describe("errors", () => {
    test("has none for sound code, with typegen's file hidden", () => expectNoErrors());

    test("shows them in place after unsaved edits", async () => {
      editor.replace(user, '.email("s")', "");
      editor.replace(user, "price$ = 1", 'price$: number = ""');
      editor.replace(user, "role: string", "role: Absent");
      expect(await editor.errors(user)).toMatchObject([
        { on: "Absent", code: 2304 },
        { on: "price$", code: 2322 },
        { on: "build", code: 2349 },
      ]);
    });

    test("says in plain words what a chain lacks", async () => {
      editor.replace(main, '.email("a")', "");
      editor.replace(main, ".level(1)", "");
      expect((await editor.errors(main)).map(({ text }) => text.split("\n")[0])).toEqual([
        "Cannot build User: email is required. Call .email(...) before .build().",
        "Cannot build Admin: level is required. Call .level(...) before .build().",
      ]);
    });

    test("shows Buildwright's own, and related places", async () => {
      editor.replace(user, "role:", "build:");
      expect(await editor.errors(user)).toContainEqual(
        expect.objectContaining({ on: "build", text: expect.stringMatching(/^BW\d{3}: /) }),
      );
      editor.open(user, USER);
      editor.replace(main, "[ada.name", "[ada.greet()");
      expect(await editor.errors(main)).toMatchObject([
        { related: ["src/user.ts:13 prefix:string"] },
      ]);
    });

    test("marks only what is unused", async () => {
      expect(await editor.problems(user)).toMatchObject([
        { severity: "hint", on: expect.stringContaining("unused") },
      ]);
    });

    test("follows a @Builder as it is typed and removed", async () => {
      editor.open(extra, "export class Point { x = 0 }\nPoint.builder().x(1);\n");
      expect(await editor.errors(extra)).toMatchObject([{ on: "builder" }]);
      editor.replace(extra, "export", `${HEADER}@Builder export`);
      expect(await editor.errors(extra)).toEqual([]);
      editor.replace(extra, "@Builder ", "");
      expect(await editor.errors(extra)).toMatchObject([{ on: "builder" }]);
    });

    test("forgets text that was not saved", async () => {
      editor.replace(user, "  email!", "  phone!: string;\n  email!");
      expect(await editor.errors(main)).toHaveLength(3);
      editor.discard(user);
      expect(await editor.errors(main)).toEqual([]);
    });

    test("keeps completing in half-typed code", async () => {
      editor.replace(user, "  email!: string;\n", "  email!: string;\n  phone!: \n");
      editor.replace(main, 'name("Ada")', 'name("Ada").;');
      expect(await editor.completions(main, '("Ada").|')).toEqual(
        expect.arrayContaining(["email", "phone"]),
      );
      editor.open(user, USER.replace("this.name + this.#secret;", "this."));
      expect(await editor.completions(user, "this.|")).toEqual(
        expect.arrayContaining(["name", "greet"]),
      );
      expect(await editor.errors(user)).toMatchObject([{ code: 1003, start: { line: 15 } }]);
    });
  });

  describe("completion", () => {
    const withDollar = async (file: string, place: string) => {
      const { items } = await editor.complete(file, place);
      return items
        .filter(({ source = "" }) => !/zod/.test(source))
        .filter(({ name, source = "" }) => name.includes("$") || source.endsWith("runtime"))
        .map(({ name }) => name);
    };

    test("lists the missing setters first and the helpers last", async () => {
      const others = ["build", "clearTags", "role", "secret", "tag", "tags"];
      const expectOrder = async (place: string, missing: string[], rest: string[]) => {
        const names = await editor.completions(main, place);
        const helpers = names.filter((name) => name.startsWith("$"));
        expect(names).toEqual([...missing, ...rest.sort(), ...helpers]);
        expect(helpers).toEqual(expect.arrayContaining(["$apply", "$set", "$unchecked"]));
        expect(helpers.join()).not.toMatch(/\$(builder|make|[A-Z_])/);
      };
      await expectOrder("User.builder().|", ["name", "email"], others);
      await expectOrder('("Ada").em|ail', ["email"], [...others, "name"]);
      await expectOrder("Admin.builder().|", ["name", "email", "level"], others);
    });

    test.each([
      [
        "a prefix",
        '@Builder({ setterPrefix: "with" }) class A { z!: 1; b?: 1; y!: 1 }',
        "withZ withY",
      ],
      ["a name of its own", '@Builder class A { @Builder.Name("q") z!: 1; b?: 1; y!: 1 }', "q y"],
      ["a type parameter", "@Builder class A<T> { z!: T; b?: 1; y!: 1 }", "z y"],
      ["a rule", "@Builder({ setOnce: true }) class A { z!: 1; b?: 1; y!: 1 }", "z y"],
    ])("lists the missing setters first with %s", async (_, declaration, first) => {
      editor.open(extra, `${HEADER}${declaration}\nA.builder().;`);
      expect((await editor.completions(extra, "builder().|")).slice(0, 2).join(" ")).toBe(first);
    });

    test("lists no internals", async () => {
      expect(await editor.completions(main, "User.|builder")).toContain("builder");
      expect(await withDollar(main, "User.|builder")).toEqual([]);
      expect(await withDollar(user, "sample = |")).toEqual(["price$"]);
      editor.replace(main, "both =", "both: User.B =");
      expect(await editor.completions(main, "User.B|")).toEqual(["Builder"]);
      expect(await withDollar(main, "copy = |")).toEqual(["price$"]);
    });

    test("lists options, and replaces the word at the caret", async () => {
      expect(await editor.completions(user, "{ |toBuilder")).toContain("setterPrefix");
      expect((await editor.complete(user, ".em|ail(")).replaces).toBe("email");
    });
  });

  describe("quick fixes", () => {
    test("add the missing setters, in the chain's layout", async () => {
      editor.replace(user, '.name("Sam").email("s")', "");
      await applyFix(user, "Add .name().email()");
      expect(editor.text(user)).toContain("User.builder().name().email().build();");

      editor.open(
        extra,
        `${HEADER}@Builder({ setterPrefix: "with" }) class Box { width!: number; depth!: number }
Box.builder()\n  .withDepth(1)\n  .build();\n`,
      );
      await applyFix(extra, "Add .withWidth()");
      expect(editor.text(extra)).toContain("  .withDepth(1)\n  .withWidth()\n  .build();");
    });

    test("add a forgotten build()", async () => {
      editor.replace(user, "sample =", "sample: User =");
      editor.replace(user, ".build()", "");
      await applyFix(user, "Add .build()");
      expect(editor.text(user)).toBe(USER.replace("sample =", "sample: User ="));
    });

    test.each(["Keep", "Ignore"])(
      "answer a question about copies with @Builder.%s",
      async (answer) => {
        const before = `${HEADER}@Builder({ toBuilder: true })
export class Page {
  #views: number;
  constructor(readonly title: string) { this.#views = 0; }
  view() { return ++this.#views; }
}\n`;
        const warnings = async () =>
          (await editor.problems(extra)).filter(({ severity }) => severity !== "hint");
        editor.open(extra, before);
        expect(await warnings()).toMatchObject([{ severity: "warning", on: "#views" }]);
        await applyFix(extra, answer);
        expect(editor.text(extra)).toBe(before.replace("#views", `@Builder.${answer} #views`));
        expect(await warnings()).toEqual([]);
      },
    );

    test("do what a warning names", async () => {
      const text = `${HEADER}@Builder export class A { declare name: string; size = 1 }\n`;
      const shown = async () =>
        (await editor.problems(extra)).filter(({ severity }) => severity !== "hint");
      for (const title of ["declared", "Ignore"]) {
        editor.open(extra, text);
        expect(await shown()).toMatchObject([
          { severity: "warning", on: "name", text: expect.stringMatching(/^BW040: /) },
        ]);
        await applyFix(extra, title);
        expect(await shown()).toEqual([]);
      }
    });
  });

  describe("information", () => {
    test("hovers with the field's JSDoc", async () => {
      for (const place of ['.|name("Ada")', '.|name("Root")']) {
        expect((await editor.hover(main, place)).documentation).toBe(
          "Required.\n\nWhat friends call them.",
        );
      }
      expect((await editor.hover(user, "sam|ple")).on).toBe("sample");
      expect((await editor.hover(user, "class |User")).signature).toBe("class User");
      expect((await editor.hover(main, "{ |User }")).signature).not.toContain("namespace");
      expect((await editor.hover(user, "@|Builder")).documentation).toContain("builder");
    });

    const START = 'Admin.Builder<"name" | "level">';
    const FAMILY = `${HEADER}@Builder({ toBuilder: true, json: true })
export class User { name!: string; role = "member" }
@Builder({ toBuilder: true, json: true }) export class Admin extends User { level!: number }
@Builder({ anyOf: [["a", "b"]] }) export class Rule { a?: 1; b?: 1 }
@Builder export class Box<T> { item!: T }
const start = Admin.builder;
const copy = Admin.builder().name("n").level(1).build().toBuilder().$set({}).$values();
const tried = User.builder().$apply((same) => same).$update("role", (old) => old).$tryBuild();
const read = Admin.fromJSON({});
const ruled = Rule.builder().a(1).$clone().$unchecked();
const boxed = Box.builder<"x">().item("x");
const values = boxed.$values();
`;
    const INTERNAL = /\$bw|\$[A-Z]|_Never|this: never|hidden|\.\.\./;

    test("names nothing generated in any hover or signature", async () => {
      editor.open(extra, FAMILY);
      const uses = FAMILY.slice(FAMILY.indexOf("const start"));
      for (const { index, 0: word } of uses.matchAll(/(?<=const |\.|\(\()[\w$]+/g)) {
        const place = `${uses.slice(0, index)}|${word}`;
        const { signature, documentation } = await editor.hover(extra, place);
        const isCalled = uses[index + word.length] === "(";
        const overloads = isCalled
          ? await editor.signatures(extra, `${place.replace("|", "")}(|`)
          : [];
        expect([word, signature, documentation, ...overloads].join("\n")).not.toMatch(INTERNAL);
      }
    });

    test("shows a subclass's builder by its missing fields alone", async () => {
      editor.open(extra, FAMILY);
      const hover = async (place: string) => (await editor.hover(extra, place)).signature;
      expect(await hover("Admin.|builder()")).toBe(`(method) Admin.builder(): ${START}`);
      expect(await hover("Admin.|builder;")).toBe(`(method) Admin.builder(): ${START}`);
      expect(await hover("Admin.|fromJSON")).not.toContain("overload");
      expect(await hover('.|name("n")')).toMatch(/ Admin\.Builder<"level">$/);
      expect(await editor.signatures(extra, "Admin.builder(|)")).toHaveLength(1);
      const details = await editor.details(extra, "Admin.|builder;", "builder");
      expect(details).toContain(START);
      expect(details).not.toMatch(INTERNAL);
      // These last arguments say something.
      expect(await hover(".|a(1)")).toContain('Rule.Builder<never, "a">');
      expect(await hover("const |boxed")).toMatch(/Builder<"x", never>$/);
    });

    test("says in a setter's completion whether it is required, or what its default is", async () => {
      editor.open(extra, FAMILY);
      for (const place of ["User.builder().|", "Admin.builder().|"]) {
        expect(await editor.details(extra, place, "name")).toMatch(/name: string.*Required/s);
        expect(await editor.details(extra, place, "role")).toContain('Defaults to `"member"`');
      }
    });

    test("shows the generated code of unsaved text, as `expand` prints it", async () => {
      const edited = USER.replace("email!", "phone?");
      project.write({ "stock/src/edited.ts": edited });
      const printed = project.run("buildwright", "expand", "stock/src/edited.ts").stdout;
      editor.open(user, edited);
      expect(printed).toContain("phone(");
      expect(await editor.generatedCode(user, "@Buil|der(")).toBe(printed);
      expect(await editor.generatedCode(user, "|@Builder(")).toBe(printed);
      expect(await editor.generatedCode(user, "|greet(")).toBeUndefined();
      expect([editor.text(user), project.read(user)]).toEqual([edited, USER]);
    });

    test("gives signatures, inlay hints and colours for the user's text only", async () => {
      expect(await editor.signature(user, 'email(|"s")')).toEqual(["email"]);
      expect(await editor.signature(user, '"mem|ber"')).toBeUndefined();
      const hints = (await editor.inlayHints(user)).map(({ line, offset }) => `${line}:${offset}`);
      expect(hints.sort()).toEqual(["19:43", "19:56", "4:10"]);
      expect((await editor.colours(user)).slice(-7).join(" ")).toBe(
        "price$ sample User builder name email build",
      );
    });
  });

  describe("navigation", () => {
    test.each([
      [main, '.|name("Ada")', "src/user.ts:7 name"],
      [main, '.|name("Root")', "src/user.ts:7 name"],
      [main, "$set({ |name", "src/user.ts:7 name"],
      [main, ".|tag(", "src/user.ts:10 tags"],
      [main, ".|clearTags(", "src/user.ts:10 tags"],
      [main, ".|withNote(", "src/order.ts:5 note"],
      [order, '"no|te"', "src/order.ts:5 note"],
      [main, "= |User", "src/user.ts:5 User"],
      [main, ".|build()", expect.stringMatching(/^src\/user.ts:4 @Builder/)],
      [user, "this.|#secret", "src/user.ts:11 #secret"],
    ])("goes from %s at %s to the definition", async (file, place, definition) => {
      expect(await editor.definitions(file, place)).toEqual([definition]);
    });

    test("finds the same references from a field, a setter, a key and a property use", async () => {
      const expected = [
        ...[10, 5, 6, 8, 9].map((line) => `src/main.ts:${line} name`),
        ...[14, 19, 7].map((line) => `src/user.ts:${line} name`),
      ];
      expect(await editor.references(user, "|name!")).toEqual(expected);
      for (const place of ['.|name("Ada")', '.|name("Root")', "ada.|name", "$set({ |name"]) {
        expect(await editor.references(main, place)).toEqual(expected);
      }
      expect(await editor.references(user, "|tags!")).toEqual([
        "src/main.ts:5 clearTags",
        "src/main.ts:5 tag",
        "src/main.ts:5 tags",
        "src/main.ts:9 tags",
        "src/user.ts:10 tags",
      ]);
      expect(await editor.references(order, '"no|te"')).toEqual([
        "src/main.ts:7 withNote",
        "src/main.ts:9 note",
        "src/order.ts:3 note",
        "src/order.ts:5 note",
      ]);
      expect(await editor.references(order, "class |Order")).toEqual([
        "src/main.ts:2 Order",
        "src/main.ts:7 Order",
        "src/order.ts:4 Order",
      ]);
    });

    test("highlights setters and property uses together", async () => {
      expect(await editor.highlights(main, "order.|note")).toEqual([
        "src/main.ts:7 withNote",
        "src/main.ts:9 note",
      ]);
    });

    test("lists only written symbols and calls", async () => {
      expect(await editor.symbols(user, "email")).toEqual([
        expect.stringMatching(/^src\/user.ts:8 email/),
      ]);
      editor.replace(user, "prefix + this.name", 'User.builder().email("e")');
      expect(await editor.callers(user, '.|email("e")')).toEqual(
        expect.arrayContaining(["src/user.ts:14 email", "src/user.ts:19 email"]),
      );
    });
  });

  describe("rename", () => {
    /** tsserver leaves drafts where a name needs another spelling. */
    const renameAndFinish = async (file: string, place: string, name: string) => {
      await editor.rename(file, place, name);
      if (!startStock) await applyFix(main, "Finish the rename");
    };

    test.each([
      [user, "|name!"],
      [main, '.|name("Root")'],
      [main, "ada.|name"],
      [main, "$set({ |name"],
    ])("renames a field, its setters and its uses from %s at %s", async (file, place) => {
      await editor.rename(file, place, "title");
      expect(editor.text(user)).toBe(USER.replace(/\bname\b/g, "title"));
      expect(editor.text(main)).toBe(
        MAIN.replace(/\bname\b/g, "title").replace("{ title }", "{ title: name }"),
      );
      await expectNoErrors();
    });

    test.each([
      [user, "#sec|ret?"],
      [main, ".|secret("],
    ])("keeps the # of a private field from %s", async (file, place) => {
      await editor.rename(file, place, "hidden");
      expect(editor.text(user)).toBe(USER.replaceAll("secret", "hidden"));
      expect(editor.text(main)).toBe(MAIN.replaceAll("secret", "hidden"));
    });

    test("renames the keys for $set of that class and its subclasses only", async () => {
      const keys = (
        name: string,
        shorthand: string,
      ) => `${HEADER}import { Admin } from "./admin.js";
@Builder class Pet { name!: string }
const name = "Rex";
Pet.builder().$set({ name });
Admin.builder().$set({ ${shorthand} }).level(1).$set({ "${name}": "Bo" });\n`;
      editor.open(extra, keys("name", "name"));
      await editor.rename(user, "|name!", "title");
      expect(editor.text(extra)).toBe(keys("title", "title: name"));
    });

    test("renames the keys that builderOf's helpers are given", async () => {
      const text = `import { builderOf } from "buildwright";
interface Pet { nick?: string }
builderOf<Pet>().nick("a").$set({ nick: "b" }).$get("nick");\n`;
      editor.open(extra, text);
      await editor.rename(extra, "|nick?", "alias");
      expect(editor.text(extra)).toBe(text.replaceAll("nick", "alias"));
    });

    test("spells prefixes and singulars", async () => {
      await renameAndFinish(user, "|tags!", "categories");
      await renameAndFinish(order, '"no|te"', "remark");
      expect(editor.text(main)).toContain('.category("x").categories([]).clearCategories()');
      expect(editor.text(main)).toContain(".withRemark(");
      expect(editor.text(order)).toBe(ORDER.replaceAll("note", "remark"));
      await expectNoErrors();
    });

    test("leaves a setter with a name of its own, and renames a class", async () => {
      await editor.rename(order, "|code?", "voucher");
      await editor.rename(order, "class |Order", "Purchase");
      expect(editor.text(order)).toBe(
        ORDER.replaceAll("code", "voucher").replace("Order", "Purchase"),
      );
      expect(editor.text(main)).toContain('Purchase.builder().withNote("n").coupon("c")');
      await expectNoErrors();
    });

    test("refuses a name that only an option can change", async () => {
      for (const place of [".|build()", ".|builder()", ".|coupon(", ".|withEntry("]) {
        await expect(editor.rename(main, place, "make")).rejects.toThrow(
          "is generated by @Builder",
        );
      }
    });
  });

  describe("types in other files", () => {
    const props = "src/props.ts";
    const POOL = `${HEADER}import type { Props } from "./util.js";
@Builder({ optionsObject: true }) export class Pool { constructor(_: Props) {} }\n`;
    const USE = 'import { Pool } from "./extra.js";\nPool.builder().host("h").build();\n';
    const declaring = (keys: string) => `export interface Props { ${keys} }\n`;
    const messages = async (file: string) =>
      (await editor.problems(file))
        .filter(({ severity }) => severity !== "hint")
        .map(({ text }) => text);
    const lacksPort = [expect.stringContaining("port is required")];

    beforeEach(() => {
      editor.open("src/util.ts", 'export type { Props } from "./props.js";\n');
      editor.open(extra, POOL);
      editor.open(main, USE);
    });
    afterEach(() => {
      rmSync(project.path(props), { force: true });
      editor.changedOnDisk(props);
    });

    test("follows unsaved edits of the imported file alone, and their undoing", async () => {
      project.write({ [props]: declaring("host: string") });
      editor.changedOnDisk(props);
      expect(await messages(main)).toEqual([]);
      editor.replace(props, "host", "port: number; host");
      expect(await messages(main)).toEqual(lacksPort);
      editor.replace(props, "port:", "port?:");
      expect(await messages(main)).toEqual([]);
      editor.replace(props, "port?:", "port:");
      expect(await messages(main)).toEqual(lacksPort);
      editor.discard(props);
      expect(await messages(main)).toEqual([]);
    });

    test("clears the diagnostic for a missing file once that is there", async () => {
      const own = async () => (await messages(extra)).filter((text) => text.startsWith("BW"));
      expect(await own()).toHaveLength(1);
      project.write({ [props]: declaring("host: string") });
      editor.watcherSaw("created", props);
      await eventually(async () => expect(await own()).toEqual([]));
      expect(await messages(main)).toEqual([]);

      project.write({ [props]: declaring("host: string; port: number") });
      editor.watcherSaw("changed", props);
      await eventually(async () => expect(await messages(main)).toEqual(lacksPort));
    });

    test("clears it once an unsaved edit mends the import", async () => {
      expect((await messages(extra)).join()).toContain("BW");
      editor.open("src/util.ts", declaring("host: string"));
      expect([await messages(extra), await messages(main)]).toEqual([[], []]);
      expect(await editor.definitions(main, ".|host")).toEqual(["src/util.ts:1 host"]);
    });
  });

  describe("included fields", () => {
    const INCLUDED = `${HEADER}class Entity { id!: number }
@Builder({ include: ["id", "code", "label"] })
export class Row extends Entity {
  declare code: string;
  #label = "";
  get label(): string { return this.#label; }
  set label(value: string) { this.#label = value; }
}
const row = Row.builder().id(1).code("c").label("l").$set({ id: 2 }).build();
export const all = [row.id, row.code, row.label];
`;
    test.each([
      ["id", [2, 3, 10, 10, 11]],
      ["code", [3, 5, 10, 11]],
      ["label", [3, 6, 7, 7, 8, 8, 10, 11]],
    ])("ties %s to its declaration, its setter and its name in the list", async (name, lines) => {
      const places = lines.map((line) => `src/extra.ts:${line} ${name}`).sort();
      for (const place of [`.|${name}(`, `row.|${name}`, `"|${name}"`]) {
        editor.open(extra, INCLUDED);
        const found = (await editor.references(extra, place)).map((each) => each.replace("#", ""));
        expect([place, found.sort()]).toEqual([place, places]);
        await editor.rename(extra, place, "other");
        expect(editor.text(extra)).toBe(
          INCLUDED.replace(new RegExp(`\\b${name}\\b`, "g"), "other"),
        );
      }
      editor.open(extra, INCLUDED);
      const [definition] = await editor.definitions(extra, `.|${name}(`);
      expect(places).toContain(definition!.replace(/["#]/g, ""));
    });
  });

  test("renames an included field with its declaration in another file, if it can", async () => {
    const imports = `${HEADER}import { Base, type Options } from "./util.js";\n`;
    const declarations =
      "export class Base { id = 1 }\nexport interface Options { port: number }\n";
    const text = `${imports}@Builder({ include: ["id"] }) class Row<T> extends Base { cell?: T }
@Builder({ optionsObject: true, include: ["port"] }) class Pool { constructor(_: Options) {} }
@Builder({ include: ["message"] }) class Failure extends Error {}
Row.builder().id(1);
Pool.builder().port(1);
Failure.builder().message("m");\n`;
    editor.open("src/util.ts", declarations);
    editor.open(extra, text);
    await editor.rename("src/util.ts", "|id =", "key");
    await editor.rename(extra, ".|port(", "socket");
    const renamed = (before: string) =>
      before.replace(/\bid\b/g, "key").replace(/\bport\b/g, "socket");
    expect(editor.text("src/util.ts")).toBe(renamed(declarations));
    expect(editor.text(extra)).toBe(renamed(text));
    await expectNoErrors([extra]);
    for (const place of [".|message(", '"|message"']) {
      await expect(editor.rename(extra, place, "other")).rejects.toThrow(
        "standard TypeScript library",
      );
    }
  });

  describe("own methods, $get, $update and JSON", () => {
    const PIZZA = `${HEADER}@Builder({ json: true })
export class Pizza {
  size!: number;
  @Builder.Method static large(builder: Pizza.Builder) { return builder.size(40); }
  @Builder.Method static #thin(builder: Pizza.Builder) { return builder; }
}
@Builder export class Calzone extends Pizza {}
Pizza.builder().thin().large().$update("size", (old) => old + 1).$get("size");
Calzone.builder().large().$get("size");
Pizza.large(Pizza.builder());
Pizza.fromJSON({});
`;
    test.each([
      ["large", 5, [5, 9, 10, 11], [".|large()", "static |large", "Pizza.|large"]],
      ["size", 4, [4, 5, 9, 9, 10], ['$update("|size', 'large().$get("|size', "|size!"]],
      ["thin", 6, [6, 9], [".|thin()", "#th|in"]],
    ])("ties %s to its uses", async (name, line, lines, starts) => {
      const withoutSigil = (places: string[]) => places.map((place) => place.replace("#", ""));
      for (const place of starts) {
        editor.open(extra, PIZZA);
        expect(withoutSigil(await editor.definitions(extra, place))).toEqual([
          `${extra}:${line} ${name}`,
        ]);
        expect(withoutSigil(await editor.references(extra, place))).toEqual(
          lines.map((each) => `${extra}:${each} ${name}`).sort(),
        );
        await editor.rename(extra, place, "other");
        expect(editor.text(extra)).toBe(PIZZA.replaceAll(name, "other"));
      }
      await expectNoErrors([extra]);
    });

    test("shows none of their internals", async () => {
      editor.open(extra, PIZZA);
      editor.open(
        main,
        'import { Pizza } from "./extra.js";\nPizza.builder().large();\nlet type: Pizza.B;',
      );
      const withDollar = async (place: string) =>
        (await editor.completions(main, place)).filter((name) => name.includes("$"));
      expect(await withDollar("Pizza.|builder")).toEqual([]);
      expect(await withDollar("Pizza.B|")).toEqual([]);
      expect((await withDollar(").|large")).join(" ")).toBe(
        "$apply $buildMany $clone $defaults $get $if $set $tryBuild $unchecked $update $values",
      );
      expect(await editor.definitions(extra, ".|fromJSON")).toEqual([
        expect.stringMatching(/:2 @?Builder/),
      ]);
      await expect(editor.rename(extra, ".|fromJSON", "parse")).rejects.toThrow("is generated by");
    });
  });

  test.each([
    [
      "is not exported",
      "class Box { size!: number }\nexport const make = () => Box.builder();",
      "{ make }",
      "make()",
    ],
    ["is the default export", "export default class Box { size!: number }", "Box", "Box.builder()"],
  ])("serves a class that %s", async (_, declaration, imported, begin) => {
    editor.open(extra, `${HEADER}@Builder ${declaration}\n`);
    editor.open(main, `import ${imported} from "./extra.js";\n${begin}.build();\n`);
    await applyFix(main, "Add .size()");
    editor.replace(main, "size()", "size(1)");
    await expectNoErrors([main, extra]);
    expect(await editor.definitions(main, ".|size")).toEqual(["src/extra.ts:2 size"]);
    expect(await editor.definitions(main, `\n|${begin}`)).toEqual([
      expect.stringMatching(/^src\/extra.ts:(2 Box|3 make)$/),
    ]);
    await editor.rename(main, ".|size", "width");
    expect(editor.text(extra)).toContain("{ width!: number }");
    await expectNoErrors([main, extra]);
  });

  describe("as without Buildwright", () => {
    let stock: Editor;
    beforeAll(async () => {
      stock = (await startStock?.(project)) ?? editor;
    });
    afterEach(() => stock.discard());
    afterAll(() => (stock === editor ? undefined : stock.close()));

    /** Does the same here and in a copy without Buildwright, and gives the text that results. */
    async function expectSameEdit(text: string, act: (on: Editor, file: string) => Promise<void>) {
      editor.open(user, text);
      await act(editor, user);
      stock.open(`stock/${user}`, text);
      await act(stock, `stock/${user}`);
      expect(editor.text(user)).toBe(stock.text(`stock/${user}`));
      expect(editor.text(user)).not.toBe(text);
      return editor.text(user);
    }

    test("outline, folding and selection", async () => {
      editor.open(user, USER.trimEnd());
      stock.open(`stock/${user}`, USER.trimEnd());
      const structure = await editor.structure(user, "this.|name");
      expect(structure).toEqual(await stock.structure(`stock/${user}`, "this.|name"));
      expect(JSON.stringify(structure)).toMatch(/greet.*parent/);
    });

    test("formatting and organize imports", async () => {
      expect(await expectSameEdit(USER, (on, file) => on.format(file))).toContain("greet(prefix: ");
      expect(await expectSameEdit(USER, (on, file) => on.organizeImports(file))).not.toContain(
        "unused",
      );
    });

    const WITH_HELPER = USER.replace(/export const sample.*/, "helper();");
    test.each([
      ["an import", WITH_HELPER],
      ["no import", WITH_HELPER.replace(/import { unused.*\n/, "")],
      ["no semicolons", WITH_HELPER.replace(/import { unused.*\n/, "").replaceAll(";", "")],
    ])("auto-import by quick fix, fix-all and completion, with %s", async (_, text) => {
      const imported = await expectSameEdit(text, async (on, file) => {
        const fixes = await on.fixes(file);
        fixes.find(({ title }) => title.includes("import"))!.apply();
      });
      expect(imported).toMatch(/import { helper.* from ".\/util.js"/);
      await expectSameEdit(text, (on, file) => on.importAll(file));
      await expectSameEdit(text, (on, file) => on.accept(file, "helper|(", "helper"));
    });

    test("moving a file", async () => {
      const move = (on: Editor, file: string) =>
        on.prepareMove(file.replace("user", "util"), file.replace("user", "tools"));
      const text = USER.replace(
        "role: string",
        'role: ReturnType<typeof import("./util.js").helper> | string',
      );
      expect(await expectSameEdit(text, move)).toBe(text.replaceAll("./util.js", "./tools.js"));
    });
  });

  test("hides the internals of a compiled library, and follows its declaration map", async () => {
    const [command, ...args] = [
      ...compiler,
      "--declaration",
      "--declarationMap",
      "--outDir",
      "library",
    ];
    expect(project.run(command!, ...args)).toMatchObject({ status: 0, output: "" });
    const use = "consumer/src/use.ts";
    project.write({
      "consumer/tsconfig.json": config(),
      [use]: 'import { User } from "../../library/user.js";\nUser.builder().email("a");\n',
    });
    editor.open(user);
    const statics = await editor.completions(use, "User.|builder");
    expect(statics.filter((name) => name.includes("uilder"))).toEqual(["builder"]);
    expect(await editor.definitions(use, ".|email")).toEqual(["src/user.ts:8 email"]);
  });

  test("follows changes to the tsconfig entry", async () => {
    const reload = async (plugins: object[]) => {
      editor.open(user);
      project.write({ "tsconfig.json": config({ plugins }) });
      editor.changedOnDisk("tsconfig.json");
      return (await editor.errors(user)).map(({ on }) => on);
    };
    expect(await reload([{ ...entry, setterPrefix: "with" }])).toEqual(["name"]);
    // The language server needs no entry, like `buildwright tsc`.
    expect(await reload([])).toEqual(startStock ? [] : expect.arrayContaining(["name"]));
    expect(await reload([entry])).toEqual([]);
    expect(await editor.definitions(user, '.|name("Sam")')).toEqual(["src/user.ts:7 name"]);
  });

  test("reads files as people save them", async () => {
    const names = Object.keys(SAVED_FILES);
    const specifier = (name: string) => name.replace("src", ".").replace(/ts(x?)$/, "js");
    const uses = names.map((name, index) => {
      const module = `(await import("${specifier(name)}"))`;
      return `type M${index} = Awaited<ReturnType<typeof load${index}>>;
const load${index} = async () => ${module};
declare const class${index}: Exclude<M${index}[keyof M${index}], number | { wrong: number }>;
class${index}.builder().название("x");`;
    });
    const files = {
      ...SAVED_FILES,
      [main]: uses.join("\n"),
      "base.json": `// shared\n${JSON.stringify(config({ jsx: "preserve" }))}`,
      "tsconfig.json": '{ "extends": "./base.json", }',
    };
    const saved = new Project(toolchain, files, "my project");
    await inOther(saved, async (on) => {
      // None is open yet, so the server reads each itself.
      for (const [index, name] of names.entries()) {
        const [definition] = await on.definitions(main, `class${index}.builder().|название`);
        expect(definition).toBe(`${name}:5 название`);
      }
      for (const name of names) {
        expect([name, await on.errors(name)]).toMatchObject([
          name,
          [{ start: { line: 8, offset: 23 }, end: { offset: 28 } }],
        ]);
      }
    });
  });

  test("works across referenced projects, each with its own options", async () => {
    const workspace = new Project(toolchain, {
      "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
      "lib/package.json": { name: "lib", type: "module", exports: "./out/user.js" },
      "lib/tsconfig.json": config({ composite: true }),
      "lib/src/user.ts": USER,
      "lib/src/util.ts": UTIL,
      "app/tsconfig.json": config(
        { composite: true, plugins: [{ ...entry, setterPrefix: "with" }] },
        { references: [{ path: "../lib" }] },
      ),
      "app/src/main.ts": `${HEADER}import { User } from "lib";
export const mail = User.builder().name("Ada").email("a").build().email;
@Builder export class Note { text!: string }
Note.builder().withText("x");\n`,
    });
    mkdirSync(workspace.path("node_modules"));
    symlinkSync(workspace.path("lib"), workspace.path("node_modules/lib"), "junction");
    await inOther(workspace, async (on) => {
      // Nothing of the app is open yet.
      expect(await on.references("lib/src/user.ts", "|email!")).toEqual([
        "app/src/main.ts:3 email",
        "app/src/main.ts:3 email",
        "lib/src/user.ts:19 email",
        "lib/src/user.ts:8 email",
      ]);
      expect(await on.errors("app/src/main.ts")).toEqual([]);
      await on.rename("app/src/main.ts", ".|email(", "address");
      expect(on.text("lib/src/user.ts")).toBe(USER.replaceAll("email", "address"));
      expect(on.text("app/src/main.ts")).toContain('.address("a").build().address;');
    });
  });
});
