import { type Toolchain, TS6, TS7 } from "../support/project";
import { create, type Files, init, manifest, USER } from "./support";

const SETTINGS = ".vscode/settings.json";
const CLASSIC = "node_modules/typescript/lib";
const TSSERVER = "node_modules/buildwright/dist/vscode/tsserver/lib";
const LSP = "node_modules/buildwright/dist/vscode/lsp";
const LISTED = { "js/ts.tsdk.additionalLocations": [LSP] };

function initialized(toolchain: Toolchain, files: Files = {}) {
  const project = create(files, toolchain);
  project.link("buildwright", "typescript");
  const output = init(project);
  return { project, output, settings: JSON.parse(project.read(SETTINGS)) };
}

test.each([
  [TS6, CLASSIC, {}],
  [TS7, TSSERVER, LISTED],
])(
  "on $name, stock VS Code is offered a tsserver, by both names of each setting",
  (toolchain, folder, more) => {
    const { project, settings } = initialized(toolchain);
    expect(settings).toEqual({
      "js/ts.tsdk.path": folder,
      "typescript.tsdk": folder,
      "js/ts.tsdk.promptToUseWorkspaceVersion": true,
      "typescript.enablePromptUseWorkspaceTsdk": true,
      ...more,
    });
    expect(project.exists(`${folder}/tsserver.js`)).toBe(true);
    expect(project.run("buildwright", "doctor").stdout).toContain("No problems found");
  },
);

test("a project that has turned the TypeScript 7 extension on gets the language server", () => {
  const { settings } = initialized(TS7, { [SETTINGS]: { "js/ts.experimental.useTsgo": true } });
  expect(settings).toMatchObject({ "js/ts.tsdk.path": LSP, ...LISTED });
});

test("a project that names the language server keeps it, and recommends the extension", () => {
  const { project, settings } = initialized(TS7, { [SETTINGS]: { "js/ts.tsdk.path": LSP } });
  expect(settings).toEqual({ "js/ts.tsdk.path": LSP, ...LISTED });
  expect(project.read(".vscode/extensions.json")).toContain("TypeScriptTeam.native-preview");
});

test.each([
  [CLASSIC, TS7, TSSERVER],
  [LSP, TS6, CLASSIC],
  ["tools/sdk", TS7, "tools/sdk"],
])("the folder %s is replaced only if an earlier set-up named it", (before, toolchain, after) => {
  const own = { "typescript.tsdk": before, "typescript.enablePromptUseWorkspaceTsdk": false };
  const { settings, output } = initialized(toolchain, { [SETTINGS]: own });
  expect(settings).toMatchObject({ ...own, "typescript.tsdk": after });
  expect(output.includes(`Set "typescript.tsdk": "${TSSERVER}"`)).toBe(before === after);
});

test("init in a package of a monorepo sets up the root, with paths from there", () => {
  const project = create({
    "package.json": { workspaces: ["app"] },
    "app/package.json": manifest(),
    "app/tsconfig.json": {},
    "app/user.ts": USER,
    "app/node_modules/typescript/package.json": { version: "6.0.3" },
    "app/node_modules/typescript/lib/tsserver.js": "",
  });
  project.run("sh", "-c", "cd app && buildwright init");
  const folderIn = (file: string) => JSON.parse(project.read(file))["js/ts.tsdk.path"];
  expect([SETTINGS, `app/${SETTINGS}`].map(folderIn)).toEqual([`app/${CLASSIC}`, CLASSIC]);
});
