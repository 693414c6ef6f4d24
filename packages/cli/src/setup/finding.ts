import { displayPath } from "@buildwright/hosts/project";
import { inline, pushJson, setJson } from "../edit/json.js";
import { editFile, exists } from "../edit/text-file.js";
import type { PackageRequest } from "./package-manager.js";

/** Something to mend in a set-up. `doctor` reports it. `init` applies its change, if it has one. */
export interface Finding {
  /** A `suggestion` is only for `init` to apply, and a `note` only for `doctor` to print. */
  readonly level: "error" | "warning" | "suggestion" | "note";
  readonly file: string;
  readonly problem: string;
  /** What a person would do, exactly. */
  readonly fix: string;
  readonly change?: Change | undefined;
  /** What `init --install` installs to mend it, in preference to any `change`. */
  readonly packages?: readonly PackageRequest[];
  /** Set when it leaves open whether the tool works. `doctor` then lists the tool as not verified. */
  readonly unverified?: boolean;
  /** Set when only another version of an installed package mends it. `init` then changes nothing. */
  readonly needsOtherVersion?: boolean;
}

export interface Change {
  /** In the past tense, as `init` prints it after the file's name. */
  readonly summary: string;
  /** Writes only through `edit/`, which is what makes a dry run possible. */
  apply(): void;
  /** Set when it changes installed packages instead, which takes `--install` and a real run. */
  readonly changesPackages?: boolean;
}

/** The route for a tool that takes none of our plugins. */
export const USE_MIRROR =
  'Run "buildwright expand src --out .buildwright" first, and give the tool that mirror of your sources.';

export function errorIn(file: string, problem: string, fix: string, change?: Change): Finding {
  return { level: "error", file, problem, fix, change };
}

export function warningIn(file: string, problem: string, fix: string): Finding {
  return { level: "warning", file, problem, fix };
}

/** A limit that the user should know of, though the set-up is right. */
export function noteIn(file: string, problem: string, fix: string): Finding {
  return { level: "note", file, problem, fix };
}

/** A warning that a tool's set-up could not be made out. */
export function doubtIn(file: string, problem: string, fix: string): Finding {
  return { level: "warning", file, problem, fix, unverified: true };
}

/** An error that one value in a JSON file mends. `name` is how messages speak of that value. */
export function settingIn(
  file: string,
  problem: string,
  path: string[],
  value: unknown,
  name = `"${path.join(".")}"`,
): Finding {
  const setting = `${name} to ${inline(value)}`;
  const apply = (): void => setJson(file, path, value);
  return errorIn(file, problem, `Set ${setting}.`, { summary: `set ${setting}`, apply });
}

/** An error that one more item in a list of a JSON file mends. */
export function listItemIn(file: string, problem: string, path: string[], item: string): Finding {
  const addition = `"${item}" to "${path.join(".")}"`;
  const apply = (): void => pushJson(file, path, item);
  return errorIn(file, problem, `Add ${addition}.`, { summary: `added ${addition}`, apply });
}

/** What to say of a file that lacks something: before it is mended, and after. */
export interface Lack {
  readonly problem: string;
  readonly fix: string;
  /** In the past tense. */
  readonly summary: string;
}

/** An error that the file's new `text` mends. Without a text, the edit is left to the user. */
export function editIn(file: string, lack: Lack, text: string | undefined): Finding {
  if (text === undefined) return errorIn(file, lack.problem, lack.fix);
  const summary = exists(file) ? lack.summary : `created, and ${lack.summary}`;
  const apply = (): void => editFile(file, () => text);
  return errorIn(file, lack.problem, lack.fix, { summary, apply });
}

function remedy({ change, packages }: Finding): string[] {
  if (packages || change?.changesPackages) return ['"buildwright init --install" does this.'];
  return change ? ['"buildwright init" does this.'] : [];
}

export function formatFinding(finding: Finding): string {
  const { level, file, problem, fix } = finding;
  const lines = [...`Fix: ${fix}`.split("\n"), ...remedy(finding)];
  return [`${displayPath(file)}: ${level}: ${problem}`, ...lines].join("\n  ");
}
