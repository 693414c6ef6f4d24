import { mkdirSync, symlinkSync } from "node:fs";
import type { server } from "typescript";
import { PLUGIN, Project, TS59, TS6, tsconfig } from "../support/project";
import { SAVED_FILES } from "../support/saved-files";
import { TsServer } from "../support/tsserver";

const USER = `import { Builder, Singular } from "buildwright";
import { unused } from "./util.js";

@Builder({ toBuilder: true })
export class User {
  /** What friends call them. */
  name!: string;
  email!: string;
  role: string = "member";
  @Singular tags!: string[];
  #secret?: string;

  greet(  prefix:string ): string {
    return prefix + this.name + this.#secret;
  }
}

export const price$ = 1;
export const sample = User.builder().name("Sam").email("s").build();
`;
const ADMIN = `import { Builder } from "buildwright";
import { User } from "./user.js";

@Builder
export class Admin extends User {
  level!: number;
}
`;
const ORDER = `import { Builder, Singular } from "buildwright";

@Builder({ setterPrefix: "with", anyOf: [["note", "code"]] })
export class Order {
  note?: string;
  @Builder.Name("coupon") code?: string;
  @Singular("entry") lines!: string[];
  @Builder.Check((total) => total > 0) total: number = 1;
}
`;
const MAIN = `import { Admin } from "./admin.js";
import { Order } from "./order.js";
import { User } from "./user.js";

export const ada = User.builder().name("Ada").email("a").tag("x").tags([]).clearTags().secret("s").build();
export const root = Admin.builder().level(1).name("Root").email("r").build();
export const order = Order.builder().withNote("n").coupon("c").withEntry("l").build();
export const { name } = ada;
export const both = [ada.name, ada.tags, order.note, order.code];
export const copy = User.builder().$set({ name: "Bo", email: "b" }).build();
`;
const UTIL = "export const unused = 1;\nexport function helper(): number {\n  return 1;\n}\n";
const FILES = {
  "src/user.ts": USER,
  "src/admin.ts": ADMIN,
  "src/order.ts": ORDER,
  "src/main.ts": MAIN,
  "src/util.ts": UTIL,
};
const [user, order, main] = ["src/user.ts", "src/order.ts", "src/main.ts"];

const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], ...options }, rest);

describe.each([TS6, TS59])("tsserver of $name", (toolchain) => {
  let project: Project;
  let editor: TsServer;

  const definitions = async (file: string, place: string) =>
    (await editor.request("definitionAndBoundSpan", editor.at(file, place))).definitions.map(
      editor.show,
      editor,
    );
  const references = async (file: string, place: string) =>
    (await editor.request("references", editor.at(file, place))).refs
      .map(editor.show, editor)
      .sort();
  const hover = (file: string, place: string) =>
    editor.request("quickinfo", editor.at(file, place));
  const fixesFor = async (file: string): Promise<server.protocol.CodeFixAction[]> => {
    const [{ start, end, code }] = (await editor.errors(file)) as [
      server.protocol.Diagnostic & { on: string },
    ];
    return editor.request("getCodeFixes", {
      ...editor.file(file),
      startLine: start.line,
      startOffset: start.offset,
      endLine: end.line,
      endOffset: end.offset,
      errorCodes: [code],
    });
  };
  const expectNoErrors = async (files = Object.keys(FILES)) => {
    for (const file of files) expect([file, await editor.errors(file)]).toEqual([file, []]);
  };

  beforeAll(() => {
    project = new Project(toolchain, {
      ...FILES,
      "tsconfig.json": config({ sourceMap: true }),
      "src/user.buildwright.d.ts":
        'export {};\ndeclare module "./user.js" {\n  namespace User {\n    function builder(): 1;\n  }\n}\n',
      "stock/tsconfig.json": config({ plugins: [] }),
      ...Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`stock/${file}`, text])),
    });
    editor = new TsServer(project);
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
        { on: "build", text: expect.stringContaining("email") },
      ]);
    });

    test("shows Buildwright's own, and related places", async () => {
      editor.replace(user, "role:", "build:");
      expect(await editor.errors(user)).toContainEqual(
        expect.objectContaining({ on: "build", text: expect.stringMatching(/^BW\d{3}: /) }),
      );
      editor.open(user, USER);
      editor.replace(main, "[ada.name", "[ada.greet()");
      const [error] = await editor.errors(main);
      expect(editor.show(error!.relatedInformation![0]!.span!)).toBe(
        "src/user.ts:13 prefix:string",
      );
    });

    test("marks only what is unused", async () => {
      const hints: server.protocol.Diagnostic[] = await editor.request(
        "suggestionDiagnosticsSync",
        editor.file(user),
      );
      expect(hints.map((hint) => editor.slice(user, hint))).toEqual([
        'import { unused } from "./util.js";',
      ]);
    });

    test("follows a @Builder as it is typed and removed", async () => {
      const util = "src/util.ts";
      editor.open(util, `${UTIL}class Point { x = 0 }\nPoint.builder().x(1);\n`);
      expect(await editor.errors(util)).toMatchObject([{ on: "builder" }]);
      editor.replace(util, "class", 'import { Builder } from "buildwright";\n@Builder class');
      expect(await editor.errors(util)).toEqual([]);
      editor.replace(util, "@Builder ", "");
      expect(await editor.errors(util)).toMatchObject([{ on: "builder" }]);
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

  describe("information", () => {
    test("completes setters and helpers, and no internals", async () => {
      const helpers = ["$apply", "$clone", "$if", "$set", "$tryBuild", "$unchecked"];
      const setters = ["build", "clearTags", "email", "name", "role", "secret", "tag", "tags"];
      expect((await editor.completions(main, "User.builder().|")).sort()).toEqual([
        ...helpers,
        ...setters,
      ]);
      expect((await editor.completions(main, "Admin.builder().|")).sort()).toEqual(
        [...helpers, ...setters, "level"].sort(),
      );
      const withDollar = async (file: string, place: string) => {
        const { entries }: server.protocol.CompletionInfo = await editor.request(
          "completionInfo",
          editor.at(file, place),
        );
        return entries
          .filter(
            ({ name, source = "" }) =>
              !/zod/.test(source) && (name.includes("$") || source.endsWith("runtime")),
          )
          .map(({ name }) => name);
      };
      expect(await editor.completions(main, "User.|builder")).toContain("builder");
      expect(await withDollar(main, "User.|builder")).toEqual([]);
      expect(await withDollar(user, "sample = |")).toEqual(["price$"]);
      editor.replace(main, "both =", "both: User.B =");
      expect(await editor.completions(main, "User.B|")).toEqual(["Builder"]);
      expect(await withDollar(main, "copy = |")).toEqual(["price$"]);
    });

    test("completes options, and replaces the word at the caret", async () => {
      expect(await editor.completions(user, "{ |toBuilder")).toContain("setterPrefix");
      const { optionalReplacementSpan } = await editor.request(
        "completionInfo",
        editor.at(user, ".em|ail("),
      );
      expect(editor.slice(user, optionalReplacementSpan)).toBe("email");
    });

    test("hovers with the field's JSDoc", async () => {
      for (const place of ['.|name("Ada")', '.|name("Root")'])
        expect((await hover(main, place)).documentation).toBe("What friends call them.");
      expect(editor.slice(user, await hover(user, "sam|ple"))).toBe("sample");
      expect((await hover(user, "class |User")).displayString).toBe("class User");
      expect((await hover(user, "@|Builder")).documentation).toContain("builder");
    });

    test("gives signatures, inlay hints and colours for the user's text only", async () => {
      const help = await editor.request("signatureHelp", editor.at(user, 'email(|"s")'));
      expect(editor.slice(user, help.applicableSpan)).toBe('"s"');
      expect(await editor.request("signatureHelp", editor.at(user, '"mem|ber"'))).toBeUndefined();

      const whole = { ...editor.file(user), start: 0, length: USER.length };
      await editor.request("configure", { preferences: { includeInlayParameterNameHints: "all" } });
      const hints: server.protocol.InlayHintItem[] = await editor.request(
        "provideInlayHints",
        whole,
      );
      expect(hints.map(({ position }) => `${position.line}:${position.offset}`).sort()).toEqual([
        "19:43",
        "19:56",
        "4:10",
      ]);

      const { spans }: { spans: number[] } = await editor.request(
        "encodedSemanticClassifications-full",
        { ...whole, format: "2020" },
      );
      const words = spans.flatMap((start, index) =>
        index % 3 === 0 ? [USER.slice(start, start + spans[index + 1]!)] : [],
      );
      expect(words.slice(-7)).toEqual([
        "price$",
        "sample",
        "User",
        "builder",
        "name",
        "email",
        "build",
      ]);
    });
  });

  describe("navigation", () => {
    test("goes from a setter or an option to the field, and to a class once", async () => {
      for (const place of ['.|name("Ada")', '.|name("Root")'])
        expect(await definitions(main, place)).toEqual(["src/user.ts:7 name"]);
      for (const place of [".|tag(", ".|clearTags("])
        expect(await definitions(main, place)).toEqual(["src/user.ts:10 tags"]);
      expect(await definitions(main, ".|withNote(")).toEqual(["src/order.ts:5 note"]);
      expect(await definitions(order, '"no|te"')).toEqual(["src/order.ts:5 note"]);
      expect(await definitions(main, "= |User")).toEqual(["src/user.ts:5 User"]);
      expect(await definitions(main, ".|build()")).toEqual([
        expect.stringMatching(/^src\/user.ts:[45] /),
      ]);
      expect(await definitions(user, "this.|#secret")).toEqual(["src/user.ts:11 #secret"]);
    });

    test("finds the same references from a field, a setter and a property use", async () => {
      const expected = [
        "main.ts:10",
        "main.ts:5",
        "main.ts:6",
        "main.ts:8",
        "main.ts:9",
        "user.ts:14",
        "user.ts:19",
        "user.ts:7",
      ].map((place) => `src/${place} name`);
      expect(await references(user, "|name!")).toEqual(expected);
      for (const place of ['.|name("Ada")', '.|name("Root")', "ada.|name"])
        expect(await references(main, place)).toEqual(expected);
      expect(await references(user, "|tags!")).toEqual([
        "src/main.ts:5 clearTags",
        "src/main.ts:5 tag",
        "src/main.ts:5 tags",
        "src/main.ts:9 tags",
        "src/user.ts:10 tags",
      ]);
      expect(await references(order, '"no|te"')).toEqual([
        "src/main.ts:7 withNote",
        "src/main.ts:9 note",
        "src/order.ts:3 note",
        "src/order.ts:5 note",
      ]);
      expect(await references(order, "class |Order")).toEqual([
        "src/main.ts:2 Order",
        "src/main.ts:7 Order",
        "src/order.ts:4 Order",
      ]);
    });

    test("highlights setters and property uses together", async () => {
      const [{ highlightSpans }, ...others] = await editor.request("documentHighlights", {
        ...editor.at(main, "order.|note"),
        filesToSearch: [project.path(main)],
      });
      expect(
        highlightSpans.map((span: server.protocol.TextSpan) => editor.slice(main, span)).sort(),
      ).toEqual(["note", "withNote"]);
      expect(others).toEqual([]);
    });

    test("lists only written symbols and calls", async () => {
      const symbols: server.protocol.NavtoItem[] = await editor.request("navto", {
        ...editor.file(user),
        searchValue: "email",
      });
      expect(symbols.map(({ name }) => name)).toEqual(["email"]);
      const calls: server.protocol.CallHierarchyIncomingCall[] = await editor.request(
        "provideCallHierarchyIncomingCalls",
        editor.at(user, "|email!"),
      );
      expect(
        calls.flatMap(({ from, fromSpans }) =>
          fromSpans.map((span) => editor.show({ ...span, file: from.file })),
        ),
      ).toContain("src/user.ts:19 email");
    });
  });

  describe("rename", () => {
    test.each([
      [user, "|name!"],
      [main, '.|name("Root")'],
      [main, "ada.|name"],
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
      expect([editor.text(user), editor.text(main)]).toEqual(
        [USER, MAIN].map((text) => text.replaceAll("secret", "hidden")),
      );
    });

    test("spells out a shorthand key for $set", async () => {
      editor.replace(main, '{ name: "Bo",', "{ name,");
      await editor.rename(user, "|name!", "title");
      expect(editor.text(main)).toContain('$set({ title: name, email: "b" })');
    });

    test("finishes prefixes and singulars with one quick fix", async () => {
      await editor.rename(user, "|tags!", "categories");
      editor.apply((await fixesFor(main))[0]!.changes);
      await editor.rename(order, '"no|te"', "remark");
      editor.apply((await fixesFor(main))[0]!.changes);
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
      for (const place of [".|build()", ".|builder()", ".|coupon(", ".|withEntry("])
        await expect(editor.rename(main, place, "make")).rejects.toThrow(
          "is generated by @Builder",
        );
    });
  });

  describe("as without the plugin", () => {
    /** The same request in this project and in its copy without the plugin. */
    async function expectSame(
      command: string,
      args: (file: string) => object,
      text = USER.trimEnd(),
    ) {
      const answers = [];
      for (const file of [user, `stock/${user}`]) {
        editor.open(file, text);
        answers.push(
          JSON.parse(
            JSON.stringify(await editor.request(command, args(file))).replaceAll("/stock/", "/"),
          ),
        );
      }
      expect(answers[0]).toEqual(answers[1]);
      return JSON.stringify(answers[0]);
    }
    const scope = (file: string) => ({ type: "file", args: editor.file(file) });
    const WITH_HELPER = USER.replace(/export const sample.*/, "helper();");

    test("outline, folding, formatting and selection", async () => {
      expect(await expectSame("navtree", (file) => editor.file(file))).toContain("greet");
      expect(await expectSame("getOutliningSpans", (file) => editor.file(file))).toContain(
        "textSpan",
      );
      expect(
        await expectSame("format", (file) => ({
          ...editor.at(file, "import"),
          endLine: 19,
          endOffset: 1,
        })),
      ).toContain("newText");
      expect(
        await expectSame("selectionRange", (file) => ({
          ...editor.file(file),
          locations: [editor.at(file, "this.|name")],
        })),
      ).toContain("parent");
    });

    test("organize imports", async () => {
      expect(await expectSame("organizeImports", (file) => ({ scope: scope(file) }))).toContain(
        "newText",
      );
    });

    test("auto-import from a quick fix, fix-all, completion and paste", async () => {
      const noUtil = WITH_HELPER.replace(/import { unused.*\n/, "");
      for (const text of [WITH_HELPER, noUtil]) {
        expect(
          await expectSame(
            "getCodeFixes",
            (file) => ({ ...editor.over(file, "helper"), errorCodes: [2304] }),
            text,
          ),
        ).toContain('"import"');
        expect(
          await expectSame(
            "getCombinedCodeFix",
            (file) => ({ scope: scope(file), fixId: "fixMissingImport" }),
            text,
          ),
        ).toContain("helper");
      }
      const imported = noUtil.replace(";\n", ';\nimport { helper } from "./util.js";\n');

      editor.open(user, noUtil);
      const { entries }: server.protocol.CompletionInfo = await editor.request(
        "completionInfo",
        editor.at(user, "helper|"),
      );
      const [details] = await editor.request("completionEntryDetails", {
        ...editor.at(user, "helper|"),
        entryNames: [entries.find(({ name }) => name === "helper")],
      });
      editor.apply(details.codeActions[0].changes);
      expect(editor.text(user)).toBe(imported);

      editor.open(user, noUtil.replace("helper();", "/**/"));
      const pasteLocations = [{ start: editor.at(user, "|/**/"), end: editor.at(user, "/**/|") }];
      editor.apply(
        (
          await editor.request("getPasteEdits", {
            ...editor.file(user),
            pastedText: ["helper();"],
            pasteLocations,
          })
        ).edits,
      );
      expect(editor.text(user)).toBe(imported);
      expect(await editor.errors(user)).toEqual([]);
    });

    test("refactors in and of a class with a builder, and moving a file", async () => {
      const extract = { refactor: "Extract Symbol", action: "constant_scope_0" };
      expect(
        await expectSame("getApplicableRefactors", (file) => ({
          ...editor.over(file, "prefix + this.name"),
          kind: "refactor.extract",
        })),
      ).toContain("range");
      expect(
        await expectSame("getEditsForRefactor", (file) => ({
          ...editor.over(file, "prefix + this.name"),
          ...extract,
        })),
      ).toContain("renameLocation");
      const declaration = USER.slice(USER.indexOf("@Builder"), USER.indexOf("\n\nexport const"));
      const move = { refactor: "Move to a new file", action: "Move to a new file" };
      expect(
        await expectSame("getEditsForRefactor", (file) => ({
          ...editor.over(file, declaration),
          ...move,
        })),
      ).toContain("@Builder");
      const renamed = (file: string) => ({
        oldFilePath: project.path(file.replace("user", "util")),
        newFilePath: project.path(file.replace("user", "tools")),
      });
      expect(await expectSame("getEditsForFileRename", renamed)).toContain("./tools.js");
    });

    test("a fix that adds to a class with a builder", async () => {
      editor.replace(user, "this.name", "this.shout()");
      editor.apply(
        (await fixesFor(user)).find(({ description }) => description.includes("method 'shout'"))!
          .changes,
      );
      expect(editor.text(user)).toMatch(/\n {2}}\n +shout\(\) {/);
      expect(editor.text(user).replace("price$", "")).not.toContain("$");
    });
  });

  test("fixes the spelling of a setter", async () => {
    editor.replace(user, '.email("s")', '.emaill("s")');
    editor.apply((await fixesFor(user)).find(({ fixName }) => fixName === "spelling")!.changes);
    expect(editor.text(user)).toBe(USER);
  });

  test("compiles on save to code that runs", async () => {
    await editor.request("compileOnSaveEmitFile", { ...editor.file(user), forced: true });
    expect(
      project.run(
        "node",
        "-e",
        'import("./out/user.js").then(({ sample }) => console.log(sample.name))',
      ).output,
    ).toBe("Sam\n");
  });

  test("hides the internals of a compiled library, and follows its declaration map to the field", async () => {
    expect(
      project.run("tspc", "--declaration", "--declarationMap", "--outDir", "library"),
    ).toMatchObject({ status: 0, output: "" });
    const use = "consumer/src/use.ts";
    project.write({
      "consumer/tsconfig.json": config(),
      [use]: 'import { User } from "../../library/user.js";\nUser.builder().email("a");\n',
    });
    editor.file(user);
    expect(
      (await editor.completions(use, "User.|builder")).filter((name) => name.includes("uilder")),
    ).toEqual(["builder"]);
    expect(await editor.request("definition", editor.at(use, ".|email"))).toMatchObject([
      { file: project.path(user), start: { line: 8, offset: 3 } },
    ]);
  });

  test("follows changes to the tsconfig entry", async () => {
    const reload = async (plugins: object[]) => {
      project.write({ "tsconfig.json": config({ plugins }) });
      editor.file(user);
      editor.notify("reloadProjects", {});
      return (await editor.errors(user)).map(({ on }) => on);
    };
    expect(await reload([{ ...PLUGIN, setterPrefix: "with" }])).toEqual(["name"]);
    expect(await reload([])).toContain("name");
    expect(await reload([PLUGIN])).toEqual([]);
    expect(await definitions(user, '.|name("Sam")')).toEqual(["src/user.ts:7 name"]);
  });

  test("reads files as people save them", async () => {
    const saved = new TsServer(
      new Project(
        toolchain,
        {
          ...SAVED_FILES,
          "base.json": `// shared\n${JSON.stringify(config({ jsx: "preserve" }))}`,
          "tsconfig.json": '{ "extends": "./base.json", }',
        },
        "my project",
      ),
    );
    try {
      const { file: first } = saved.file("src/bom.ts");
      for (const name of Object.keys(SAVED_FILES)) {
        // Only the first is open, so tsserver reads the others itself.
        const file = first.replace("src/bom.ts", name);
        expect([name, await saved.request("semanticDiagnosticsSync", { file })]).toMatchObject([
          name,
          [{ start: { line: 8, offset: 23 }, end: { offset: 28 } }],
        ]);
        expect(await saved.request("definition", { file, line: 8, offset: 60 })).toMatchObject([
          { file, start: { line: 5, offset: 2 } },
        ]);
      }
    } finally {
      await saved.close();
    }
  });

  test("works across referenced projects, each with its own options", async () => {
    const workspace = new Project(toolchain, {
      "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
      "lib/package.json": { name: "lib", type: "module", exports: "./out/user.js" },
      "lib/tsconfig.json": config({ composite: true }),
      "lib/src/user.ts": USER,
      "lib/src/util.ts": UTIL,
      "app/tsconfig.json": config(
        { composite: true, plugins: [{ ...PLUGIN, setterPrefix: "with" }] },
        { references: [{ path: "../lib" }] },
      ),
      "app/src/main.ts":
        'import { User } from "lib";\nexport const mail = User.builder().name("Ada").email("a").build().email;\n',
    });
    mkdirSync(workspace.path("node_modules"));
    symlinkSync(workspace.path("lib"), workspace.path("node_modules/lib"), "junction");
    const both = new TsServer(workspace);
    try {
      expect(await both.errors("app/src/main.ts")).toEqual([]);
      const { refs } = await both.request("references", both.at("lib/src/user.ts", "|email!"));
      expect(refs.map(both.show, both).sort()).toEqual([
        "app/src/main.ts:2 email",
        "app/src/main.ts:2 email",
        "lib/src/user.ts:19 email",
        "lib/src/user.ts:8 email",
      ]);
      await both.rename("app/src/main.ts", ".|email(", "address");
      expect(both.text("lib/src/user.ts")).toBe(USER.replaceAll("email", "address"));
      expect(both.text("app/src/main.ts")).toContain('.address("a").build().address;');
    } finally {
      await both.close();
    }
  });
});
