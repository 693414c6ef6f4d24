/** One reason why a build failed. */
export interface BuilderIssue {
  /**
   * Absent when the issue concerns several fields or the whole object. A nested field is a path:
   * `drives[0].size`.
   */
  readonly field?: string;
  readonly message: string;
}

/** What `$tryBuild()` returns. */
export type BuildResult<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: BuilderError };

const BRAND = /* @__PURE__ */ Symbol.for("buildwright.error");

/**
 * Thrown when a builder is incomplete or breaks one of its class's rules. It names fields and never
 * their values.
 */
export class BuilderError extends Error {
  /** The class being built; `Class.method` for a method's builder. */
  declare readonly className: string;
  /** The required fields that were not set, in declaration order. */
  declare readonly missing: string[];
  /** Everything that is wrong, missing fields included. */
  declare readonly issues: BuilderIssue[];
  /** What a `@Builder.Validate` method or a check threw. */
  declare readonly cause?: unknown;

  constructor(
    className: string,
    issues: BuilderIssue[],
    details: { missing?: string[]; cause?: unknown } = {},
  ) {
    const reasons = issues.map(({ field, message }) =>
      field === undefined || message.startsWith(`${field} `) ? message : `${field}: ${message}`,
    );
    super(`Cannot build ${className}: ${reasons.join("; ")}`, details);
    Object.assign(this, {
      name: "BuilderError",
      className,
      missing: details.missing ?? [],
      issues,
    });
    Object.defineProperty(this, BRAND, { value: true });
  }
}

// A program can hold this class twice, as ESM and as CommonJS or in two versions; `instanceof`
// accepts either.
Object.defineProperty(BuilderError, Symbol.hasInstance, {
  value(this: typeof BuilderError, value: unknown): boolean {
    return this === BuilderError
      ? BRAND in Object(value)
      : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
  },
});
