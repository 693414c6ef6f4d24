// What only tsserver offers: refactors, paste with imports, more fixes, and compile on save.
import { Project, TS59, TS6 } from "../support/project";
import { TsServer } from "../support/tsserver";
import { config, FILES, USER, user } from "./sample";

describe.each([TS6, TS59])("tsserver of $name", (toolchain) => {
  let project: Project;
  let editor: TsServer;

  beforeAll(() => {
    project = new Project(toolchain, {
      ...FILES,
      "tsconfig.json": config({ sourceMap: true }),
      "stock/tsconfig.json": config({ plugins: [] }),
      ...Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`stock/${file}`, text])),
    });
    editor = new TsServer(project);
  });
  afterEach(() => editor.discard());
  afterAll(() => editor.close());

  /** The same request in this project and in its copy without the plugin. */
  async function expectSame(command: string, args: (file: string) => object) {
    const answers = [];
    for (const file of [user, `stock/${user}`]) {
      editor.open(file, USER.trimEnd());
      const answer = JSON.stringify(await editor.request(command, args(file)));
      answers.push(answer.replaceAll("/stock/", "/"));
    }
    expect(JSON.parse(answers[0]!)).toEqual(JSON.parse(answers[1]!));
    return answers[0];
  }

  test("refactors in and of a class with a builder as without the plugin", async () => {
    const over = (text: string, rest: object) => (file: string) => ({
      ...editor.over(file, text),
      ...rest,
    });
    const sum = "prefix + this.name";
    expect(
      await expectSame("getApplicableRefactors", over(sum, { kind: "refactor.extract" })),
    ).toContain("range");
    const extract = { refactor: "Extract Symbol", action: "constant_scope_0" };
    expect(await expectSame("getEditsForRefactor", over(sum, extract))).toContain("renameLocation");
    const declaration = USER.slice(USER.indexOf("@Builder"), USER.indexOf("\n\nexport const"));
    const move = { refactor: "Move to a new file", action: "Move to a new file" };
    expect(await expectSame("getEditsForRefactor", over(declaration, move))).toContain("@Builder");
  });

  test("pastes with imports", async () => {
    const text = USER.replace(/export const sample.*/, "/**/").replace(/import { unused.*\n/, "");
    editor.open(user, text);
    const { edits } = await editor.request("getPasteEdits", {
      ...editor.file(user),
      pastedText: ["helper();"],
      pasteLocations: [editor.extentOf(user, "/**/")],
    });
    editor.apply(edits);
    expect(editor.text(user)).toBe(
      text.replace("/**/", "helper();").replace(";\n", ';\nimport { helper } from "./util.js";\n'),
    );
    expect(await editor.errors(user)).toEqual([]);
  });

  test("adds a method to a class with a builder", async () => {
    editor.replace(user, "this.name", "this.shout()");
    (await editor.fixes(user)).find(({ title }) => title.includes("method 'shout'"))!.apply();
    expect(editor.text(user)).toMatch(/\n {2}}\n +shout\(\) {/);
    expect(editor.text(user).replace("price$", "")).not.toContain("$");
  });

  test("fixes the spelling of a setter", async () => {
    editor.replace(user, '.email("s")', '.emaill("s")');
    (await editor.fixes(user)).find(({ title }) => title.includes("spelling"))!.apply();
    expect(editor.text(user)).toBe(USER);
  });

  test("marks the arguments that a signature is for", async () => {
    const help = await editor.request("signatureHelp", editor.at(user, 'email(|"s")'));
    expect(editor.slice(user, help.applicableSpan)).toBe('"s"');
  });

  test("compiles on save to code that runs", async () => {
    await editor.request("compileOnSaveEmitFile", { ...editor.file(user), forced: true });
    const script = 'import("./out/user.js").then(({ sample }) => console.log(sample.name))';
    expect(project.run("node", "-e", script).output).toBe("Sam\n");
  });
});
