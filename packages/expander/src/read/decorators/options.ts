import type { Use } from "../../model/file.js";
import type { Group, GroupKind, Options } from "../../model/options.js";
import { spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { readFieldOptions } from "./annotations.js";
import { Literals, type Property } from "./literals.js";
import { CHOICES, FLAGS, NAMES } from "./project.js";

const GROUPS: readonly string[] = ["oneOf", "anyOf", "allOrNone"] satisfies GroupKind[];
const CLASS_OPTIONS = [
  ...Object.keys(NAMES),
  ...Object.keys(CHOICES),
  ...FLAGS,
  ...GROUPS,
  "start",
  "optionsObject",
  "fields",
];
/** These concern an instance, which a method's builder does not make. */
const INSTANCE_OPTIONS = ["toBuilder", "freeze", "metadata"];

function readOption(
  { name: { value: name }, value }: Property,
  literals: Literals,
  context: ReadContext,
): unknown {
  if (name === "start") return literals.strings(value, name);
  if (name === "fields") {
    return literals
      .object(value, name)
      .map((field) => ({ name: field.name, annotations: readFieldOptions(field, context.report) }));
  }
  const choices = CHOICES[name];
  const isValid = NAMES[name];
  if (!choices && !isValid) return literals.boolean(value, name);
  const text = literals.string(value, name)?.value;
  if (text === undefined || (choices ? choices.includes(text) : isValid!(text))) return text;
  if (choices) {
    return literals.refuse(
      value,
      name,
      `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
    );
  }
  return context.report("invalidName", spanOf(value), { what: name, value: JSON.stringify(text) });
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
    optionsObject: undefined,
    start: [],
    groups: [],
    fields: [],
    spans: {},
    ...context.defaults,
    ...(isMethod && Object.fromEntries(INSTANCE_OPTIONS.map((name) => [name, false]))),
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
    } else {
      const value = readOption(property, literals, context);
      if (value !== undefined) Object.assign(options, { [name]: value });
    }
  }
  return options;
}
