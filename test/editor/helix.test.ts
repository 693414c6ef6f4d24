// A real client, set up with the lines in the docs. It runs with HELIX=hx, and needs tmux.
import { eventually } from "../support/eventually";
import { expectSuccess } from "../support/expected";
import { Project, TS7 } from "../support/project";
import { documentedLines, FILES, FORGOTTEN, RENAMED_MAIN, RENAMED_USER } from "./small-project";

const { HELIX } = process.env;

(HELIX ? test : test.skip)("Helix shows builders, fixes and renames", async () => {
  const project = new Project(TS7, { ...FILES, ".helix/languages.toml": documentedLines("toml") });
  const tmux = (...args: string[]) =>
    expectSuccess(project.run("tmux", "-u", "-L", `buildwright-${process.pid}`, ...args));
  const press = (...keys: string[]) => tmux("send-keys", ...keys);
  const screen = () => tmux("capture-pane", "-p");
  const shows = (text: string) => eventually(() => expect(screen()).toContain(text));

  tmux("new-session", "-d", "-x", "200", "-y", "30", HELIX!, "src/main.ts");
  try {
    await shows("● 1");
    press("]d");
    await shows(FORGOTTEN);

    press("Space", "a");
    await shows("Add .withEmail()");
    press("Enter");
    await shows(".withEmail().build()");

    press("/withName", "Enter", "Space", "r");
    await shows("rename-to:");
    press("C-u", "title", "Enter");
    await shows("withTitle");
    press(":write-all", "Enter");
    await eventually(() => {
      expect(project.read("src/main.ts").trim()).toBe(RENAMED_MAIN);
      expect(project.read("src/user.ts").trim()).toBe(RENAMED_USER);
    });

    press("gd");
    await shows("title!: string");
  } finally {
    tmux("kill-server");
  }
});
