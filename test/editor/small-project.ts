// The project that real editors are tried on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/project";
import { config } from "./sample";

export const USER = `import { Builder } from "buildwright";
@Builder({ setterPrefix: "with" })
export default class User {
  /* 🙂 */ name!: string;
  email!: string;
}`;

export const MAIN = `import User from "./user.js";
export const ada = /* é🙂 */ User.builder().withName("Ada").build();`;

export const FILES = { "tsconfig.json": config(), "src/user.ts": USER, "src/main.ts": MAIN };

export const FORGOTTEN = "Cannot build User: email is required. Call .withEmail(...)";

/** The files once the quick fix is taken and `name` is renamed to `title`. */
export const RENAMED_USER = USER.replace("name!", "title!");
export const RENAMED_MAIN = MAIN.replace('withName("Ada")', 'withTitle("Ada").withEmail()');

/** The set-up that the docs give in this language. */
export function documentedLines(language: string) {
  const docs = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  return new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s").exec(docs)![1]!;
}
