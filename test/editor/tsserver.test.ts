// What only tsserver offers: refactors, paste with imports, more fixes, and compile on save.
import { Project, TS59, TS6 } from "../support/project";
import { TsServer } from "../support/tsserver";
import { config, FILES, USER, user } from "./sample";
import { entryFor, TS54 } from "./servers";

describe.each([TS6, TS59, TS54])("tsserver of $name", (toolchain) => {
  let project: Project;
  let editor: TsServer;

  beforeAll(() => {
    project = new Project(toolchain, {
      ...FILES,
      "tsconfig.json": config({ sourceMap: true, plugins: [entryFor(toolchain)] }),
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
    ).toContain(toolchain === TS54 ? "Extract to constant" : "range");
    const extract = { refactor: "Extract Symbol", action: "constant_scope_0" };
    expect(await expectSame("getEditsForRefactor", over(sum, extract))).toContain("renameLocation");
    const declaration = USER.slice(USER.indexOf("@Builder"), USER.indexOf("\n\nexport const"));
    const move = { refactor: "Move to a new file", action: "Move to a new file" };
    expect(await expectSame("getEditsForRefactor", over(declaration, move))).toContain("@Builder");
  });

  test("writes the real type of what a builder gives", async () => {
    const infer = async (call: string) => {
      editor.open(user, `${USER}export function make() { return User.builder().${call}; }\n`);
      const name = "Infer function return type";
      const request = { ...editor.at(user, "function ma|ke"), refactor: name, action: name };
      const { edits, notApplicableReason } = await editor.request("getEditsForRefactor", request);
      editor.apply(edits);
      expect(await editor.errors(user)).toEqual([]);
      return /make\(\): (.*?) { return/.exec(editor.text(user))?.[1] ?? notApplicableReason;
    };
    expect(await infer("$tryBuild()")).toBe('import("buildwright").BuildResult<User>');
    expect(await infer('name("Ada")')).toBe('User.Builder<"email">');
  });

  // Pasting with imports came with TypeScript 5.7.
  (toolchain === TS54 ? test.skip : test)("pastes with imports", async () => {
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

/** It finds `==` in the program's own syntax tree, as linting plugins do. */
const LINT_PLUGIN = `module.exports = ({ typescript: ts }) => ({
  create({ languageService: service }) {
    function find(fileName) {
      const file = service.getProgram().getSourceFile(fileName);
      const spans = [];
      const visit = (node) => {
        if (node.kind === ts.SyntaxKind.EqualsEqualsToken) spans.push({ start: node.getStart(), length: 2 });
        node.forEachChild(visit);
      };
      visit(file);
      return { file, spans };
    }
    return {
      ...service,
      getSemanticDiagnostics(fileName) {
        const { file, spans } = find(fileName);
        const own = spans.map((span) => ({ ...span, file, code: 1, category: 1, messageText: "Loose." }));
        return [...service.getSemanticDiagnostics(fileName), ...own];
      },
      getCodeFixesAtPosition(fileName) {
        const textChanges = find(fileName).spans.map((span) => ({ span, newText: "===" }));
        return [{ fixName: "strict", description: "Strict", changes: [{ fileName, textChanges }] }];
      },
    };
  },
});`;

describe.each([TS6, TS54])("another plugin in the tsserver of $name", (toolchain) => {
  const entry = entryFor(toolchain);
  const LINT = { name: "lint" };
  test.each([
    ["before Buildwright", [LINT, entry], []],
    ["after Buildwright", [entry, LINT], []],
    ["by the editor", [entry], ["--globalPlugins", "lint"]],
  ])("has its error and its fix in place when it is loaded %s", async (_, plugins, flags) => {
    const text = `${USER}export const isSam = sample.name == "Sam";\n`;
    const project = new Project(toolchain, {
      ...FILES,
      [user]: text,
      "tsconfig.json": config({ plugins }),
      "plugins/node_modules/lint/package.json": { name: "lint" },
      "plugins/node_modules/lint/index.js": LINT_PLUGIN,
    });
    const editor = new TsServer(project, [
      "--pluginProbeLocations",
      project.path("plugins"),
      ...flags,
    ]);
    try {
      const errors = await editor.errors(user);
      expect(errors).toMatchObject([{ on: "==", text: "Loose." }]);
      const request = { ...editor.over(user, errors[0]!), errorCodes: [1] };
      editor.apply((await editor.request("getCodeFixes", request))[0].changes);
      expect(editor.text(user)).toBe(text.replace("==", "==="));
    } finally {
      await editor.close();
    }
  });
});
