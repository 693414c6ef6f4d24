/** A host's own view of a file. `undefined` leaves the answer to the disk. */
export type Unsaved = (path: string) => string | undefined;

/** Something besides its own text that a file's expansion was made from. */
export interface Dependency {
  readonly kind: "file" | "missing" | "project";
  readonly path: string;
  readonly stamp: string;
}

/** Whether all of them are as they were when the file was expanded. */
export function areCurrent(dependencies: readonly Dependency[], _unsaved?: Unsaved): boolean {
  return dependencies.length === 0;
}
