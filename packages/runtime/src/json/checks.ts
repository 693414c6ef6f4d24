// Runs a field's `@Builder.NonNull` and `@Builder.Check` on a value from the input.
import type { Check, Field } from "../builder/definition.js";
import type { SchemaCheck } from "../rules/checks.js";
import type { Problem } from "./problems.js";
import { MOST_PROBLEMS } from "./reading.js";

type Finding = Omit<Problem, "path">;

/** A message that starts with the field's name gets the field's path in its place. */
export function findingOf(message: string, name: string): Finding {
  return message.startsWith(`${name} `)
    ? { text: message.slice(name.length + 1) }
    : { text: message, isWorded: true };
}

function runCheck(check: Check | SchemaCheck, value: unknown, name: string, into: Finding[]): void {
  if (!("findings" in check)) {
    for (const message of check(value, name)) into.push(findingOf(message, name));
    return;
  }
  for (const { text, path } of check.findings(value)) {
    into.push({ text, inside: path });
    if (into.length >= MOST_PROBLEMS) return;
  }
}

export function checkField({ name, nonNull, checks = [] }: Field, value: unknown): Finding[] {
  if (nonNull && (value === null || value === undefined)) return [{ text: "must not be null" }];
  const findings: Finding[] = [];
  for (const check of checks) {
    try {
      runCheck(check, value, name, findings);
    } catch (cause) {
      findings.push({ text: "made its check throw", cause });
    }
  }
  return findings;
}
