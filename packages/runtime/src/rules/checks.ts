import type { Check, Field, Rules, Untyped } from "../builder/definition.js";
import type { StandardSchema } from "../options.js";
import { abandonIfAsync, type Report } from "./report.js";

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

const isAsync = (field: string): string[] => [
  `${field} has an asynchronous check, but build() is synchronous; use a synchronous schema or predicate`,
];

/** Whether the text holds the value, or one of its direct parts, as a word of its own. */
function reveals(text: string, value: unknown): boolean {
  const parts = Object(value) === value ? Object.entries(value as object).flat() : [value];
  const words = parts
    .filter((part) => ["string", "number", "bigint"].includes(typeof part))
    .map((part) => String(part).trim());
  return words.some((word) => {
    const around = word === "" ? [] : text.split(word);
    return around
      .slice(1)
      .some((after, index) => !/\w/.test(around[index]!.slice(-1) + after.slice(0, 1)));
  });
}

/** Libraries quote the value in their messages, and it may be a secret. */
function describe({ message, path = [] }: SchemaIssue, field: string, whole: unknown): string {
  const keys = path.map((step) => (typeof step === "object" ? step.key : step));
  const value = keys.reduce((parent: Untyped, key) => parent?.[key], whole);
  const reason = message.replace(/(?:[:,]| but)? received\b.*$/is, "");
  const place = keys.length > 0 ? ` at ${keys.map(String).join(".")}` : "";
  return `${field} is invalid${place}${reveals(reason, value) ? "" : `: ${reason}`}`;
}

/** Types the arguments of `@Builder.Check`, and gives predicates and schemas one shape. */
export function check<Value>(
  test: ((value: Value) => unknown) | StandardSchema,
  message?: string,
): Check {
  return (value, field) => {
    if (!("~standard" in test)) {
      const passed = test(value as Value);
      if (abandonIfAsync(passed)) return isAsync(field);
      return passed ? [] : [message ?? `${field} is invalid`];
    }
    const result = test["~standard"].validate(value) as { issues?: readonly SchemaIssue[] };
    if (abandonIfAsync(result)) return isAsync(field);
    if (!result.issues) return [];
    return message === undefined
      ? result.issues.map((issue) => describe(issue, field, value))
      : [message];
  };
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
