import type { Check, Field, Rules, Untyped } from "../builder/definition.js";
import type { StandardSchema } from "../options.js";
import { abandonIfAsync, type Report } from "./report.js";
import { type SchemaFinding, schemaFindings } from "./schemas.js";

/**
 * The check of a schema. `findings` yields the problems lazily, so that a caller with a limit does
 * not pay for the messages of the rest.
 */
export type SchemaCheck = Check & { findings(value: unknown): Iterable<SchemaFinding> };

const ASYNCHRONOUS =
  "has an asynchronous check, but build() is synchronous; use a synchronous schema or predicate";

function predicateCheck(test: (value: Untyped) => unknown, message: string | undefined): Check {
  return (value, field) => {
    const passed = test(value);
    if (abandonIfAsync(passed)) return [`${field} ${ASYNCHRONOUS}`];
    return passed ? [] : [message ?? `${field} is invalid`];
  };
}

function schemaCheck(schema: StandardSchema, message: string | undefined): Check | SchemaCheck {
  const findings = (value: unknown): Iterable<SchemaFinding> =>
    schemaFindings(schema, value) ?? [{ text: ASYNCHRONOUS, path: [] }];
  if (message === undefined) {
    const run: Check = (value, field) =>
      Array.from(findings(value), ({ text }) => `${field} ${text}`);
    return Object.assign(run, { findings });
  }
  return (value, field) => {
    const [first] = findings(value);
    if (!first) return [];
    return [first.text === ASYNCHRONOUS ? `${field} ${ASYNCHRONOUS}` : message];
  };
}

/** Types the arguments of `@Builder.Check`, and gives predicates and schemas one shape. */
export function check<Value>(
  test: ((value: Value) => unknown) | StandardSchema,
  message?: string,
): Check {
  return "~standard" in test ? schemaCheck(test, message) : predicateCheck(test, message);
}

export function checkValue(
  { name, nonNull, checks = [] }: Field,
  value: unknown,
  report: Report,
): void {
  if (nonNull && (value === null || value === undefined)) {
    report.issues.push({ field: name, message: `${name} must not be null or undefined` });
    return;
  }
  for (const test of checks) {
    try {
      for (const message of test(value, name)) report.issues.push({ field: name, message });
    } catch (cause) {
      report.issues.push({ field: name, message: `${name} made its check throw` });
      report.causes.push(cause);
    }
  }
}

/** Stops at the first failure: a subclass's validator may rely on what its parent's established. */
export function validate(self: unknown, { validators = [] }: Rules, report: Report): void {
  try {
    for (const { run } of validators) {
      const result = run(self);
      if (result === false) throw new Error("a @Builder.Validate method returned false");
      if (abandonIfAsync(result)) {
        throw new Error(
          "a @Builder.Validate method returned a promise, but build() is synchronous",
        );
      }
    }
  } catch (cause) {
    const message =
      typeof cause === "string" ? cause : (cause as Partial<Error> | undefined)?.message;
    report.issues.push({ message: message ?? "validation failed" });
    report.causes.push(cause);
  }
}
