import { dirname } from "node:path";
import { findUp, type ProjectConfig } from "@buildwright/hosts/project";
import { readJson, setJson } from "../../edit/json.js";
import { readText } from "../../edit/text-file.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import { type Workspace } from "../workspace.js";

/** Whether some file is refused for its `import` or `export`, or else whether a first one would be. */
function refusesImports(
  { compilerOptions, fileNames }: ProjectConfig,
  packageType: unknown,
): boolean {
  const module = compilerOptions.module ?? "";
  if (
    !compilerOptions.verbatimModuleSyntax ||
    !(module === "commonjs" || (module.startsWith("node") && packageType !== "module"))
  )
    return false;
  const files = fileNames();
  const usesImports = (file: string): boolean =>
    /(?<!\.d)\.tsx?$/.test(file) &&
    /^\s*(import\s*[{*"']|export\s+(class|const|function|default)\b)/m.test(readText(file));
  return files.length === 0 || files.some(usesImports);
}

/** `tsc --init` turns `verbatimModuleSyntax` on and `npm init` chooses CommonJS. Together they forbid `import`. */
export function* checkModuleFormat(workspace: Workspace): Iterable<Finding> {
  for (const config of projectsOf(workspace)) {
    const manifest = findUp(dirname(config.path), "package.json");
    if (config.isSolution || !refusesImports(config, manifest && readJson(manifest, ["type"])))
      continue;
    const problem =
      '"verbatimModuleSyntax" is on and the sources are CommonJS, so tsc refuses import { Builder } from "buildwright".';
    const followsPackage = config.compilerOptions.module !== "commonjs";
    const fix = `Set "verbatimModuleSyntax": false in the tsconfig${followsPackage ? ', or "type": "module" in package.json' : ""}.`;
    // Changing "type" changes what existing code means; without any, it is what tsc --init intends.
    const isNew =
      followsPackage &&
      manifest === workspace.manifestPath &&
      workspace.glob("**/*.{ts,tsx,js,jsx}").length === 0;
    const [file, path, value] = isNew
      ? [manifest, ["type"], "module"]
      : [config.path, ["compilerOptions", "verbatimModuleSyntax"], false];
    const summary = isNew
      ? 'set "type": "module", which "verbatimModuleSyntax" needs'
      : 'set "verbatimModuleSyntax": false, since it forbids import in CommonJS';
    yield {
      level: "error",
      file,
      problem,
      fix,
      change: { summary, apply: () => setJson(file, path, value) },
    };
  }
}
