// Runs a Standard Schema, and words its issues without the value, which may be a secret.
import type { Untyped } from "../builder/definition.js";
import type { StandardSchema } from "../options.js";
import { abandonIfAsync } from "./report.js";

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

export interface SchemaFinding {
  /** Continues a sentence that starts with the field's name. */
  readonly text: string;
  /** Where in the value, with the keys that `text` masks. */
  readonly path: readonly PropertyKey[];
}

/** The end of zod's and valibot's own messages, which quotes or describes the value. */
const RECEIVED = /^((?:Invalid|Expected)\b.*?)(?:, received|: Received| but received) .*$/s;
/** A longer message is a listing of the value, and would take long to search. */
const LONGEST_MESSAGE = 2000;

const isObject = (value: unknown): value is Untyped => Object(value) === value;

const DECLARED = /* @__PURE__ */ new WeakMap<object, Set<PropertyKey>>();

/**
 * The keys that the schema's objects declare. Any other key was chosen by the value, as in a
 * record. The standard has no way to ask, so this reads zod's `shape` and valibot's `entries`.
 */
function declaredKeys(schema: StandardSchema): Set<PropertyKey> {
  let keys = DECLARED.get(schema);
  if (keys) return keys;
  keys = new Set();
  const parts = new Set<Untyped>([schema]);
  for (const part of parts) {
    const table = "~standard" in part ? (part.shape ?? part.entries) : undefined;
    if (typeof table === "object" && table !== null) {
      for (const key of Object.keys(table)) keys.add(key);
      parts.add(table);
    }
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(part))) {
      if (typeof value === "object" && value !== null) parts.add(value);
    }
  }
  DECLARED.set(schema, keys);
  return keys;
}

/** The strings and numbers anywhere in a value, and its keys but the declared ones. */
function textsIn(value: unknown, declared: Set<PropertyKey>): string[] {
  const texts: string[] = [];
  const parts = new Set([value]);
  for (const part of parts) {
    if (["string", "number", "bigint"].includes(typeof part)) texts.push(String(part));
    else if (Array.isArray(part) || part instanceof Set || part instanceof Map) {
      for (const item of part) parts.add(item);
    } else if (isObject(part)) {
      for (const [key, item] of Object.entries(part)) {
        if (!declared.has(key)) texts.push(key);
        parts.add(item);
      }
    }
  }
  return texts;
}

/** Whether the message holds the text as a word of its own, as it is or escaped. */
function quotes(message: string, text: string): boolean {
  const forms = [text.trim(), JSON.stringify(text).slice(1, -1).trim()];
  return forms.some((form) => {
    const around = form === "" ? [] : message.split(form);
    return around
      .slice(1)
      .some((after, index) => !/\w/.test(around[index]!.slice(-1) + after.slice(0, 1)));
  });
}

function findingOf(issue: SchemaIssue, whole: unknown, declared: Set<PropertyKey>): SchemaFinding {
  const path = (issue.path ?? []).map((step) => (typeof step === "object" ? step.key : step));
  const shown: string[] = [];
  const masked: string[] = [];
  let value: Untyped = whole;
  for (const key of path) {
    const isKeyed = value instanceof Map || value instanceof Set;
    const isLacking = isObject(value) && !isKeyed && !(key in value);
    const isSafe = Array.isArray(value) || isLacking || (!isKeyed && declared.has(key));
    shown.push(isSafe ? String(key) : "*");
    if (!isSafe) masked.push(String(key));
    if (!isKeyed) value = value?.[key];
  }
  const place = path.length > 0 ? ` at ${shown.join(".")}` : "";
  const reason = issue.message.replace(RECEIVED, "$1");
  const mayReveal =
    reason.length > LONGEST_MESSAGE ||
    [...masked, ...textsIn(value, declared)].some((text) => quotes(reason, text));
  return { text: mayReveal ? `is invalid${place}` : `is invalid${place}: ${reason}`, path };
}

function* findingsOf(
  issues: readonly SchemaIssue[],
  value: unknown,
  schema: StandardSchema,
): Generator<SchemaFinding> {
  if (issues.length === 0) yield { text: "is invalid", path: [] };
  for (const issue of issues) yield findingOf(issue, value, declaredKeys(schema));
}

/**
 * zod answers a refinement that throws with a promise, as it does an asynchronous one. Its own
 * `safeParse` tells them apart, by throwing the refinement's error or one about itself.
 */
function rethrowFromRefinement(schema: Untyped, value: unknown): void {
  if (schema["~standard"].vendor !== "zod") return;
  try {
    schema.safeParse?.(value);
  } catch (error) {
    if (!/during synchronous parse/.test(String((error as Error | undefined)?.message))) {
      throw error;
    }
  }
}

/** Why the value fails, which is nothing if it passes. Absent if the schema is asynchronous. */
export function schemaFindings(
  schema: StandardSchema,
  value: unknown,
): Iterable<SchemaFinding> | undefined {
  const result = schema["~standard"].validate(value) as { issues?: readonly SchemaIssue[] };
  if (!abandonIfAsync(result)) return result.issues ? findingsOf(result.issues, value, schema) : [];
  rethrowFromRefinement(schema, value);
  return undefined;
}
