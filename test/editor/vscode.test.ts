// What `init` tells VS Code, and that the folders it names serve when started as VS Code does.
import { LanguageServer } from "../support/language-server";
import { Project, type Toolchain, TS6, TS7 } from "../support/project";
import { TsServer } from "../support/tsserver";
import { config, FILES, main } from "./sample";

const SETTINGS = ".vscode/settings.json";
const LSP = "node_modules/buildwright/dist/vscode/lsp";
const TSSERVER = "node_modules/buildwright/dist/vscode/tsserver/lib";

function initialized(toolchain: Toolchain, settings?: string) {
  const project = new Project(toolchain, { ...FILES, ...(settings && { [SETTINGS]: settings }) });
  project.link("buildwright", "typescript");
  const { output } = project.run("buildwright", "init");
  return { project, output };
}

test("with the TypeScript 7 extension, init names a folder whose tsc is the language server", async () => {
  const { project } = initialized(TS7, '{ "js/ts.experimental.useTsgo": true }');
  const folder = JSON.parse(project.read(SETTINGS))["js/ts.tsdk.path"];
  expect(folder).toBe(LSP);
  expect(project.run("buildwright", "doctor").output).not.toContain("VS Code");

  const command = [project.path(`${folder}/tsc`), "--lsp", "--stdio"];
  const server = await LanguageServer.start(project, { command });
  const definitions = server.definitions(main, ".|withNote");
  expect(await definitions.finally(() => server.close())).toEqual(["src/order.ts:5 note"]);
});

test("init replaces the folder of an earlier set-up, and no other", () => {
  const naming = (folder: string) =>
    `{\n  // ours\n  "typescript.tsdk": "${folder}",\n  "typescript.enablePromptUseWorkspaceTsdk": false\n}\n`;
  const expectAfter = (toolchain: Toolchain, before: string, after: string) => {
    const settings = initialized(toolchain, naming(before)).project.read(SETTINGS);
    // On TypeScript 7, a further setting follows.
    expect(settings).toContain(naming(after).replace("\n}\n", ""));
  };
  expectAfter(TS7, "node_modules/typescript/lib", TSSERVER);
  expectAfter(TS6, LSP, "node_modules/typescript/lib");
  expectAfter(TS7, TSSERVER, TSSERVER);

  const { project, output } = initialized(TS7, naming("tools/sdk"));
  expect(project.read(SETTINGS)).toContain('"typescript.tsdk": "tools/sdk"');
  expect(output).toContain(`"typescript.tsdk": "${TSSERVER}"`);
});

test("on TypeScript 6, init names the project's tsserver", () => {
  expect(JSON.parse(initialized(TS6).project.read(SETTINGS))).toEqual({
    "js/ts.tsdk.path": "node_modules/typescript/lib",
    "js/ts.tsdk.promptToUseWorkspaceVersion": true,
    "typescript.tsdk": "node_modules/typescript/lib",
    "typescript.enablePromptUseWorkspaceTsdk": true,
  });
});

test("the bundled tsserver shows builders in a project on TypeScript 7", async () => {
  const project = new Project(TS7, { ...FILES, "tsconfig.json": config({ lib: ["esnext"] }) });
  const server = new TsServer(project, [], "buildwright/dist/vscode/tsserver/lib/tsserver.js");
  try {
    server.replace(main, '.email("a")', "");
    server.replace(main, "[ada.name,", "[[1].toSorted(), new Map(), ada.name,");
    expect(await server.errors(main)).toMatchObject([
      { text: expect.stringContaining("Cannot build User: email is required") },
    ]);
    expect(await server.definitions(main, ".|withNote")).toEqual(["src/order.ts:5 note"]);
  } finally {
    await server.close();
  }
});
