// What `buildwright lsp` does beyond the table of features: files, editors' ways, and its end.
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { eventually } from "../support/eventually";
import { CAPABILITIES, LanguageServer, type Options } from "../support/language-server";
import { PLUGIN, Project, TS6, TS7 } from "../support/project";
import { config, FILES, MAIN, main, order, STALE_TYPEGEN, USER, user } from "./sample";

const HEADER = 'import { Builder } from "buildwright";\n';
const box = (field: string) => `${HEADER}@Builder export class Box { ${field}!: number }\n`;
const useOf = (specifier: string) =>
  `import { Box } from "${specifier}";\nBox.builder().build();\n`;
const lacks = (field: string) => [expect.stringContaining(`Box: ${field} is required`)];

const servers: LanguageServer[] = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

async function start(files: ConstructorParameters<typeof Project>[1], options?: Options) {
  const project = new Project(TS7, { "tsconfig.json": config(), ...files }, "my project");
  const server = await LanguageServer.start(project, options);
  servers.push(server);
  const messages = async (file = main) => (await server.errors(file)).map(({ text }) => text);
  return { project, server, messages };
}

/** The messages of the latest diagnostics that the server pushed for a file. */
function pushed(server: LanguageServer, file: string): string[] | undefined {
  const latest = server.received.findLast(
    ({ method, params }) =>
      method === "textDocument/publishDiagnostics" && params.uri === server.uri(file),
  );
  return latest?.params.diagnostics.map(({ message }: { message: string }) => message);
}

describe("files on disk", () => {
  test("follows those that are created, changed, renamed and deleted", async () => {
    const { project, server, messages } = await start({ [main]: useOf("./parts/box.js") });
    const missing = [expect.stringContaining("Cannot find module")];
    expect(await messages()).toEqual(missing);

    project.write({ "src/parts/box.ts": box("size") });
    server.createdOnDisk("src/parts/box.ts");
    expect(await messages()).toEqual(lacks("size"));

    project.write({ "src/parts/box.ts": box("depth") });
    server.changedOnDisk("src/parts/box.ts");
    expect(await messages()).toEqual(lacks("depth"));
    await eventually(() =>
      expect(server.received).toContainEqual({ method: "workspace/diagnostic/refresh" }),
    );

    project.write({
      "src/parts/box.buildwright.d.ts":
        'export {};\ndeclare module "./box.js" { interface Box { stale: 1 } }\n',
    });
    server.createdOnDisk("src/parts/box.buildwright.d.ts");
    server.open(main, `${useOf("./parts/box.js")}new Box().stale;`);
    expect(await messages()).toEqual([...lacks("depth"), expect.stringContaining("'stale'")]);

    // Editors name only the folder.
    renameSync(project.path("src/parts"), project.path("src/moved"));
    server.changedOnDisk("src/parts");
    server.createdOnDisk("src/moved");
    server.open(main, useOf("./parts/box.js"));
    expect(await messages()).toEqual(missing);
    server.replace(main, "parts", "moved");
    expect(await messages()).toEqual(lacks("depth"));

    rmSync(project.path("src/moved/box.ts"));
    server.changedOnDisk("src/moved/box.ts");
    expect(await messages()).toEqual(missing);
  });

  test("prefers a buffer to the disk, and forgets one that was never saved", async () => {
    const { project, server, messages } = await start({ [main]: useOf("./box.js") });
    server.open("src/box.ts", box("typed"));
    expect(await messages()).toEqual(lacks("typed"));
    server.discard("src/box.ts");
    expect(await messages()).toEqual([expect.stringContaining("Cannot find module")]);

    server.open("src/box.ts", box("typed"));
    project.write({ "src/box.ts": box("saved") });
    server.createdOnDisk("src/box.ts");
    expect(await messages()).toEqual(lacks("typed"));
    server.discard("src/box.ts");
    expect(await messages()).toEqual(lacks("saved"));
  });

  test("reads from disk what it no longer holds open", async () => {
    const files = {
      [main]: useOf("./index.js"),
      "src/index.ts": "export {};",
      "src/box.ts": box("size"),
    };
    const { project, server, messages } = await start(files);
    expect(await messages()).toEqual([expect.stringContaining("no exported member")]);
    server.open("src/index.ts", 'export * from "./box.js";');
    project.write({ "src/index.ts": server.text("src/index.ts") });
    server.notify("textDocument/didSave", server.file("src/index.ts"));
    server.changedOnDisk("src/index.ts");
    server.discard("src/index.ts");
    expect(await messages()).toEqual(lacks("size"));

    project.write({ "src/box.ts": "export class Box {}" });
    server.changedOnDisk("src/box.ts");
    expect(await messages()).toEqual([expect.stringContaining("'builder' does not exist")]);
  });

  test("starts again from its cache, unless the text or the options have changed", async () => {
    const { project, server, messages } = await start({
      [main]: useOf("./box.js"),
      "src/box.ts": box("size"),
      "node_modules/.keep": "",
    });
    await messages();
    await eventually(() =>
      expect(readdirSync(project.path("node_modules/.cache/buildwright/expansions"))).toEqual([
        expect.stringMatching(/^\w+$/),
      ]),
    );
    await server.close();
    const again = await LanguageServer.start(project);
    servers.push(again);
    again.open(main, useOf("./box.js").replace(".build()", ".size(1)"));
    expect(await again.definitions(main, ".|size")).toEqual(["src/box.ts:2 size"]);

    project.write({ "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }) });
    again.changedOnDisk("tsconfig.json");
    expect(await again.completions(main, ".|size")).toContain("withSize");
  });

  test("finds the sources that a tsconfig does not list", async () => {
    const { project, server, messages } = await start({
      "app/tsconfig.json": {
        compilerOptions: {
          ...config().compilerOptions,
          rootDir: "..",
          paths: { "@/*": ["../common/*"] },
        },
        files: ["main.ts"],
      },
      "app/main.ts": useOf("./index.js"),
      "app/index.ts": 'export * from "./box.js";\n',
      "app/box.ts": box("relative"),
      "common/box.ts": box("aliased"),
      "linked/package.json": { name: "linked", type: "module", exports: "./box.ts" },
      "linked/box.ts": box("linked"),
    });
    mkdirSync(project.path("node_modules"));
    symlinkSync(project.path("linked"), project.path("node_modules/linked"), "junction");
    expect(await messages("app/main.ts")).toEqual(lacks("relative"));
    server.open("app/main.ts", useOf("@/box.js"));
    expect(await messages("app/main.ts")).toEqual(lacks("aliased"));
    server.open("app/main.ts", useOf("linked"));
    expect(await messages("app/main.ts")).toEqual(lacks("linked"));
  });

  test("renames into a library that was first built while it ran", async () => {
    const [library, use] = ["lib/src/box.ts", "app/src/main.ts"];
    const { project, server, messages } = await start({
      "lib/tsconfig.json": config({ declaration: true, declarationMap: true }),
      [library]: `${box("size")}Box.builder().size(1);\n`,
      "lib/out/.keep": "",
      "app/tsconfig.json": config(),
      [use]: useOf("../../lib/out/box.js").replace(".build()", ".size(2).build()"),
    });
    expect(await messages(use)).toEqual([expect.stringContaining("Cannot find module")]);
    expect(project.run("buildwright", "tsc", "-p", "lib").status).toBe(0);
    server.createdOnDisk("lib/out/box.d.ts");
    expect(await messages(use)).toEqual([]);
    await server.rename(use, ".|size", "width");
    expect(server.text(library)).toBe(project.read(library).replaceAll("size", "width"));
    expect(server.text(use)).toContain(".width(2)");
  });

  test("follows an extended tsconfig, outlasts a broken one, and reports on the entry", async () => {
    const withEntry = (options: object) => config({ plugins: [{ ...PLUGIN, ...options }] });
    const { project, server, messages } = await start({
      "tsconfig.json": { extends: "./base.json" },
      "base.json": config(),
      "src/box.ts": box("size"),
      [main]: useOf("./box.js"),
    });
    const save = (file: string, content: string | object) => {
      project.write({ [file]: content });
      server.changedOnDisk(file);
    };
    expect(await messages()).toEqual([expect.stringContaining(".size(")]);
    save("base.json", withEntry({ setterPrefix: "with" }));
    expect(await messages()).toEqual([expect.stringContaining(".withSize(")]);
    save("tsconfig.json", '{ "extends": "./base.json", "compilerOptions": { ');
    expect(await messages()).toEqual([expect.stringContaining(".withSize(")]);

    save("tsconfig.json", withEntry({ staged: "yes" }));
    await eventually(() =>
      expect(pushed(server, "tsconfig.json")).toContainEqual(
        expect.stringMatching(/^BW025.*staged/),
      ),
    );
    save("tsconfig.json", config());
    await messages();
    await eventually(() => expect(pushed(server, "tsconfig.json")).toEqual([]));
  });

  test("serves a file without a tsconfig, and one without a name", async () => {
    const { project, server, messages } = await start({ "loose/box.ts": box("size") });
    rmSync(project.path("tsconfig.json"));
    server.open("loose/use.ts", useOf("./box.js"));
    expect(await messages("loose/use.ts")).toEqual(lacks("size"));

    const textDocument = { uri: "untitled:Untitled-1" };
    const text = `${box("size")}Box.builder().`;
    server.notify("textDocument/didOpen", {
      textDocument: { ...textDocument, languageId: "typescript", version: 1, text },
    });
    const position = { line: 2, character: 14 };
    const { items } = await server.request("textDocument/completion", { textDocument, position });
    const size = items.find(({ label }: { label: string }) => label === "size");
    expect((await server.request("completionItem/resolve", size)).detail).toContain("size(");
  });
});

describe("editors", () => {
  test("one that neither asks for diagnostics nor watches files is kept up to date", async () => {
    const files = { [main]: useOf("./box.js"), "src/box.ts": box("size") };
    const { project, server } = await start(files, { capabilities: {} });
    const expectPushed = (messages: unknown[]) =>
      eventually(() => expect(pushed(server, main)).toEqual(messages));
    server.open(main);
    await expectPushed(lacks("size"));
    server.replace("src/box.ts", "size", "typed");
    await expectPushed(lacks("typed"));
    server.discard("src/box.ts");
    await expectPushed(lacks("size"));

    project.write({ "src/box.ts": box("saved") });
    await expectPushed(lacks("saved"));
    rmSync(project.path("src/box.ts"));
    await expectPushed([expect.stringContaining("Cannot find module")]);
    project.write({
      "src/box.ts": 'export * from "./deep/new.js";',
      "src/deep/new.ts": box("fresh"),
    });
    await expectPushed(lacks("fresh"));
    project.write({ "tsconfig.json": config({ plugins: [{ ...PLUGIN, setterPrefix: "with" }] }) });
    await expectPushed([expect.stringContaining(".withFresh(")]);
    server.discard(main);
    await expectPushed([]);

    const registered = server.received.filter(({ method }) => method.startsWith("client/"));
    expect(JSON.stringify(registered)).not.toContain("WatchedFiles");
  });

  test("one that prefers UTF-8, escapes URIs its own way, and sends CRLF and a BOM", async () => {
    const text = `\uFEFF${HEADER}/* 🧱 */ @Builder export class Box { /* é🙂 */ size!: number }
/* 🙂 */ Box.builder().size("");\n`.replaceAll("\n", "\r\n");
    const { server } = await start(
      { "src/[box] é.ts": text, [main]: useOf("./[box] é.js") },
      {
        capabilities: { ...CAPABILITIES, general: { positionEncodings: ["utf-8", "utf-16"] } },
        spell: (uri) => uri.replaceAll("/src/", "/%73rc/").replaceAll("%C3%A9", "%c3%a9"),
      },
    );
    expect(server.capabilities.positionEncoding).toBe("utf-16");
    expect(await server.errors(main)).toHaveLength(1);
    server.open("src/[box] é.ts", text);
    expect(await server.errors("src/[box] é.ts")).toMatchObject([{ on: '""' }]);
    await server.rename("src/[box] é.ts", ".|size(", "width");
    expect(server.text("src/[box] é.ts")).toBe(text.replaceAll("size", "width"));
  });
});

describe("requests", () => {
  test("renames in one step, from a name that is spelled as the setter or as the field", async () => {
    const { server } = await start({ ...FILES, ...STALE_TYPEGEN });
    expect(
      await server.request("textDocument/prepareRename", server.at(main, ".|withNote")),
    ).toMatchObject({ placeholder: "note" });
    await server.rename(main, ".|withNote", "withRemark");
    await server.rename(main, ".|tag(", "people");
    await server.rename(user, "|email!", "_mail");
    expect(server.text(order)).toContain("  remark?: string");
    expect(server.text(main)).toContain('.mail("a").person("x").people([]).clearPeople()');
    expect(server.text(main)).toContain('mail: "b"');
    for (const file of Object.keys(FILES)) expect(await server.errors(file)).toEqual([]);
    await expect(server.rename(user, "|people!", "data")).rejects.toThrow("has no singular");
  });

  test("imports from the user's files into one that no tsconfig has, after an outline", async () => {
    const script = "scripts/seed.ts";
    const { server } = await start({ ...FILES, [script]: 'import "../src/user.js";\nsamp;\n' });
    server.open(script);
    await server.structure(user, "this.|name");
    const { items } = await server.complete(script, "samp|;");
    const sources = items.filter(({ name }) => name === "sample").map(({ source }) => source);
    expect(sources).toEqual([expect.stringMatching(/^\.\.\/src\/user(\.js)?$/)]);
  });

  test("refuses an edit of a file that has changed on disk without its knowledge", async () => {
    const { project, server } = await start(FILES);
    expect(await server.errors(main)).toEqual([]);
    project.write({ [user]: `// A line more.\n${USER}` });
    await expect(server.rename(main, "ada.|name", "title")).rejects.toThrow(
      "has changed meanwhile",
    );
    expect(server.text(main)).toBe(MAIN);
  });

  test("counts references in lenses, and leaves out the declaration when asked to", async () => {
    const { server } = await start(FILES);
    const uses = await server.references(user, "|email!", false);
    expect(uses).toEqual([
      ...[10, 5, 6].map((line) => `src/main.ts:${line} email`),
      "src/user.ts:19 email",
    ]);
    const lenses = await server.request("textDocument/codeLens", server.file(user));
    const shown = lenses.map(({ range }: { range: object }) =>
      server.showLocation({ uri: server.uri(user), range }),
    );
    expect(shown.join()).not.toMatch(/Builder|src\/user.ts:\d+ (,|$)/);
    const { command } = await server.request(
      "codeLens/resolve",
      lenses[shown.findIndex((place: string) => place.startsWith("src/user.ts:8 email"))],
    );
    expect(command.title).toBe("4 references");
    const places = command.arguments[2].map((each: object) => server.showLocation(each));
    expect(places.sort()).toEqual(uses);
  });

  test("answers requests that overlap each other and the user's typing", async () => {
    const { server } = await start(FILES);
    server.open(main);
    const expected = await server.references(user, "|name!");
    const answers = Promise.all([
      server.references(user, "|name!"),
      server.errors(user),
      server.highlights(user, "|name!"),
      server.definitions(user, '.|name("Sam")'),
    ]);
    server.open(main, `${MAIN}// typed\n`);
    expect(await answers).toEqual([
      expected,
      [],
      expected.filter((place) => place.startsWith(user)),
      ["src/user.ts:7 name"],
    ]);
  });

  test("names only the user's text at any point of typing a class", async () => {
    const { server } = await start(FILES);
    const lastLine = (text: string) => text.split("\n").length;
    for (
      let length = USER.indexOf("@Builder");
      length < USER.indexOf("export const");
      length += 7
    ) {
      const text = USER.slice(0, length);
      server.open(user, text);
      for (const { text: message, end } of await server.problems(user)) {
        expect([text, message]).not.toContainEqual(expect.stringMatching(/\$[a-zA-Z_]/));
        expect(end.line).toBeLessThanOrEqual(lastLine(text));
      }
    }
  });

  test("offers no feature that it does not map, and gives nothing for one", async () => {
    const { server } = await start(FILES);
    expect(server.capabilities).not.toHaveProperty("_vs_referencesProvider");
    const ask = (file: string, place: string) =>
      server.request("textDocument/_vs_references", {
        ...server.at(file, place),
        context: { includeDeclaration: true },
      });
    expect(await ask(main, "ada.|name")).toBeNull();
    expect(await ask("src/util.ts", "|helper")).not.toBeNull();
  });
});

(process.platform === "linux" ? describe : describe.skip)("its end", () => {
  const compilerOf = ({ process: { pid } }: LanguageServer) =>
    Number(readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8"));
  const isRunning = (pid: number) => {
    try {
      return !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
    } catch {
      return false;
    }
  };

  /** Starts a server with a temporary folder of its own, and has it do some work. */
  async function startBusy() {
    const project = new Project(TS7, {
      "src/box.ts": box("size"),
      [main]: useOf("./box.js"),
      "t/.keep": "",
    });
    const command = ["env", "TMPDIR=t", "buildwright", "lsp", "--stdio"];
    const server = await LanguageServer.start(project, { command });
    servers.push(server);
    expect(await server.errors(main)).toMatchObject([{ text: lacks("size")[0] }]);
    const compiler = compilerOf(server);
    expect(isRunning(compiler)).toBe(true);
    const expectNothingLeft = async () => {
      await eventually(() => expect(isRunning(compiler)).toBe(false));
      expect(readdirSync(project.path("t"))).toEqual([".keep"]);
    };
    return { server, compiler, exited: once(server.process, "close"), expectNothingLeft };
  }

  test("says so when the compiler dies", async () => {
    const { server, compiler, exited, expectNothingLeft } = await startBusy();
    process.kill(compiler, "SIGKILL");
    expect(await exited).toEqual([1, null]);
    const message = expect.stringContaining("TypeScript 7.1.2 has stopped (SIGKILL)");
    expect(server.stderr).toEqual(message);
    await eventually(() =>
      expect(server.received).toContainEqual({
        method: "window/showMessage",
        params: { type: 1, message },
      }),
    );
    await expectNothingLeft();
  });

  test.each<[string, (server: LanguageServer) => unknown, number | null]>([
    ["shuts it down", (server) => server.close(), 0],
    ["closes its input", (server) => server.process.stdin!.end(), 1],
    ["terminates it", (server) => server.process.kill("SIGTERM"), 1],
    ["kills it", (server) => server.process.kill("SIGKILL"), null],
  ])("leaves nothing behind when the editor %s", async (_, end, code) => {
    const { server, exited, expectNothingLeft } = await startBusy();
    await end(server);
    expect((await exited)[0]).toBe(code);
    await expectNothingLeft();
  });
});

test("names the plugin in a project on TypeScript 6", async () => {
  const server = new LanguageServer(new Project(TS6));
  const exited = once(server.process, "close");
  await expect(server.initialize()).rejects.toThrow(/needs TypeScript 7.*6\.0\.3.*typescript.lib/);
  expect(await exited).toEqual([1, null]);
});
