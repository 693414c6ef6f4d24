import { dirname, join } from "node:path";
import { displayPath, isInside } from "@buildwright/hosts/project";
import { inline, setJson } from "../../edit/json.js";
import { exists, writeFile } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import { configsOf, isToolConfig } from "../projects.js";
import { hasBuilders } from "../sources.js";
import { toolsInUse } from "../tools/index.js";
import { tsc } from "../tools/tsc.js";
import { unknownReaders } from "../unknown/readers.js";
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

/**
 * Whether something reads the sources as they are, and might read them otherwise with more files.
 */
function isInUse(workspace: Workspace): boolean {
  if (workspace.glob("**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}").every(isToolConfig)) return false;
  // Without a tsconfig, tsc works only on files that its command line names.
  const works = [...toolsInUse(workspace)].some(
    ({ tool, use }) =>
      tool !== tsc ||
      use.calls.some(({ args }) =>
        args.some((arg) => !arg.startsWith("-") && /\.(json|[cm]?tsx?)$/.test(arg)),
      ),
  );
  return works || unknownReaders(workspace).length > 0 || exists(workspace.path("jsconfig.json"));
}

/** Deno and Playwright follow a tsconfig's options, and go on as before when it sets none. */
function takesEntryAlone(workspace: Workspace): boolean {
  const titles = [...toolsInUse(workspace)].map(({ tool }) => tool.title);
  return workspace.isDeno || titles.join() === "Playwright";
}

export function* checkConfigExists(workspace: Workspace): Iterable<Finding> {
  const file = workspace.configPath;
  if (exists(file)) return;
  const missing = { level: "error", file, problem: "There is no such file." } as const;
  const [other] = workspace.glob("tsconfig.*.json");
  if (workspace.monorepo?.root === workspace.root && !hasBuilders(workspace)) {
    yield {
      ...missing,
      fix: 'This is the root of a monorepo. Run "buildwright init" in each package that uses @Builder.',
    };
  } else if (takesEntryAlone(workspace)) {
    const apply = (): void => setJson(file, ["compilerOptions", "plugins"], [ENTRY]);
    yield { ...missing, fix: "Create it.", change: { summary: "created", apply } };
  } else if (isInUse(workspace)) {
    if (configsOf(workspace).length > 0) return;
    yield {
      ...missing,
      level: "warning",
      fix: `Builds do without one, but editors and type checks need it. Your tools would follow it too, so write it yourself, with this in "compilerOptions":\n  "plugins": [${inline(ENTRY)}]`,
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
  if (!exists(workspace.configPath)) return;
  const config = workspace.loadConfig();
  const file = join(dirname(config.path), "src/index.ts");
  if (config.references.length > 0 || config.fileNames().length > 0) return;
  const hasCode = sourcesOf(workspace).length > 0 || workspace.glob("src/**/*.*").length > 0;
  const isNew = config.includes(file) && !hasCode;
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
