import { dirname, join } from "node:path";
import { displayPath, isInside } from "@buildwright/hosts/project";
import { inline, setJson } from "../../edit/json.js";
import { exists, writeFile } from "../../edit/text-file.js";
import { errorIn, type Finding, warningIn } from "../finding.js";
import { configsOf, isToolConfig } from "../projects.js";
import { hasBuilders } from "../sources.js";
import { toolsInUse } from "../tools/index.js";
import { tsc } from "../tools/tsc.js";
import { unknownReaders } from "../unknown/readers.js";
import type { Workspace } from "../workspace.js";
import { entryFor } from "./entry.js";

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
    plugins: [entryFor(workspace)],
  };
  const lines = Object.entries(options).map(([name, value]) => `    "${name}": ${inline(value)}`);
  return `{\n  "compilerOptions": {\n${lines.join(",\n")}\n  }${inSrc ? ',\n  "include": ["src"]' : ""}\n}\n`;
}

/** Whether tools already work on the sources. A new tsconfig might change what they do. */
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
  const problem = "There is no such file.";
  const [other] = workspace.glob("tsconfig.*.json");
  if (workspace.monorepo?.root === workspace.root && !hasBuilders(workspace)) {
    const fix =
      'This is the root of a monorepo. Run "buildwright init" in each package that uses @Builder.';
    yield errorIn(file, problem, fix);
  } else if (takesEntryAlone(workspace)) {
    const apply = (): void => setJson(file, ["compilerOptions", "plugins"], [entryFor(workspace)]);
    yield errorIn(file, problem, "Create it.", { summary: "created", apply });
  } else if (isInUse(workspace)) {
    const fix = `Builds do without one, but editors and type checks need it. Your tools would follow it too, so write it yourself, with this in "compilerOptions":\n  "plugins": [${inline(entryFor(workspace))}]`;
    if (configsOf(workspace).length === 0) yield warningIn(file, problem, fix);
  } else if (other) {
    const fix = `Name the tsconfig to use, as in "buildwright init --project ${displayPath(other)}".`;
    yield errorIn(file, problem, fix);
  } else {
    const apply = (): void => writeFile(file, newConfig(workspace));
    yield errorIn(file, problem, "Create it.", { summary: "created", apply });
  }
}

/** tsc refuses a project without a source file, so a new one gets an example. */
export function* checkSourcesExist(workspace: Workspace): Iterable<Finding> {
  if (!exists(workspace.configPath)) return;
  const config = workspace.loadConfig();
  const file = join(dirname(config.path), "src/index.ts");
  if (config.references.length > 0 || config.fileNames().length > 0) return;
  const hasCode = sourcesOf(workspace).length > 0 || workspace.glob("src/**/*.*").length > 0;
  const problem = "The project has no source files.";
  if (hasCode || !config.includes(file)) {
    return yield warningIn(config.path, problem, 'Add one, or correct "include".');
  }
  const change = { summary: "created, with an example", apply: () => writeFile(file, EXAMPLE) };
  yield { ...warningIn(file, problem, "Write the first one."), change };
}
