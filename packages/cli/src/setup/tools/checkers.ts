import { dirname, join } from "node:path";
import { codeOf } from "../../edit/config-module.js";
import { readJson } from "../../edit/json.js";
import { glob } from "../../glob.js";
import { type Finding, listItemIn } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints } from "./shared/calls.js";
import { checkComponents } from "./shared/components.js";
import { namedConfigs } from "./shared/config-files.js";
import { localImports } from "./shared/plugin-list.js";
import type { Tool } from "./tool.js";

// Tools that check types with a compiler of their own. They see builders through typegen's files.

const DECLARATIONS = "src/**/*.buildwright.d.ts";

/** A project of tests reaches the sources by imports, which do not lead to typegen's files. */
function* checkIncludes(workspace: Workspace): Iterable<Finding> {
  for (const project of projectsOf(workspace)) {
    const file = project.path;
    const include = readJson(file, ["include"]);
    if (!Array.isArray(include) || include.includes(DECLARATIONS)) continue;
    const hasTestsInSrc = include.some((pattern) => /^(\.\/)?src\//.test(pattern));
    const seesDeclarations = project.includes(join(dirname(file), "src/any.buildwright.d.ts"));
    if (!hasTestsInSrc || seesDeclarations) continue;
    const problem = "vue-tsc sees no builders in this project, which leaves out typegen's files.";
    yield listItemIn(file, problem, ["include"], DECLARATIONS);
  }
}

/** Vite, which compiles a Vue project, has a check of its own. */
export const vue: Tool = {
  title: "vue-tsc",
  programs: ["vue-tsc"],
  packages: ["vue-tsc"],
  needsTypegen: () => true,
  readsTypegen: (call) => !onlyPrints(call),
  *check(_, workspace) {
    yield* checkIncludes(workspace);
    yield* checkComponents(workspace, ".vue");
  },
};

/** Vite, which compiles a Svelte project, has a check of its own. */
export const svelte: Tool = {
  title: "svelte-check",
  programs: ["svelte-check", "svelte-kit"],
  packages: ["svelte-check"],
  needsTypegen: () => true,
  readsTypegen: (call) => call.program === "svelte-check" && !onlyPrints(call),
  beforeTypegen: ({ calls }) =>
    calls.some(({ program }) => program === "svelte-kit") ? "svelte-kit sync" : undefined,
  check: (_, workspace) => checkComponents(workspace, ".svelte"),
};

/** A linter's configuration, with the files and the packages of the monorepo that it builds on. */
function withSharedConfigs(file: string, { monorepo }: Workspace): string {
  const own = codeOf(file);
  const isImported = (folder: string): boolean => {
    const name = readJson(join(folder, "package.json"), ["name"]);
    return typeof name === "string" && name.includes("lint") && own.includes(name);
  };
  const shared = (monorepo?.members ?? [])
    .filter(isImported)
    .flatMap((folder) => glob(folder, "{,src/}*.{js,cjs,mjs,ts}"));
  return [own, ...localImports(file).map(({ code }) => code), ...shared.map(codeOf)].join("\n");
}

/** A linter. Only rules that use types need typegen's files: the others read syntax alone. */
function linter(title: string, program: string, configs: string, asksForTypes: RegExp): Tool {
  /** The configurations, of the package or else of its monorepo, that turn such rules on. */
  const typedConfigs = (workspace: Workspace): string[] => {
    const { root, monorepo } = workspace;
    const own = glob(root, configs);
    const files = own.length > 0 || !monorepo ? own : glob(monorepo.root, configs);
    return files.filter((file) => asksForTypes.test(withSharedConfigs(file, workspace)));
  };
  return {
    title,
    programs: [program],
    claims: (call, workspace) =>
      [...call.args, ...namedConfigs(call).map(codeOf)].some((text) => asksForTypes.test(text)) ||
      typedConfigs(workspace).length > 0,
    findConfigs: (_, workspace) => typedConfigs(workspace),
    needsTypegen: () => true,
    readsTypegen: (call) => !onlyPrints(call),
  };
}

export const typescriptEslint = linter(
  "typescript-eslint",
  "eslint",
  "{eslint.config.*,.eslintrc,.eslintrc.*}",
  /TypeChecked|type-check|\b(project(Service)?|tsconfigPath)["']?\s*:\s*(?!\s|false|null)/,
);

export const oxlint = linter(
  "oxlint",
  "oxlint",
  "{oxlint.config.*,.oxlintrc.*}",
  /^--type-(aware|check)|\btype(Aware|Check)["']?\s*:\s*true/,
);

export const typedoc: Tool = {
  title: "TypeDoc",
  programs: ["typedoc"],
  packages: ["typedoc"],
  needsTypegen: () => true,
  readsTypegen: (call) => !onlyPrints(call),
};

/** It reads the declarations that another tool has written, and those have the builders. */
export const apiExtractor: Tool = {
  title: "API Extractor",
  programs: ["api-extractor"],
  packages: ["@microsoft/api-extractor"],
};
