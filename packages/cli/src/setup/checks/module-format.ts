import { dirname } from "node:path";
import { findUp, type ProjectConfig } from "@buildwright/hosts/project";
import { readJson, setJson } from "../../edit/json.js";
import { readText } from "../../edit/text-file.js";
import { hasMatch } from "../../glob.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import { type Workspace } from "../workspace.js";

/**
 * Whether some file is refused for its `import` or `export`, or else whether a first one would be.
 */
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
    const fix = `Set "verbatimModuleSyntax": false in the tsconfig${followsPackage ? ', or "type": "module" in package.json' : ""}.`;
    const finding = { level: "error", problem, fix } as const;
    // Changing "type" changes what existing code means; without any, it is what tsc --init intends.
    if (followsPackage && manifest === workspace.manifestPath && !hasCode(workspace)) {
      const summary = 'set "type": "module", which "verbatimModuleSyntax" needs';
      const apply = (): void => setJson(manifest, ["type"], "module");
      yield { ...finding, file: manifest, change: { summary, apply } };
    } else {
      const summary = 'set "verbatimModuleSyntax": false, since it forbids import in CommonJS';
      const apply = (): void =>
        setJson(config.path, ["compilerOptions", "verbatimModuleSyntax"], false);
      yield { ...finding, file: config.path, change: { summary, apply } };
    }
  }
}
