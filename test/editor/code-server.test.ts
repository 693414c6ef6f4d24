// VS Code itself, as code-server in a browser, with the settings that `init` writes.
// It runs with CODE_SERVER=code-server, and needs `chromium` on the PATH.
import { createRequire } from "node:module";
import { join } from "node:path";
import { Background } from "../support/background";
import { eventually } from "../support/eventually";
import { expectSuccess } from "../support/expected";
import { installed, Project, type Toolchain, TS6, TS7 } from "../support/project";
import { FILES, FORGOTTEN, RENAMED_MAIN, RENAMED_USER } from "./small-project";

const { CODE_SERVER } = process.env;
const BROWSER = { name: "browser", packages: ["playwright-core@1.66.1"] };

const OFFLINE = [
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-getting-started-override",
];
const USER_SETTINGS = {
  "chat.disableAIFeatures": true,
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.startupEditor": "none",
};

function setUp(toolchain: Toolchain, files: object) {
  const project = new Project(toolchain, {
    ...FILES,
    ...files,
    ".editor/User/settings.json": USER_SETTINGS,
  });
  project.link("buildwright", "typescript");
  expectSuccess(project.run("buildwright", "init"));
  return project;
}

function startServer(project: Project) {
  const places = [
    ...["--config", project.path(".editor/config.yaml")],
    ...["--user-data-dir", project.path(".editor")],
    ...["--extensions-dir", project.path(".editor/extensions")],
  ];
  const access = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-workspace-trust"];
  return new Background(project, CODE_SERVER!, ...places, ...access, ...OFFLINE);
}

function startBrowser(project: Project) {
  const { chromium } = createRequire(join(installed(BROWSER), "package.json"))("playwright-core");
  return chromium.launch({ executablePath: project.run("which", "chromium").stdout.trim() });
}

async function work(page, project: Project) {
  const find = (selector: string, text: string) =>
    page.locator(selector, { hasText: text }).first();
  async function choose(keys: string, entry: string) {
    await page.keyboard.press(keys);
    await page.keyboard.type(entry);
    await find(".quick-input-list .monaco-list-row", entry).click();
  }
  const command = (name: string) => choose("F1", name);

  async function fix(problem: string, action: string) {
    await find(".markers-panel .monaco-list-row", problem).dblclick();
    // The menu closes if the editor is still moving to the problem, so it may take another try.
    await eventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+.");
      await find(".action-widget", action).waitFor({ timeout: 2000 });
    });
    // TypeScript's own fixes can stand before it.
    await eventually(async () => {
      await page.keyboard.press("ArrowDown");
      await find(".action-widget .focused", action).waitFor({ timeout: 500 });
    });
    await page.keyboard.press("Enter");
  }

  await find(".explorer-item", "tsconfig.json").waitFor();
  await choose("Control+p", "main.ts");
  await page.getByRole("button", { name: "Allow" }).click();
  await command("Problems: Focus on Problems View");
  await find(".markers-panel", FORGOTTEN).waitFor();

  // Until then VS Code goes by what its own TypeScript said that it can fix.
  await Promise.all([page.waitForEvent("load"), command("Developer: Reload Window")]);
  await find(".markers-panel", FORGOTTEN).waitFor();

  await fix(FORGOTTEN, "Add .withEmail()");
  await eventually(() => expect(project.read("src/main.ts")).toContain(".withEmail().build()"));

  await find(".view-line span span", "withName").click();
  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("title");
  await page.keyboard.press("Enter");
  await eventually(() => expect(project.read("src/user.ts")).toBe(RENAMED_USER));

  await fix("withtitle", "Finish the rename in all files");
  await eventually(() => expect(project.read("src/main.ts")).toBe(RENAMED_MAIN));
}

const WINDOWS_SETTINGS = {
  "js/ts.tsdk.path": "node_modules/buildwright/dist/vscode/tsserver/lib",
  "typescript.enablePromptUseWorkspaceTsdk": true,
};

(CODE_SERVER ? test : test.skip).each([
  ["the project's TypeScript 6", TS6, {}],
  ["the bundled tsserver on TypeScript 7", TS7, { ".vscode/settings.json": WINDOWS_SETTINGS }],
])("VS Code shows builders, fixes and renames with %s", async (_, toolchain, files) => {
  const project = setUp(toolchain, files);
  const server = startServer(project);
  const browser = await startBrowser(project);
  try {
    const [address] = /http:\S+/.exec(await server.until(/listening on http:\S+\s/))!;
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.route(
      (url: URL) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    await page.goto(`${address}?folder=${encodeURIComponent(project.directory)}`);
    await work(page, project);
  } finally {
    await browser.close();
    await server.stop();
  }
});
