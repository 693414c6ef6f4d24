// A real client, set up with the lines in the docs. It runs with NEOVIM=nvim, or another command.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project, ROOT, TS7 } from "../support/project";
import { config } from "./sample";

const { NEOVIM } = process.env;

const USER = `import { Builder } from "buildwright";
@Builder({ setterPrefix: "with" })
export default class User {
  /* 🙂 */ name!: string;
  email!: string;
}`;
const MAIN = `import User from "./user.js";
export const ada = /* é🙂 */ User.builder().withName("Ada").build();`;

(NEOVIM ? test : test.skip)("Neovim shows builders, fixes and renames", () => {
  const docs = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  const project = new Project(TS7, {
    "tsconfig.json": config(),
    "src/user.ts": USER,
    "src/main.ts": MAIN,
    "init.lua": /```lua\n(.*?)```/s.exec(docs)![1]!,
  });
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
    errors: [expect.stringContaining("Cannot build User: email is required. Call .withEmail(...)")],
    first: ["withName", "withEmail"],
    definition: "user.ts:4",
    main: MAIN.replace('withName("Ada")', 'withTitle("Ada").withEmail("é")'),
    user: USER.replace("name!", "title!"),
    afterSave: [expect.stringContaining("age is required")],
  });
});
