import { readdirSync, statSync } from "node:fs";
import { type Project, type Toolchain, tsconfig } from "../support/project";

export const PLAIN6: Toolchain = { name: "plain6", packages: ["typescript@6.0.3"] };
export const PLAIN59: Toolchain = { name: "plain59", packages: ["typescript@5.9.3"] };
export const TS54: Toolchain = { name: "ts54", packages: ["typescript@5.4.5", "ts-patch@3.3.0"] };
export const PATCHED6: Toolchain = {
  name: "patched6",
  packages: ["typescript@6.0.3", "ts-patch@4.0.1"],
};

export const config = (options: object = {}, rest: object = {}) =>
  tsconfig({ types: [], lib: ["es2022"], ...options }, rest);
export const tsc = (project: Project, ...args: string[]) =>
  project.run("buildwright", "tsc", ...args);
export const node = (project: Project, file: string) => project.run("node", file).output;

// `email` has no `!`, which is an error to the compiler unless the class has a builder.
export const USER = `import { Builder } from "buildwright";
@Builder
export class User {
  name!: string;
  email: string;
  shout(): string { return this.name.toUpperCase(); }
}
`;
export const CONSOLE = "declare const console: { log(text: unknown): void };\n";
export const main = (chain: string, from = "./user.js") =>
  `import { User } from "${from}";\n${CONSOLE}console.log(User.builder().${chain}.build().shout());\n`;
export const COMPLETE = 'name("ada").email("a@example.com")';
export const MISTAKE =
  'import { Builder } from "buildwright";\n@Builder\nexport class Bad {\n  build!: string;\n}\n';
export const APP = {
  "tsconfig.json": config(),
  "src/user.ts": USER,
  "src/main.ts": main(COMPLETE),
};

export function outputs(project: Project, folder = "out") {
  if (!project.exists(folder)) return {};
  const files = readdirSync(project.path(folder), { recursive: true, encoding: "utf8" }).filter(
    (file) => statSync(project.path(`${folder}/${file}`)).isFile(),
  );
  return Object.fromEntries(files.map((file) => [file, project.read(`${folder}/${file}`)]));
}

/** A class whose parent is in a referenced project. A default shows in no declaration file. */
export const SOLUTION = {
  files: {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": config({ composite: true }),
    "app/tsconfig.json": config({ incremental: true }, { references: [{ path: "../lib" }] }),
    "app/src/main.ts": `import { Builder } from "buildwright";
      import { Base } from "../../lib/out/base.js";
      ${CONSOLE}
      @Builder({ inherited: true })
      class User extends Base {}
      try {
        console.log((User.builder() as any).build().role);
      } catch {
        console.log("required");
      }`,
  },
  edits: [
    { text: "export class Base { role!: string }", printed: "required" },
    { text: 'export class Base { role: string = "guest" }', printed: "guest" },
  ],
};
