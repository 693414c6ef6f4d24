// Turns the compiler's errors about builders into sentences. A host lends its checker for the
// facts.
import type { CompilerDiagnostic } from "../text/positions.js";
import type { CheckedFile, Explanation, HostChecker } from "./api.js";
import { explainError, findMissingSetters, findStartingState } from "./explain.js";
import { type CheckerQuery, runQuery, runQueryAsync, querying } from "./query.js";

export type * from "./api.js";
export { EXPLAINED_CODES, mayExplain } from "./explain.js";
export { hideInternals, mayShowInternals } from "./internals.js";
export { type CheckerQuery, runQuery, runQueryAsync } from "./query.js";

/** Gives nothing for an error that is not about the use of a builder. */
export function explain<Type>(
  diagnostic: CompilerDiagnostic,
  file: CheckedFile,
  reader: HostChecker<Type>,
): Explanation | undefined {
  return runQuery(explainError(querying(reader), file, diagnostic));
}

export function explainAsync<Type>(
  diagnostic: CompilerDiagnostic,
  file: CheckedFile,
  reader: HostChecker<Type>,
): Promise<Explanation | undefined> {
  return runQueryAsync(explainError(querying(reader), file, diagnostic));
}

/** The setters of the required fields that the builder before the caret's dot still lacks. */
export function missingSetters<Type>(
  file: CheckedFile,
  caret: number,
  reader: HostChecker<Type>,
): string[] {
  return runQuery(findMissingSetters(querying(reader), file, caret));
}

export function missingSettersAsync<Type>(
  file: CheckedFile,
  caret: number,
  reader: HostChecker<Type>,
): Promise<string[]> {
  return runQueryAsync(findMissingSetters(querying(reader), file, caret));
}

/**
 * The fields that are missing when a method starts a builder. The method is the name at the caret,
 * or else the `member` of what stands before the caret's dot.
 */
export function startingState<Type>(
  file: CheckedFile,
  caret: number,
  member: string | undefined,
  checker: HostChecker<Type>,
): CheckerQuery<readonly string[] | undefined> {
  return findStartingState(querying(checker), file, caret, member);
}
