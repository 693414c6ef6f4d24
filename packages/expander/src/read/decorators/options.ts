import * as ts from "typescript";
import type { Use } from "../../model/file.js";
import type { Group, GroupKind, JsonOptions, Options } from "../../model/options.js";
import { unwrap } from "../../syntax/expressions.js";
import { spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { readFieldOptions } from "./annotations.js";
import { Literals, type Property } from "./literals.js";
import { CHOICES, FLAGS, NAMES, UNKNOWN_KEYS } from "./project.js";

const GROUPS: readonly string[] = ["oneOf", "anyOf", "allOrNone"] satisfies GroupKind[];
const CLASS_OPTIONS = [
  ...Object.keys(NAMES),
  ...Object.keys(CHOICES),
  ...FLAGS,
  ...GROUPS,
  "start",
  "json",
  "optionsObject",
  "fields",
];
/** These concern an instance, which a method's builder does not make. */
const INSTANCE_OPTIONS = ["toBuilder", "freeze", "metadata", "json"];

function readName(
  { name, value }: Property,
  literals: Literals,
  { report }: ReadContext,
): string | undefined {
  const text = literals.string(value, name.value)?.value;
  if (text === undefined || NAMES[name.value]!(text)) return text;
  report("invalidName", spanOf(value), { what: name.value, value: JSON.stringify(text) });
  return undefined;
}

function readJsonOption(value: ts.Expression, literals: Literals): JsonOptions | undefined {
  if (!ts.isObjectLiteralExpression(unwrap(value))) {
    return literals.boolean(value, "json") ? { unknownKeys: undefined } : undefined;
  }
  const [given] = literals.object(value, "json", ["unknownKeys"]);
  const unknownKeys = given && literals.choice(given.value, "unknownKeys", UNKNOWN_KEYS);
  return { unknownKeys } as JsonOptions;
}

/** Gives nothing for a value that has been reported. */
function readOption(property: Property, literals: Literals, context: ReadContext): unknown {
  const { value } = property;
  const name = property.name.value;
  if (name === "start") return literals.strings(value, name);
  if (name === "fields") {
    return literals
      .object(value, name)
      .map((field) => ({ name: field.name, annotations: readFieldOptions(field, context.report) }));
  }
  if (name in NAMES) return readName(property, literals, context);
  const choices = CHOICES[name];
  return choices ? literals.choice(value, name, choices) : literals.boolean(value, name);
}

function readGroups({ name: { value: kind }, value }: Property, literals: Literals): Group[] {
  return (literals.array(value, kind, 'an array of groups, as in [["a", "b"]]') ?? []).flatMap(
    (group) => {
      const fields = literals.strings(group, `Each group of ${kind}`);
      return fields ? [{ kind: kind as GroupKind, span: spanOf(group), fields }] : [];
    },
  );
}

export function readOptions(
  { args = [], label, span }: Use,
  isMethod: boolean,
  context: ReadContext,
): Options {
  const options: Options = {
    setterPrefix: "",
    builderMethodName: "builder",
    buildMethodName: "build",
    access: "public",
    check: "compile",
    toBuilder: false,
    staged: false,
    setOnce: false,
    persistent: false,
    freeze: false,
    metadata: false,
    warnings: "warn",
    json: undefined,
    optionsObject: undefined,
    start: [],
    groups: [],
    fields: [],
    spans: {},
    ...context.defaults,
    ...(isMethod && { toBuilder: false, freeze: false, metadata: false, json: undefined }),
  };
  if (args.length > 1) {
    context.report("badArguments", span, {
      decorator: label,
      usage: "@Builder or @Builder({ ...options })",
    });
  }
  const literals = new Literals(context.report);
  const known = isMethod
    ? CLASS_OPTIONS.filter((name) => !INSTANCE_OPTIONS.includes(name))
    : CLASS_OPTIONS;
  for (const property of args[0]
    ? literals.object(args[0], isMethod ? "@Builder on a method" : "@Builder", known)
    : []) {
    const name = property.name.value;
    options.spans[name] = spanOf(property.value);
    if (GROUPS.includes(name)) {
      options.groups = [...options.groups, ...readGroups(property, literals)];
    } else if (name === "json") options.json = readJsonOption(property.value, literals);
    else {
      const value = readOption(property, literals, context);
      if (value !== undefined) Object.assign(options, { [name]: value });
    }
  }
  return options;
}
