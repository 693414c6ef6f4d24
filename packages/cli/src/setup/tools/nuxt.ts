import { PLUGIN_NAME } from "@buildwright/hosts/project";
import { listProperty, withListItem } from "../../edit/config-lists.js";
import { codeOf, readModule } from "../../edit/config-module.js";
import { exists } from "../../edit/text-file.js";
import { pathIn, valuesOf } from "../commands.js";
import { doubtIn, editIn, type Finding } from "../finding.js";
import type { Workspace } from "../workspace.js";
import { bundler } from "./shared/bundler.js";
import { subcommandOf } from "./shared/calls.js";
import { checkComponents } from "./shared/components.js";
import { fileNames } from "./shared/config-files.js";
import { plugin } from "./shared/plugin-list.js";

/** Whether a build, or the development server, runs vue-tsc too. */
function checksInBuild(workspace: Workspace): boolean {
  return workspace
    .glob("nuxt.config.*")
    .some((file) => /\btypeCheck\s*:\s*[t"']/.test(codeOf(file)));
}

/** Nuxt 4 generates its tsconfig files, so the entry goes where it takes their options from. */
function* checkNuxtEntry(file: string): Iterable<Finding> {
  const module = readModule(file);
  if (!module || module.mentions(PLUGIN_NAME)) return;
  const key = "typescript.tsConfig.compilerOptions.plugins";
  const item = `{ name: ${module.quote(PLUGIN_NAME)} }`;
  const lack = {
    problem: `The tsconfig files that Nuxt generates have no ${PLUGIN_NAME} entry, for editors and options.`,
    fix: `Add to the configuration:\n  ${listProperty(key.split("."), item)}`,
    summary: `added the ${PLUGIN_NAME} entry`,
  };
  const text = withListItem(module, module.configs(), { key, item, position: "last" });
  yield { ...editIn(file, lack, text), level: "warning" };
}

/** Vite compiles its pages, and Nitro compiles its server routes with Rollup. */
export const nuxt = bundler({
  title: "Nuxt",
  programs: ["nuxt", "nuxi"],
  plugins: [
    plugin("vite", "vite.plugins"),
    plugin("rollup", "nitro.rollupConfig.plugins", "buildwrightForNitro"),
  ],
  configNames: fileNames("nuxt.config", "js ts mjs cjs mts cts"),
  newConfig: "nuxt.config.mjs",
  // As in `nuxt dev playground`.
  rootOf: (call) =>
    pathIn(call, valuesOf(call, ["--cwd"])[0] ?? /^[^-].*/.exec(call.args[1] ?? "")?.[0] ?? "."),
  claims: (call) =>
    /^(dev|build|generate|prepare|typecheck|analyze|preview|)$/.test(subcommandOf(call)),
  needsTypegen: () => true,
  readsTypegen: (call, workspace) =>
    subcommandOf(call) === "typecheck" ||
    (/^(dev|build|generate)$/.test(subcommandOf(call)) && checksInBuild(workspace)),
  beforeTypegen: ({ calls }) => `${calls[0]?.program ?? "nuxt"} prepare`,
  *check({ configFiles: [file] }, workspace) {
    yield* checkComponents(workspace, ".vue");
    if (file && /\bbuilder\s*:\s*["'][^"']*(webpack|rspack)/.test(codeOf(file))) {
      const problem = "This Nuxt project is not built with Vite, so its pages miss that plugin.";
      yield doubtIn(
        file,
        problem,
        'Give its builder "buildwright/webpack" or "buildwright/rspack".',
      );
    }
    const hasGeneratedProjects = exists(workspace.configPath) && workspace.loadConfig().isSolution;
    if (file && hasGeneratedProjects) yield* checkNuxtEntry(file);
  },
});
