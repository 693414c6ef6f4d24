import { displayPath } from "@buildwright/hosts/project";
import { messageOf } from "../message.js";
import { examinePackages, examineSetUp, keyOf, type Observation } from "./checks/index.js";
import type { Finding } from "./finding.js";
import { installPackages, outOfStep, refusalToReplace } from "./install.js";
import type { PackageRequest } from "./package-manager.js";
import type { Target } from "./scope.js";
import type { Workspace } from "./workspace.js";

export interface MendOptions {
  readonly install: boolean;
  readonly dryRun: boolean;
}

const VERSION_IS_YOURS =
  "init never changes the version of an installed package. Install the version named above, and run init again.";

const distinct = (findings: readonly Finding[]): Finding[] => [
  ...new Map(findings.map((finding) => [keyOf(finding), finding])).values(),
];

function findingsOf(target: Target): Finding[] {
  const observations = [...examinePackages(target), ...examineSetUp(target)];
  return observations.flatMap(({ finding }) => (finding instanceof Error ? [] : finding));
}

/** Applies findings until none is left that it can mend. It tries each change and package once. */
export class Mender {
  /** How many changes and installs it has made. */
  changes = 0;
  /** What went wrong, ready to print. */
  readonly failures = new Set<string>();
  readonly #options: MendOptions;
  readonly #tried = new Set<string>();
  /** Findings that a real run would have mended. A dry run finds them again, and passes over them. */
  readonly #assumed = new Set<string>();
  /** Whether the versions of the installed packages have yet to be checked. */
  #hasNewPackages = true;
  #hasFailedInstall = false;

  constructor(options: MendOptions) {
    this.#options = options;
  }

  /** Gives the findings that are left for the user. */
  mend(targets: readonly Target[]): Finding[] {
    for (;;) {
      const before = this.changes;
      const obstacles = this.#hasNewPackages
        ? targets.flatMap((each) => this.#obstacles(each))
        : [];
      this.#hasNewPackages = false;
      if (obstacles.length > 0) return distinct(obstacles);
      const left = targets.flatMap((each) => this.#pass(each.workspace, examinePackages(each)));
      // An install may have brought a version that is an obstacle, such as a locked TypeScript 5.2.
      if (this.#hasNewPackages) continue;
      if (this.#hasFailedInstall) return distinct(left);
      left.push(...targets.flatMap((each) => this.#pass(each.workspace, examineSetUp(each))));
      if (this.changes === before) return distinct(left);
    }
  }

  /** The findings that cannot be mended without changing the version of an installed package. */
  #obstacles(target: Target): Finding[] {
    const { install, dryRun } = this.#options;
    const findings = findingsOf(target);
    const versions = findings.filter(({ needsOtherVersion }) => needsOtherVersion);
    if (versions.length > 0) {
      if (install) this.failures.add(VERSION_IS_YOURS);
      return versions;
    }
    const installs = install && !dryRun ? findings.filter(({ packages }) => packages) : [];
    const replaced = installs.length > 0 ? outOfStep(target.workspace) : [];
    if (replaced.length === 0) return [];
    this.failures.add(refusalToReplace(replaced));
    return installs;
  }

  /** Applies each finding as it comes, and then installs. Gives those that were not applied. */
  #pass(workspace: Workspace, observations: Iterable<Observation>): Finding[] {
    const left: Finding[] = [];
    const requests: PackageRequest[] = [];
    for (const { finding } of observations) {
      if (finding instanceof Error) {
        this.failures.add(finding.message);
      } else if (finding.level === "note") {
        continue;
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
      this.#hasNewPackages = true;
    } catch (error) {
      this.#hasFailedInstall = true;
      this.failures.add(messageOf(error));
    }
  }
}
