import { dirname, resolve } from "node:path";
import { isInside } from "@buildwright/hosts/project";
import { readJson } from "../edit/json.js";
import { callsOf } from "./commands.js";
import { configsOf, isToolConfig } from "./projects.js";
import { hasBuilders, ownSources, usesBuildwright } from "./sources.js";
import { Workspace } from "./workspace.js";

/** A package that `init` and `doctor` look at. */
export interface Target {
  readonly workspace: Workspace;
  /** Whether the command was run in this package. */
  readonly isPrimary: boolean;
  /** Whether it is the root of a monorepo, and only runs tools for the packages in it. */
  readonly isBareRoot: boolean;
}

const ENTRY_FIELDS = ["main", "module", "types", "exports"];

/** Whether the package's users get its TypeScript sources, and so compile them. */
function exportsSources({ manifestPath }: Workspace): boolean {
  const entries = JSON.stringify(ENTRY_FIELDS.map((field) => readJson(manifestPath, [field])));
  return /(?<!\.d)\.([cm]?ts|tsx)"/.test(entries);
}

/** The paths outside its sources that a package's tsconfig files lead to. */
function pathsReadBy(workspace: Workspace): string[] {
  return configsOf(workspace).flatMap(({ path, references, compilerOptions }) => {
    const base = resolve(dirname(path), compilerOptions.baseUrl ?? ".");
    const aliases = Object.values(compilerOptions.paths ?? {}).flat();
    return [...references, ...aliases.map((alias) => resolve(base, alias))];
  });
}

/** The other packages whose sources are compiled by a build of this one. */
function packagesReadBy(workspace: Workspace, members: readonly Workspace[]): Workspace[] {
  const paths = pathsReadBy(workspace);
  return members.filter((member) => {
    if (member === workspace) return false;
    const isImported = workspace.declares(member.manifest.name ?? "") && exportsSources(member);
    return isImported || paths.some((path) => isInside(member.root, path));
  });
}

/** The items, and all that can be reached from them. */
function closure<T>(items: readonly T[], next: (item: T) => readonly T[]): T[] {
  const reached = new Set(items);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return [...reached];
}

/** Whether the root of a monorepo compiles no sources of its own. */
function isBare(root: Workspace): boolean {
  if (configsOf(root).length === 0) return !hasBuilders(root);
  const hasProjects = configsOf(root).some(({ references }) => references.length > 0);
  const compiles = callsOf(root, "tsc", "tspc", "buildwright").some(
    ({ place, directory }) => place === "here" && directory === root.root,
  );
  return !hasProjects && !compiles && ownSources(root).every(isToolConfig);
}

/**
 * The packages to look at. In a monorepo, a build of one package can compile the sources of another.
 * So start from the packages with builders: all of them at the root, and in a package those that it
 * compiles. Then add every package that compiles one of these.
 */
export function targetsFor(project: string | undefined): Target[] {
  const primary = Workspace.find(project);
  const { monorepo } = primary;
  const alone = [{ workspace: primary, isPrimary: true, isBareRoot: false }];
  if (!monorepo || project !== undefined) return alone;

  const open = (folder: string): Workspace =>
    folder === primary.root ? primary : new Workspace(folder);
  const root = open(monorepo.root);
  const members = monorepo.members.map(open);
  const reads = new Map([...members, root].map((each) => [each, packagesReadBy(each, members)]));
  const readersOf = (member: Workspace): Workspace[] =>
    [...reads.keys()].filter((reader) => reads.get(reader)!.includes(member));

  const inReach = primary === root ? members : closure([primary], (each) => reads.get(each)!);
  const withBuilders = inReach.filter(usesBuildwright);
  if (primary === root && withBuilders.length === 0) return alone;
  const concerned = new Set([...closure(withBuilders, readersOf), primary]);
  return [...concerned].map((workspace) => ({
    workspace,
    isPrimary: workspace === primary,
    isBareRoot: workspace === root && isBare(root),
  }));
}
