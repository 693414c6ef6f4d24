import { existsSync } from "node:fs";
import satisfies from "semver/functions/satisfies.js";
import { callsOf, COMPILES_NOTHING, type ScriptCommand, scriptsOf } from "../commands.js";
import type { Finding } from "../finding.js";
import { projectsOf } from "../projects.js";
import { tsPatchFor } from "../ts-patch.js";
import type { Workspace } from "../workspace.js";

const SUPPORTED_TYPESCRIPT = ">=5.9.0-0";
const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "@rspack/core"];

type Complaint = Omit<Finding, "file">;

function* buildwright(workspace: Workspace): Iterable<Complaint> {
  const { dependencies, peerDependencies } = workspace.manifest;
  const reason = "generated code imports buildwright/runtime when it runs";
  const fix = workspace.install("buildwright");
  if (!workspace.version("buildwright"))
    yield {
      level: "error",
      problem: `buildwright is not installed in this project, and ${reason}.`,
      fix,
    };
  else if (
    !existsSync(workspace.manifestPath) ||
    "buildwright" in { ...dependencies, ...peerDependencies }
  )
    return;
  else if (!workspace.declares("buildwright"))
    yield {
      level: "warning",
      problem: `buildwright is missing from "dependencies", though ${reason}.`,
      fix,
    };
  else if (!BUNDLERS.some((name) => workspace.declares(name))) {
    yield {
      level: "warning",
      problem: `buildwright is only in "devDependencies", though ${reason}.`,
      fix: 'Move it to "dependencies".',
    };
  }
}

function* typescript(workspace: Workspace): Iterable<Complaint> {
  const version = workspace.version("typescript");
  if (!version)
    yield {
      level: "error",
      problem: "TypeScript is not installed in this project.",
      fix: workspace.install("-D typescript"),
    };
  else if (!satisfies(version, SUPPORTED_TYPESCRIPT, { includePrerelease: true })) {
    yield {
      level: "error",
      problem: `TypeScript ${version} is too old: Buildwright needs 5.9 or later.`,
      fix: workspace.install("-D typescript@5.9"),
    };
  }
}

/** A script that compiles, or will once `init` has changed it, and does not itself turn the output off. */
function mayEmit({ program, args }: ScriptCommand): boolean {
  const compiles =
    program === "tsc" || program === "tspc" || (program === "buildwright" && args[0] === "tsc");
  return compiles && !args.some((arg) => /^--noEmit$/i.test(arg) || COMPILES_NOTHING.test(arg));
}

function* emitOnTypeScript70(workspace: Workspace): Iterable<Complaint> {
  const version = workspace.version("typescript");
  if (
    !version?.startsWith("7.0.") ||
    [...projectsOf(workspace)].every(
      ({ isSolution, compilerOptions }) => isSolution || compilerOptions.noEmit,
    )
  )
    return;
  const script = scriptsOf(workspace).find(({ commands }) => commands.some(mayEmit));
  const need = script
    ? `The script "${script.name}" writes output`
    : 'This project does not set "noEmit"';
  yield {
    level: script ? "error" : "warning",
    problem: `${need}, but on TypeScript ${version} "buildwright tsc" only checks types.`,
    fix: workspace.install("-D typescript@^7.1"),
  };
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
    yield {
      level: parseInt(patch) === 3 ? "warning" : "error",
      problem: `ts-patch ${patch} does not go with TypeScript ${compiler}.`,
      fix,
    };
  }
}

function* reflectMetadata(workspace: Workspace): Iterable<Complaint> {
  if (
    workspace.version("reflect-metadata") ||
    ![...projectsOf(workspace)].some(({ entry }) => entry?.metadata === true)
  )
    return;
  yield {
    level: "error",
    problem: 'The option "metadata" needs reflect-metadata, which is not installed.',
    fix: workspace.install("reflect-metadata"),
  };
}

export function* checkPackages(workspace: Workspace): Iterable<Finding> {
  for (const check of [buildwright, typescript, emitOnTypeScript70, tsPatch, reflectMetadata]) {
    for (const complaint of check(workspace)) yield { ...complaint, file: workspace.manifestPath };
  }
}
