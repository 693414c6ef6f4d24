import { areCurrent, type Dependency, type Unsaved } from "../../shared/expansions/index.js";

/** Remembers which expansions rest on other files, and tells when those have changed. */
export class Dependents<File> {
  readonly #dependencies = new Map<File, readonly Dependency[]>();

  constructor(private readonly unsaved: Unsaved) {}

  set(dependent: File, dependencies: readonly Dependency[]): void {
    if (dependencies.length > 0) this.#dependencies.set(dependent, dependencies);
    else this.#dependencies.delete(dependent);
  }

  /**
   * The files that must be expanded again, which are then forgotten. This runs at every keystroke,
   * so the host tells which dependencies are worth a look at the disk.
   */
  takeOutdated(mayHaveChanged: (dependency: Dependency) => boolean): File[] {
    const verdicts = new Map<string, boolean>();
    const isOutdated = (dependency: Dependency): boolean => {
      if (!mayHaveChanged(dependency)) return false;
      const key = JSON.stringify(dependency);
      if (!verdicts.has(key)) verdicts.set(key, !areCurrent([dependency], this.unsaved));
      return verdicts.get(key)!;
    };
    const outdated = [...this.#dependencies]
      .filter(([, dependencies]) => dependencies.some(isOutdated))
      .map(([dependent]) => dependent);
    for (const dependent of outdated) this.#dependencies.delete(dependent);
    return outdated;
  }
}
