import { resolve } from "node:path";
import { VERSION } from "@buildwright/hosts/project";
import { exists } from "../../edit/text-file.js";
import { callsOf, scriptsOf } from "../commands.js";
import { type Finding, warningIn } from "../finding.js";
import { packageFinding, versionFinding } from "../install.js";
import { projectsOf } from "../projects.js";
import { hasBuilders } from "../sources.js";
import { anyProjectEmits, isAtLeast, mayEmit, OLDEST_TYPESCRIPT } from "../tools/tsc.js";
import { patchesTypeScript, tsPatchFinding, tsPatchFor } from "../ts-patch.js";
import { Workspace } from "../workspace.js";

/** With one of these, the runtime is probably bundled, and a development dependency is enough. */
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "@rspack/core", "wrangler"];
const NEEDED_AT_RUN_TIME = "generated code imports buildwright/runtime when it runs";

/** Whether scripts can call Buildwright, and configuration files import it. */
export function canUseBuildwright(workspace: Workspace): boolean {
  if (!workspace.version("buildwright")) return false;
  // Yarn gives a script the commands of its package's own dependencies only.
  return workspace.packageManager.name !== "yarn-berry" || workspace.declares("buildwright");
}

/** The range that the project has for a package, here or elsewhere in its monorepo. */
function rangeInUse(workspace: Workspace, name: string): string | undefined {
  for (const folder of [workspace.root, ...workspace.monorepoFolders]) {
    const range = new Workspace(folder).range(name);
    if (range === undefined) continue;
    const [, protocol = "file:", path] = /^(file:|link:|portal:)(.*)/.exec(range) ?? [];
    const file = path ?? (/^[./]/.test(range) ? range : undefined);
    return file ? protocol + workspace.relative(resolve(folder, file)) : range;
  }
  return undefined;
}

export function* checkBuildwright(workspace: Workspace): Iterable<Finding> {
  const isRoot = workspace.root === workspace.monorepo?.root;
  const range = rangeInUse(workspace, "buildwright") ?? VERSION;
  const request = [{ name: "buildwright", range, dev: isRoot && !hasBuilders(workspace) }];
  if (!canUseBuildwright(workspace)) {
    const problem = "buildwright is not installed here, so init leaves this package's tools alone.";
    yield packageFinding(workspace, "error", problem, request);
    return;
  }
  if (!exists(workspace.manifestPath) || workspace.shipsWith("buildwright")) return;
  if (workspace.monorepo && !hasBuilders(workspace)) return;
  if (!workspace.declares("buildwright")) {
    const problem = `buildwright is missing from "dependencies", though ${NEEDED_AT_RUN_TIME}.`;
    yield packageFinding(workspace, "warning", problem, request);
  } else if (!BUNDLERS.some((name) => workspace.declares(name))) {
    const problem = `buildwright is only in "devDependencies", though ${NEEDED_AT_RUN_TIME}.`;
    yield warningIn(workspace.manifestPath, problem, 'Move it to "dependencies".');
  }
}

function* emitOnTypeScript70(workspace: Workspace, version: string): Iterable<Finding> {
  if (!anyProjectEmits(workspace)) return;
  const script = scriptsOf(workspace).find(({ commands }) => commands.some(mayEmit));
  const need = script
    ? `The script "${script.name}" writes output`
    : 'This project does not set "noEmit"';
  const problem = `${need}, but on TypeScript ${version} "buildwright tsc" only checks types.`;
  const finding = versionFinding(workspace, problem, "typescript@^7.1");
  yield script ? finding : warningIn(finding.file, problem, finding.fix);
}

export function* checkTypeScript(workspace: Workspace): Iterable<Finding> {
  const version = workspace.version("typescript");
  if (!version) {
    if (workspace.isDeno) return;
    // TypeScript 7 cannot read Yarn's archives.
    const newest = workspace.usesPlugAndPlay ? "6.0" : "7.1";
    const range = rangeInUse(workspace, "typescript") ?? newest;
    const problem = "TypeScript is not installed in this project.";
    yield packageFinding(workspace, "error", problem, [{ name: "typescript", range, dev: true }]);
  } else if (!isAtLeast(version, OLDEST_TYPESCRIPT)) {
    const problem = `TypeScript ${version} is too old: Buildwright needs ${OLDEST_TYPESCRIPT} or later.`;
    yield versionFinding(workspace, problem, `typescript@${OLDEST_TYPESCRIPT}`);
  } else if (version.startsWith("7.0.")) {
    yield* emitOnTypeScript70(workspace, version);
  }
}

export function* checkTsPatch(workspace: Workspace): Iterable<Finding> {
  const compiler = workspace.version("typescript");
  const patch = workspace.version("ts-patch");
  const isUsed = callsOf(workspace, "ts-patch", "tspc").length > 0 || patchesTypeScript(workspace);
  if (!compiler || !(isUsed || workspace.declares("ts-patch"))) return;
  if (workspace.hasNativeTypeScript) {
    yield {
      level: isUsed ? "error" : "warning",
      file: workspace.manifestPath,
      problem: `ts-patch does not run on TypeScript ${compiler}.`,
      fix: `Build with "buildwright tsc", and remove ts-patch from the dependencies and scripts.\nTo keep ts-patch instead: ${workspace.install("-D typescript@6 ts-patch@4")}`,
    };
  } else if (!patch) {
    yield tsPatchFinding(workspace, "ts-patch is not installed.");
  } else if (parseInt(patch) !== tsPatchFor(compiler)) {
    const problem = `ts-patch ${patch} does not go with TypeScript ${compiler}.`;
    // ts-patch 3 gets through simple builds on TypeScript 6.
    const finding = versionFinding(workspace, problem, `ts-patch@${tsPatchFor(compiler)}`);
    const mayWork = parseInt(patch) === 3 || !isUsed;
    yield mayWork ? warningIn(finding.file, problem, finding.fix) : finding;
  }
}

export function* checkReflectMetadata(workspace: Workspace): Iterable<Finding> {
  if (workspace.version("reflect-metadata")) return;
  if (![...projectsOf(workspace)].some(({ entry }) => entry?.metadata === true)) return;
  const problem = 'The option "metadata" needs reflect-metadata, which is not installed.';
  yield packageFinding(workspace, "error", problem, [{ name: "reflect-metadata", dev: false }]);
}
