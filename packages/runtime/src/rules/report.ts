import { BuilderError, type BuilderIssue } from "../error.js";

/** Gathers what is wrong with one build, so that it is reported together. */
export class Report {
  readonly issues: BuilderIssue[] = [];
  readonly missing: string[] = [];
  readonly causes: unknown[] = [];

  throwIfAny(className: string): void {
    const { issues, missing, causes } = this;
    if (issues.length > 0) {
      throw new BuilderError(className, issues, {
        missing,
        ...(causes.length > 0 && { cause: causes[0] }),
      });
    }
  }
}

/** Whether a result is a promise. Nobody will await it, so its rejection is silenced. */
export function abandonIfAsync(result: unknown): boolean {
  const promise = result as PromiseLike<unknown> | undefined;
  if (typeof promise?.then !== "function") return false;
  promise.then(undefined, () => {});
  return true;
}
