import { displayPath } from "@buildwright/hosts/project";
import type { Workspace } from "./workspace.js";

/**
 * Something to mend in a set-up. `doctor` reports it; `init` applies its change, or else reports
 * it.
 */
export interface Finding {
  /** A `suggestion` is applied by `init`, but nothing is wrong without it. */
  readonly level: "error" | "warning" | "suggestion";
  readonly file: string;
  readonly problem: string;
  /** What a person would do, exactly. */
  readonly fix: string;
  readonly change?: Change | undefined;
  /** What `init --install` installs to mend it, in preference to any `change`. */
  readonly packages?: readonly PackageRequest[];
  /** Set on a warning which says that a tool's set-up could not be made out. */
  readonly unverified?: boolean;
}

export interface PackageRequest {
  readonly name: string;
  readonly range?: string;
  readonly dev: boolean;
}

export interface Change {
  /** In the past tense, as `init` prints it after the file's name. */
  readonly summary: string;
  /** Writes only through `edit/`, which is what makes a dry run possible. */
  apply(): void;
  /** Set when it changes installed packages instead, which takes `--install` and a real run. */
  readonly changesPackages?: boolean;
}

/**
 * Reads the disk as it goes, so that each finding takes the changes made for earlier ones into
 * account.
 */
export type Check = (workspace: Workspace) => Iterable<Finding>;

function remedy({ change, packages }: Finding): string[] {
  if (packages || change?.changesPackages) return ['"buildwright init --install" does this.'];
  return change ? ['"buildwright init" does this.'] : [];
}

export function formatFinding(finding: Finding): string {
  const { level, file, problem, fix } = finding;
  const lines = [...`Fix: ${fix}`.split("\n"), ...remedy(finding)];
  return [`${displayPath(file)}: ${level}: ${problem}`, ...lines].join("\n  ");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
