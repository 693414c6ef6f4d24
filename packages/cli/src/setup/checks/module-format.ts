import { dirname } from "node:path";
import { findUp, type ProjectConfig } from "@buildwright/hosts/project";
import { readJson } from "../../edit/json.js";
import { readText } from "../../edit/text-file.js";
import { hasMatch } from "../../glob.js";
import { type Finding, settingIn } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Workspace } from "../workspace.js";

/** Whether tsc refuses the `import` or `export` of a file. With no files yet, whether it would. */
function refusesImports(
  { compilerOptions, fileNames }: ProjectConfig,
  packageType: unknown,
): boolean {
  const module = compilerOptions.module ?? "";
  const followsPackage = module.startsWith("node");
  const isCommonJs = followsPackage ? packageType !== "module" : module === "commonjs";
  if (!compilerOptions.verbatimModuleSyntax || !isCommonJs) return false;
  const files = fileNames();
  const usesImports = (file: string): boolean =>
    /(?<!\.d)\.tsx?$/.test(file) &&
    /^\s*(import\s*[{*"']|export\s+(class|const|function|default)\b)/m.test(readText(file));
  return files.length === 0 || files.some(usesImports);
}

/** Whether any file takes its module format from package.json: also a hidden one, or a command. */
function hasCode(workspace: Workspace): boolean {
  if (readJson(workspace.manifestPath, ["bin"]) !== undefined) return true;
  return hasMatch(workspace.root, ["**/*.{ts,tsx,js,jsx}", "{bin,scripts}/*"]);
}

/**
 * `tsc --init` turns `verbatimModuleSyntax` on and `npm init` chooses CommonJS. Together they
 * forbid `import`.
 */
export function* checkModuleFormat(workspace: Workspace): Iterable<Finding> {
  for (const config of projectsOf(workspace)) {
    const manifest = findUp(dirname(config.path), "package.json");
    if (config.isSolution || !refusesImports(config, manifest && readJson(manifest, ["type"]))) {
      continue;
    }
    const problem =
      '"verbatimModuleSyntax" is on and the sources are CommonJS, so tsc refuses import { Builder } from "buildwright".';
    const followsPackage = config.compilerOptions.module !== "commonjs";
    // Changing "type" changes what existing code means; without any, it is what tsc --init intends.
    if (followsPackage && manifest === workspace.manifestPath && !hasCode(workspace)) {
      yield settingIn(manifest, problem, ["type"], "module");
    } else {
      yield settingIn(config.path, problem, ["compilerOptions", "verbatimModuleSyntax"], false);
    }
  }
}
