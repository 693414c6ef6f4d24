import { basename } from "node:path";
import { displayPath } from "@buildwright/hosts/project";
import { readJson } from "../../edit/json.js";
import { allCalls, scriptsOf } from "../commands.js";
import { isCommand, type ScriptCommand } from "../shell/steps.js";
import { isKnownProgram, toolOf, toolsInUse } from "../tools/index.js";
import type { Manifest, Workspace } from "../workspace.js";
import { HARMLESS, isHarmless } from "./harmless.js";

export interface UnknownReader {
  readonly title: string;
  readonly evidence: string;
}

/** Packages that read TypeScript, though their dependencies may not show it. */
const READERS = [
  ...["ava", "cypress", "jasmine", "karma", "tap", "uvu", "storybook", "astro", "nuxt", "parcel"],
  ...["unbuild", "gulp", "grunt", "nx", "serverless", "sst"],
];
/** A package that has a command, and depends on one of these, is taken to read TypeScript. */
const COMPILERS = [
  ...["typescript", "esbuild", "@swc/core", "@babel/core", "oxc-transform", "sucrase", "jiti"],
  ...["tsx", "ts-node", "vite", "rollup", "rolldown", "webpack", "@rspack/core", "@rsbuild/core"],
];
/** The files of platforms that compile functions with a command that projects seldom install. */
const PLATFORMS = {
  Serverless: "serverless.{yml,yaml,ts}",
  SST: "sst.config.ts",
  "AWS SAM": "samconfig.{toml,yaml}",
  Netlify: "netlify/{functions,edge-functions}/**/*.{ts,mts}",
  Pulumi: "Pulumi.{yaml,yml}",
  Amplify: "amplify/backend.ts",
  Supabase: "supabase/functions/*/index.ts",
};

export function unknownCalls(workspace: Workspace): ScriptCommand[] {
  return allCalls(workspace).filter(
    (call) => !toolOf(call, workspace) && !isHarmless(call, workspace),
  );
}

export function titleOf({ program, args }: ScriptCommand): string {
  const isInterpreter = /^(node|nodemon|sh|bash|zsh|python3?)$/.test(program);
  const file = isInterpreter ? args.find((arg) => !arg.startsWith("-")) : undefined;
  return file && !/\s/.test(file) ? `${program} ${file}` : program;
}

/** Scripts that run the scripts of a folder which is neither this package nor in its monorepo. */
function foreignScripts(workspace: Workspace): UnknownReader[] {
  const known = [workspace.root, ...workspace.monorepoFolders];
  return scriptsOf(workspace)
    .flatMap(({ steps }) => steps)
    .filter((step) => !isCommand(step) && !known.includes(step.directory))
    .map(({ script, directory }) => ({
      title: `the scripts of ${displayPath(directory)}`,
      evidence: `script "${script}"`,
    }));
}

/** Dependencies that may read TypeScript, and that neither a script nor a known tool accounts for. */
function uncalledReaders(workspace: Workspace): string[] {
  const accountedFor = new Set([
    ...allCalls(workspace).map(({ program }) => program),
    ...[...toolsInUse(workspace)].flatMap(({ tool }) => tool.programs ?? []),
  ]);
  return workspace.dependencies.filter((name) => {
    if (READERS.includes(name)) return !accountedFor.has(name);
    const file = workspace.packageFile(name, "package.json");
    const { bin, dependencies, peerDependencies } = (file ? readJson(file) : {}) as Manifest;
    const commands = typeof bin === "string" ? [basename(name)] : Object.keys(bin ?? {});
    const isKnown = (command: string): boolean =>
      accountedFor.has(command) || HARMLESS.has(command) || isKnownProgram(command);
    const hasCompiler = COMPILERS.some((each) => each in { ...dependencies, ...peerDependencies });
    return hasCompiler && commands.length > 0 && !commands.some(isKnown);
  });
}

/** The commands and dependencies that may read TypeScript, and whose set-up cannot be checked. */
export function unknownReaders(workspace: Workspace): UnknownReader[] {
  const readers = [
    ...unknownCalls(workspace).map((call) => ({
      title: titleOf(call),
      evidence: `script "${call.script}"`,
    })),
    ...foreignScripts(workspace),
    ...uncalledReaders(workspace).map((name) => ({ title: name, evidence: `dependency ${name}` })),
    ...Object.entries(PLATFORMS).flatMap(([title, pattern]) =>
      workspace
        .glob(pattern)
        .slice(0, 1)
        .map((file) => ({ title, evidence: displayPath(file) })),
    ),
  ];
  return [...new Set(readers.map(({ title }) => title))].map((title) => {
    const places = readers.filter((each) => each.title === title).map(({ evidence }) => evidence);
    return { title, evidence: [...new Set(places)].join(", ") };
  });
}
