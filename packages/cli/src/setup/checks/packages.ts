import { existsSync } from "node:fs";
import satisfies from "semver/functions/satisfies.js";
import { callsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import type { Workspace } from "../workspace.js";

const SUPPORTED_TYPESCRIPT = "^5.9.0-0 || 6 || >=7.1.0-0";
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "@rspack/core"];

type Complaint = Omit<Finding, "file">;

function* buildwright(workspace: Workspace): Iterable<Complaint> {
  const { dependencies, peerDependencies } = workspace.manifest;
  const reason = "generated code imports buildwright/runtime when it runs";
  const fix = workspace.install("buildwright");
  if (!workspace.version("buildwright")) yield { level: "error", problem: `buildwright is not installed in this project, and ${reason}.`, fix };
  else if (!existsSync(workspace.manifestPath) || "buildwright" in { ...dependencies, ...peerDependencies }) return;
  else if (!workspace.declares("buildwright")) yield { level: "warning", problem: `buildwright is missing from "dependencies", though ${reason}.`, fix };
  else if (!BUNDLERS.some((name) => workspace.declares(name))) {
    yield { level: "warning", problem: `buildwright is only in "devDependencies", though ${reason}.`, fix: 'Move it to "dependencies".' };
  }
}

function* typescript(workspace: Workspace): Iterable<Complaint> {
  const version = workspace.version("typescript");
  if (!version) yield { level: "error", problem: "TypeScript is not installed in this project.", fix: workspace.install("-D typescript") };
  else if (!satisfies(version, SUPPORTED_TYPESCRIPT, { includePrerelease: true })) {
    const fix = workspace.install(`-D typescript@${workspace.hasNativeTypeScript ? "latest" : "5.9"}`);
    yield { level: "error", problem: `TypeScript ${version} is too old: Buildwright needs 5.9, 6, or 7.1 and later.`, fix };
  }
}

/** The major version of ts-patch that goes with a version of TypeScript 5 or 6. */
export function tsPatchFor(typescriptVersion: string): number {
  return parseInt(typescriptVersion) >= 6 ? 4 : 3;
}

function* tsPatch(workspace: Workspace): Iterable<Complaint> {
  const [compiler, patch] = [workspace.version("typescript"), workspace.version("ts-patch")];
  const used = callsOf(workspace, "ts-patch", "tspc").length > 0;
  if (!compiler || !(used || workspace.declares("ts-patch"))) return;
  const wanted = tsPatchFor(compiler);
  const fix = workspace.install(`-D ts-patch@${wanted}`);
  if (workspace.hasNativeTypeScript) {
    yield {
      level: used ? "error" : "warning",
      problem: `ts-patch does not run on TypeScript ${compiler}.`,
      fix: `Build with "buildwright tsc", and remove ts-patch from the dependencies and scripts.\nTo keep ts-patch instead: ${workspace.install("-D typescript@6 ts-patch@4")}`,
    };
  } else if (!patch) {
    yield { level: "error", problem: "ts-patch is not installed.", fix };
  } else if (parseInt(patch) !== wanted) {
    // ts-patch 3 gets through simple builds on TypeScript 6.
    yield { level: parseInt(patch) === 3 ? "warning" : "error", problem: `ts-patch ${patch} does not go with TypeScript ${compiler}.`, fix };
  }
}

function* reflectMetadata(workspace: Workspace): Iterable<Complaint> {
  if (workspace.version("reflect-metadata") || ![...projectsOf(workspace)].some(({ entry }) => entry?.metadata === true)) return;
  yield { level: "error", problem: 'The option "metadata" needs reflect-metadata, which is not installed.', fix: workspace.install("reflect-metadata") };
}

export function* checkPackages(workspace: Workspace): Iterable<Finding> {
  for (const check of [buildwright, typescript, tsPatch, reflectMetadata]) {
    for (const complaint of check(workspace)) yield { ...complaint, file: workspace.manifestPath };
  }
}
