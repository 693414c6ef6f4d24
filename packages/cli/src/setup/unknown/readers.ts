import { displayPath } from "@buildwright/hosts/project";
import { allCalls, type ScriptCommand, scriptsOf } from "../commands.js";
import { isCommand } from "../shell/steps.js";
import type { Workspace } from "../workspace.js";
import { isHarmless } from "./harmless.js";
import { toolOf } from "../tools/index.js";

export interface UnknownReader {
  readonly title: string;
  readonly evidence: string;
}

/** Packages that read TypeScript, each also a command, and that no tool here describes. */
const READERS = [
  ...["ava", "cypress", "jasmine", "karma", "tap", "uvu", "typedoc", "storybook"],
  ...["astro", "nuxt", "parcel", "rolldown", "unbuild", "wrangler", "gulp", "grunt", "nx"],
];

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

/** Scripts that run those of a package outside the monorepo, if there is one. */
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

/** The commands and dependencies that may read TypeScript, and whose set-up cannot be checked. */
export function unknownReaders(workspace: Workspace): UnknownReader[] {
  const called = new Set(allCalls(workspace).map(({ program }) => program));
  const readers = [
    ...unknownCalls(workspace).map((call) => ({
      title: titleOf(call),
      evidence: `script "${call.script}"`,
    })),
    ...foreignScripts(workspace),
    ...READERS.filter((name) => workspace.declares(name) && !called.has(name)).map((name) => ({
      title: name,
      evidence: `dependency ${name}`,
    })),
  ];
  return [...new Set(readers.map(({ title }) => title))].map((title) => {
    const places = readers.filter((each) => each.title === title).map(({ evidence }) => evidence);
    return { title, evidence: [...new Set(places)].join(", ") };
  });
}
