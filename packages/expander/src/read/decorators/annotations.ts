import * as ts from "typescript";
import type { Span } from "../../api.js";
import type { Report } from "../../catalogue/index.js";
import type { Annotations, KeyPath, Located } from "../../model/annotations.js";
import type { Use } from "../../model/file.js";
import { isBooleanLiteral, unwrap } from "../../syntax/expressions.js";
import { isBroken, spanOf } from "../../syntax/nodes.js";
import { Literals, type Property } from "./literals.js";

interface Form {
  /** Its name in the `fields` option. */
  readonly option: string;
  readonly usage: string;
  readonly arity: readonly [least: number, most: number];
}

export const ANNOTATIONS: ReadonlyMap<string, Form> = new Map<string, Form>([
  [
    "Singular",
    {
      option: "singular",
      usage: '@Singular, @Singular("item") or @Singular({ name, required })',
      arity: [0, 1],
    },
  ],
  ["Ignore", { option: "ignore", usage: "@Builder.Ignore", arity: [0, 0] }],
  ["Name", { option: "name", usage: '@Builder.Name("setter")', arity: [1, 1] }],
  ["NonNull", { option: "nonNull", usage: "@Builder.NonNull", arity: [0, 0] }],
  [
    "ObtainVia",
    { option: "obtainVia", usage: "@Builder.ObtainVia((self) => value)", arity: [1, 1] },
  ],
  [
    "Convert",
    { option: "convert", usage: "@Builder.Convert((input: Type) => value)", arity: [1, 1] },
  ],
  ["Optional", { option: "optional", usage: "@Builder.Optional", arity: [0, 0] }],
  ["Keep", { option: "keep", usage: "@Builder.Keep", arity: [0, 0] }],
  [
    "Key",
    {
      option: "key",
      usage: '@Builder.Key("key") or @Builder.Key(["a", "path"])',
      arity: [1, Infinity],
    },
  ],
  [
    "Write",
    {
      option: "write",
      usage: "@Builder.Write((value: Type) => json) or @Builder.Write(false)",
      arity: [1, 1],
    },
  ],
  ["Nested", { option: "nested", usage: "@Builder.Nested", arity: [0, 0] }],
  ["After", { option: "after", usage: '@Builder.After("field")', arity: [1, Infinity] }],
  [
    "Check",
    { option: "check", usage: "@Builder.Check(predicateOrSchema, message?)", arity: [1, 2] },
  ],
]);

const FIELD_OPTIONS = [...Array.from(ANNOTATIONS.values(), ({ option }) => option), "message"];

/** The options that stand for a decorator without arguments. */
const SWITCHES = new Set(
  [...ANNOTATIONS.values()].filter(({ arity }) => arity[1] === 0).map(({ option }) => option),
);

export const noAnnotations = (): Annotations => ({ after: [], checks: [] });

function readSingular(
  argument: ts.Expression | undefined,
  span: Span,
  literals: Literals,
): NonNullable<Annotations["singular"]> {
  let name: Located | undefined;
  let required = false;
  if (argument && ts.isObjectLiteralExpression(unwrap(argument))) {
    for (const property of literals.object(argument, "@Singular", ["name", "required"])) {
      if (property.name.value === "name") {
        name = literals.string(property.value, "The adder's name");
      } else required = literals.boolean(property.value, "required") ?? false;
    }
  } else if (argument) name = literals.string(argument, "The adder's name");
  return { span, name, required };
}

function readKeyPath(node: ts.Expression, literals: Literals): KeyPath | undefined {
  const literal = unwrap(node);
  const keys = ts.isArrayLiteralExpression(literal) ? literal.elements : [node];
  if (keys.length === 0) return literals.refuse(node, "A path", "an array of one key or more");
  const path = keys.map((key) => literals.string(key, "The key")?.value);
  return path.every((key) => key !== undefined) ? path : undefined;
}

function readKeys(args: readonly ts.Expression[], literals: Literals): Annotations["key"] {
  const paths = args.map((argument) => readKeyPath(argument, literals));
  return paths.every((path) => path !== undefined) ? { span: spanOf(args[0]!), paths } : undefined;
}

/** One annotation, however it was spelled. */
function read(
  option: string,
  args: readonly ts.Expression[],
  span: Span,
  literals: Literals,
): Partial<Annotations> {
  const [first, second] = args;
  if (option === "singular") return { singular: readSingular(first, span, literals) };
  if (option === "after") {
    return {
      after: args.flatMap((name) => literals.string(name, "The field in @Builder.After") ?? []),
    };
  }
  if (!first) return { [option]: span };
  if (option === "name") return { name: literals.string(first, "The setter's name") };
  if (option === "key") return { key: readKeys(args, literals) };
  if (args.some(isBroken)) return {};
  return option === "check" ? { checks: [{ test: first, message: second }] } : { [option]: first };
}

export function mergeAnnotations(
  into: Annotations,
  { after = [], checks = [], ...single }: Partial<Annotations>,
  span: Span,
  report: Report,
): void {
  into.after.push(...after);
  into.checks.push(...checks);
  for (const [option, value] of Object.entries(single)) {
    if (option in into) report("repeated", span, { what: `The annotation "${option}"` });
    else if (value) Object.assign(into, { [option]: value });
  }
}

export function readAnnotations(uses: readonly Use[], report: Report): Annotations {
  const annotations = noAnnotations();
  for (const { kind, args = [], span, label } of uses) {
    const { option, usage, arity } = ANNOTATIONS.get(kind)!;
    if (args.length < arity[0] || args.length > arity[1] || args.some(ts.isSpreadElement)) {
      report("badArguments", span, { decorator: label, usage });
    } else {
      mergeAnnotations(annotations, read(option, args, span, new Literals(report)), span, report);
    }
  }
  return annotations;
}

/** The arguments that a decorator would take for this value. None when it is switched off. */
function argumentsOf(
  { name, value }: Property,
  message: Property | undefined,
  literals: Literals,
): readonly ts.Expression[] | undefined {
  const option = name.value;
  const inner = unwrap(value);
  if (option === "check") return message ? [value, message.value] : [value];
  if (option === "after" && ts.isArrayLiteralExpression(inner)) return inner.elements;
  if (option === "key" && ts.isArrayLiteralExpression(inner) && inner.elements.length > 0) {
    return inner.elements;
  }
  const isSwitch = SWITCHES.has(option) || (option === "singular" && isBooleanLiteral(inner));
  if (!isSwitch) return [value];
  return literals.boolean(value, option) ? [] : undefined;
}

/** One entry of the `fields` option. */
export function readFieldOptions(field: Property, report: Report): Annotations {
  const annotations = noAnnotations();
  const literals = new Literals(report);
  const properties = literals.object(field.value, "a field", FIELD_OPTIONS);
  const find = (option: string): Property | undefined =>
    properties.find(({ name }) => name.value === option);
  for (const property of properties) {
    const { value: option, span } = property.name;
    if (option !== "message") {
      const args = argumentsOf(property, find("message"), literals);
      if (args) mergeAnnotations(annotations, read(option, args, span, literals), span, report);
    } else if (!find("check")) {
      const usage = "{ check, message }: a message belongs to a check";
      report("badArguments", span, { decorator: "The field", usage });
    }
  }
  return annotations;
}
