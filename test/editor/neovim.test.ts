// A real client, set up with the lines in the docs. It runs with NEOVIM=nvim, or another command.
import { join } from "node:path";
import { Project, TS7 } from "../support/project";
import { documentedLines, FILES, FORGOTTEN, MAIN, RENAMED_USER } from "./small-project";

const { NEOVIM } = process.env;

(NEOVIM ? test : test.skip)("Neovim shows builders, fixes and renames", () => {
  const project = new Project(TS7, { ...FILES, "init.lua": documentedLines("lua") });
  const script = `luafile ${join(__dirname, "neovim.lua")}`;
  const { stdout } = project.run(
    NEOVIM!,
    "--headless",
    "-n",
    "-i",
    "NONE",
    "-u",
    "init.lua",
    "-c",
    script,
  );
  expect(JSON.parse(stdout)).toEqual({
    errors: [expect.stringContaining(FORGOTTEN)],
    first: ["withName", "withEmail"],
    definition: "user.ts:4",
    main: MAIN.replace('withName("Ada")', 'withTitle("Ada").withEmail("é")'),
    user: RENAMED_USER,
    afterSave: [expect.stringContaining("age is required")],
  });
});
