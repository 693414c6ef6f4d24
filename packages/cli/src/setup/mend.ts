import { displayPath } from "@buildwright/hosts/project";
import { examinePackages, examineSetUp, keyOf, type Observation } from "./checks/index.js";
import { type Finding, messageOf, type PackageRequest } from "./finding.js";
import { installPackages } from "./install.js";
import type { Subject } from "./scope.js";
import type { Workspace } from "./workspace.js";

export interface MendOptions {
  readonly install: boolean;
  readonly dryRun: boolean;
}

/** Applies findings until none is left that it can mend. It tries each change and package once. */
export class Mender {
  /** How many changes and installs it has made. */
  changes = 0;
  /** What went wrong, ready to print. */
  readonly failures = new Set<string>();
  readonly #options: MendOptions;
  readonly #tried = new Set<string>();
  /** Findings that a dry run has dealt with, and that stay on the disk. */
  readonly #assumed = new Set<string>();

  constructor(options: MendOptions) {
    this.#options = options;
  }

  /** Gives the findings that are left for the user. */
  mend(subjects: readonly Subject[]): Finding[] {
    for (;;) {
      const before = this.changes;
      const left = [examinePackages, examineSetUp].flatMap((examine) =>
        subjects.flatMap((subject) => this.#pass(subject.workspace, examine(subject))),
      );
      if (this.changes === before) {
        return [...new Map(left.map((finding) => [keyOf(finding), finding])).values()];
      }
    }
  }

  #pass(workspace: Workspace, observations: Iterable<Observation>): Finding[] {
    const left: Finding[] = [];
    const requests: PackageRequest[] = [];
    for (const { finding } of observations) {
      if (finding instanceof Error) {
        this.failures.add(finding.message);
      } else if (finding.packages && this.#options.install) {
        requests.push(...finding.packages);
        left.push(finding);
      } else if (!this.#apply(finding) && !this.#assumed.has(keyOf(finding))) {
        left.push(finding);
      }
    }
    this.#install(workspace, requests);
    return left;
  }

  #isFirstTry(key: string): boolean {
    const isFirst = !this.#tried.has(key);
    this.#tried.add(key);
    return isFirst;
  }

  #apply(finding: Finding): boolean {
    const { file, change } = finding;
    const { install, dryRun } = this.#options;
    if (!change || (change.changesPackages && !install)) return false;
    if (!this.#isFirstTry(`${keyOf(finding)}\n${change.summary}`)) return false;
    try {
      if (change.changesPackages && dryRun) this.#assumed.add(keyOf(finding));
      else change.apply();
    } catch (error) {
      this.failures.add(`Could not change ${displayPath(file)}: ${messageOf(error)}`);
      return false;
    }
    this.changes++;
    console.log(`${displayPath(file)}: ${change.summary}`);
    return true;
  }

  #install(workspace: Workspace, requests: readonly PackageRequest[]): void {
    const fresh = requests.filter(({ name }) => this.#isFirstTry(`${workspace.root}\n${name}`));
    if (fresh.length === 0) return;
    try {
      installPackages(workspace, fresh, this.#options.dryRun);
      this.changes++;
    } catch (error) {
      this.failures.add(messageOf(error));
    }
  }
}
