import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { displayPath, isInside, loadConfig } from "@buildwright/hosts/project";
import { inline } from "../../edit/json.js";
import { writeFile } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import { isToolConfig } from "../projects.js";
import type { Workspace } from "../workspace.js";
import { ENTRY } from "./entry.js";

const sourcesOf = (workspace: Workspace): string[] =>
  workspace.glob("**/*.{ts,tsx,mts,cts}").filter((file) => !isToolConfig(file));

const EXAMPLE = `import { Builder } from "buildwright";

@Builder
export class User {
  readonly name!: string;
  readonly email!: string;
  readonly role: string = "member";
}

// Leave out .email(...) and this no longer compiles.
console.log(User.builder().name("Ada").email("ada@example.com").build());
`;

function newConfig(workspace: Workspace): string {
  const sources = sourcesOf(workspace);
  const src = join(dirname(workspace.configPath), "src");
  const inSrc = sources.length === 0 || sources.some((file) => isInside(src, file));
  const options = {
    target: "es2022",
    module: "nodenext",
    ...(workspace.version("@types/node") && { types: ["node"] }),
    ...(sources.some((file) => file.endsWith(".tsx")) && { jsx: "react-jsx" }),
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    rootDir: inSrc ? "src" : ".",
    outDir: "dist",
    plugins: [ENTRY],
  };
  const lines = Object.entries(options).map(([name, value]) => `    "${name}": ${inline(value)}`);
  return `{\n  "compilerOptions": {\n${lines.join(",\n")}\n  }${inSrc ? ',\n  "include": ["src"]' : ""}\n}\n`;
}

export function* checkConfigExists(workspace: Workspace): Iterable<Finding> {
  const file = workspace.configPath;
  if (existsSync(file)) return;
  const missing = { level: "error", file, problem: "There is no such file." } as const;
  const [other] = workspace.glob("tsconfig.*.json");
  if (workspace.manifest.workspaces || existsSync(workspace.path("pnpm-workspace.yaml"))) {
    yield {
      ...missing,
      fix: 'This is the root of a monorepo. Run "buildwright init" in each package that uses @Builder.',
    };
  } else if (other) {
    yield {
      ...missing,
      fix: `Name the tsconfig to use, as in "buildwright init --project ${displayPath(other)}".`,
    };
  } else {
    yield {
      ...missing,
      fix: "Create it.",
      change: { summary: "created", apply: () => writeFile(file, newConfig(workspace)) },
    };
  }
}

/** tsc refuses a project without a source file, so a new one gets an example. */
export function* checkSourcesExist(workspace: Workspace): Iterable<Finding> {
  if (!existsSync(workspace.configPath)) return;
  const config = loadConfig(workspace.configPath);
  const file = join(dirname(config.path), "src/index.ts");
  if (config.references.length > 0 || config.fileNames().length > 0) return;
  const isNew = config.includes(file) && sourcesOf(workspace).length === 0;
  yield {
    level: "warning",
    file: isNew ? file : config.path,
    problem: "The project has no source files.",
    fix: isNew ? "Write the first one." : 'Add one, or correct "include".',
    change: isNew
      ? { summary: "created, with an example", apply: () => writeFile(file, EXAMPLE) }
      : undefined,
  };
}
