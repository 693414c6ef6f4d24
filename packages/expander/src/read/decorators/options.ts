import * as ts from "typescript";
import type { Use } from "../../model/file.js";
import type { Group, GroupKind, JsonOptions, Options } from "../../model/options.js";
import { isStatic } from "../../syntax/classes.js";
import { isBooleanLiteral, isThis, unwrap } from "../../syntax/expressions.js";
import { contains, hasModifier, isBroken, nameOf, spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { readFieldOptions } from "./annotations.js";
import { Literals, type Property } from "./literals.js";
import { CHOICES, FLAGS, JSON_CHOICES, JSON_FLAGS, NAMES } from "./project.js";

const GROUPS: readonly string[] = ["oneOf", "anyOf", "allOrNone"] satisfies GroupKind[];
const CLASS_OPTIONS = [
  ...Object.keys(NAMES),
  ...Object.keys(CHOICES),
  ...FLAGS,
  ...GROUPS,
  "start",
  "json",
  "optionsObject",
  "include",
  "declared",
  "inherited",
  "fields",
];
/** These concern an instance, which a method's builder does not make. */
const INSTANCE_OPTIONS = ["freeze", "metadata", "json", "declared", "inherited"];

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

/** The class's options go over the project's, but for `unknownKeys`, which `json` here resets. */
function readJsonOption(
  value: ts.Expression,
  literals: Literals,
  ofProject: JsonOptions | undefined,
): JsonOptions | undefined {
  const defaults = { ...ofProject, unknownKeys: undefined };
  if (!ts.isObjectLiteralExpression(unwrap(value))) {
    return literals.boolean(value, "json") ? defaults : undefined;
  }
  const known = [...Object.keys(JSON_CHOICES), ...JSON_FLAGS, "subtypes"];
  const given = literals.object(value, "json", known).map(({ name: { value: name }, value }) => {
    if (name === "subtypes") return [name, isBroken(value) ? undefined : value];
    const choices = JSON_CHOICES[name];
    return [name, choices ? literals.choice(value, name, choices) : literals.boolean(value, name)];
  });
  const own: JsonOptions = Object.fromEntries(given);
  return { ...defaults, ...own, isWriteAskedFor: own.write };
}

/** Gives nothing for a value that has been reported. */
function readOption(property: Property, literals: Literals, context: ReadContext): unknown {
  const { value } = property;
  const name = property.name.value;
  if (name === "start" || name === "include") return literals.strings(value, name);
  if (name === "optionsObject" && !isBooleanLiteral(unwrap(value))) {
    const named = unwrap(value);
    return ts.isStringLiteralLike(named)
      ? named.text
      : literals.refuse(value, name, "true, false or a parameter's name");
  }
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

const DEFAULTS: Omit<Options, "spans"> = {
  setterPrefix: "",
  builderMethodName: "builder",
  buildMethodName: "build",
  access: "public",
  check: "compile",
  warnings: "warn",
  toBuilder: false,
  staged: false,
  setOnce: false,
  persistent: false,
  freeze: false,
  metadata: false,
  declared: false,
  inherited: false,
  json: undefined,
  optionsObject: undefined,
  include: [],
  start: [],
  groups: [],
  fields: [],
};

/** Project defaults about instances do not reach a method. */
const METHOD_DEFAULTS: Partial<Options> = {
  toBuilder: false,
  freeze: false,
  metadata: false,
  json: undefined,
  optionsObject: undefined,
};

/** Whether a static method shows, by its type or its body, that it returns its class. */
function isFactory(method: ts.MethodDeclaration): boolean {
  if (
    !isStatic(method) ||
    method.asteriskToken ||
    hasModifier(method, ts.SyntaxKind.AsyncKeyword)
  ) {
    return false;
  }
  const className = nameOf((method.parent as ts.ClassDeclaration).name);
  const { type } = method;
  if (type) return ts.isTypeReferenceNode(type) && nameOf(type.typeName) === className;
  return contains(
    method,
    (node) =>
      ts.isNewExpression(node) &&
      (isThis(node.expression) || nameOf(node.expression) === className),
  );
}

export function readOptions(
  { args = [], label, span }: Use,
  method: ts.MethodDeclaration | undefined,
  context: ReadContext,
): Options {
  const { report, defaults } = context;
  const options: Options = { ...DEFAULTS, ...defaults, ...(method && METHOD_DEFAULTS), spans: {} };
  if (args.length > 1) {
    report("badArguments", span, {
      decorator: label,
      usage: "@Builder or @Builder({ ...options })",
    });
  }
  if (!args[0]) return options;

  const literals = new Literals(report);
  const known = CLASS_OPTIONS.filter((name) => !method || !INSTANCE_OPTIONS.includes(name));
  const place = method ? "@Builder on a method" : "@Builder";
  for (const property of literals.object(args[0], place, known)) {
    const name = property.name.value;
    options.spans[name] = spanOf(property.value);
    if (GROUPS.includes(name)) {
      options.groups = [...options.groups, ...readGroups(property, literals)];
    } else if (name === "json") {
      options.json = readJsonOption(property.value, literals, defaults.json);
    } else {
      const value = readOption(property, literals, context);
      if (value !== undefined) Object.assign(options, { [name]: value });
    }
  }
  if (method && options.toBuilder && !isFactory(method)) {
    report("misplaced", options.spans["toBuilder"]!, {
      decorator: "toBuilder",
      place: "a class, or on a static method that returns its class",
    });
    options.toBuilder = false;
  }
  return options;
}
