export interface Entry {
  readonly code: string;
  readonly title: string;
  /** `{name}` stands for an argument. */
  readonly cause: string;
  readonly fix: string;
}
