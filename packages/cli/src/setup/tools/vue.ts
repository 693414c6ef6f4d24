import { dirname, join } from "node:path";
import { pushJson, readJson } from "../../edit/json.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Tool } from "./tool.js";
import type { Workspace } from "../workspace.js";
import { onlyPrints } from "./shared/calls.js";
import { checkComponents } from "./shared/components.js";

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
    yield {
      level: "error",
      file,
      problem: "vue-tsc sees no builders in this project, which leaves out typegen's files.",
      fix: `Add "${DECLARATIONS}" to "include".`,
      change: {
        summary: `added "${DECLARATIONS}" to "include"`,
        apply: () => pushJson(file, ["include"], DECLARATIONS),
      },
    };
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
