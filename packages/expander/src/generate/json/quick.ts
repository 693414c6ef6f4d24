// Code that reads an ordinary object with its keys spelled out: `MakeQuickReader` in the run-time library.
import type { Field } from "../../model/field.js";
import { hasOtherDecorators } from "../../model/file.js";
import {
  hasRules,
  isOpen,
  type JsonEntry,
  type JsonProperty,
  type JsonType,
  pathsOf,
} from "../../model/json.js";
import { constructorOf } from "../../syntax/classes.js";
import { at, block, type Code, code, dot, key, lines, list, quote } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import type { AssignmentSchedule } from "../members/schedule.js";
import { slotName } from "../members/values.js";
import { literalCode } from "./literals.js";

/** `input.toString` would find what the input does not have. */
const isInherited = (name: string): boolean => name in Object.prototype;

const property = (name: string): string => (name.startsWith("#") ? `[${quote(name)}]` : dot(name));

const FEW_LITERALS = 8;

/** Longer functions gain little, and the compiler refuses very long ones. */
export const MOST_SPELLED = 100;

/** The condition under which the variable has the type, if the type has no parts. */
function testOf(type: JsonType, variable: string): string | undefined {
  switch (type.kind) {
    case "string":
    case "boolean":
      return `typeof ${variable} === "${type.kind}"`;
    case "number":
      // `NaN` and `Infinity` do not give 0.
      return `typeof ${variable} === "number" && ${variable} * 0 === 0`;
    case "literals":
      if (type.values.length === 0 || type.values.length > FEW_LITERALS) return undefined;
      return type.values.map((value) => `${variable} === ${literalCode(value)}`).join(" || ");
    case "nullable": {
      const test = testOf(type.item, variable);
      return test && `${variable} === null || ${test}`;
    }
    default:
      return undefined;
  }
}

interface Part {
  /** What its reader is given. */
  readonly source: string;
  /** Present if having this type is all that the value must do. */
  readonly type: JsonType | undefined;
  readonly isOptional: boolean;
}

/** A value without parts is tested in place. If one is wrong, the loop starts over to report it. */
function tested(
  { source, type, isOptional }: Part,
  variable: string,
): { value: string; test: string } | undefined {
  const test = type && testOf(type, variable);
  if (!test) return undefined;
  if (!isOptional) return { value: source, test: test.includes("||") ? `(${test})` : test };
  const takesNull =
    type.kind === "literals" ? type.values.includes(null) : type.kind === "nullable";
  return {
    value: takesNull ? source : `${source} ?? undefined`,
    test: `(${variable} === undefined || ${test})`,
  };
}

/** The values are in `$0`, `$1` and so on when `finish` runs. */
function quickReader(parts: readonly Part[], helpers: readonly string[], finish: Code): Code {
  const all = parts.map((part, index) => ({ ...part, index, inPlace: tested(part, `$${index}`) }));
  const simple = all.filter(({ inPlace }) => inPlace);
  const others = all.filter(({ inPlace }) => !inPlace);
  const readers = others.map(({ index }) => `${index}: $read${index}`);
  const needed = ["slowly", simple.length > 0 && "loop", others.length > 0 && "failed", ...helpers];
  const taken = needed.map((name) => name && `${name}: $${name}`);
  return block(
    code`(${others.length > 0 ? code`{ ${list(readers)} }` : "_"}, { ${list(taken)} }) => ($input, $reading) =>`,
    "if (!$input || !$reading.isOrdinary($input, $input.constructor)) return $slowly($input, $reading);",
    ...simple.map(({ index, inPlace }) => `const $${index} = ${inPlace!.value};`),
    simple.length > 0 &&
      `if (!(${simple.map(({ inPlace }) => inPlace!.test).join(" && ")})) return $loop($input, $reading);`,
    others.length > 0 && "const $failures = $reading.open();",
    ...others.map(({ index, source }) => `const $${index} = $read${index}(${source}, $reading);`),
    others.length > 0 && "if (!$reading.close($failures)) return $failed;",
    finish,
  );
}

export function quickObjectReader(properties: readonly JsonProperty[]): Code {
  if (properties.length === 0 || properties.some(({ name }) => isInherited(name))) return undefined;
  if (properties.length > MOST_SPELLED) return undefined;
  const optionalAt = properties.findIndex(({ presence }) => presence === "optional");
  const leading = optionalAt < 0 ? properties : properties.slice(0, optionalAt);
  const start = code`{ ${list(leading.map(({ name }, index) => `${key(name)}: $${index}`))} }`;
  const assignments = properties.map(({ name, presence }, index) => {
    const statement = `object${property(name)} = $${index};`;
    if (index < leading.length) return undefined;
    return presence === "optional" ? `if ($${index} !== undefined) ${statement}` : statement;
  });
  const finish =
    optionalAt < 0
      ? code`return ${start};`
      : lines(code`const object: any = ${start};`, ...assignments, "return object;");
  const parts = properties.map(({ name, type, presence }) => ({
    source: `$input${property(name)}`,
    type,
    isOptional: presence === "optional",
  }));
  return quickReader(parts, [], finish);
}

/**
 * Makes the instance without a builder, for a class that only assigns properties or only passes
 * parameters. That halves the time.
 */
function directly(
  values: ReadonlyMap<Field, string>,
  { target, model }: GenerateContext,
  { steps, trailing }: AssignmentSchedule,
): Code {
  const { fields, owner, className, signature } = target;
  const isPlain = ({ collection, accessor, parameter, option }: Field): boolean =>
    !collection && !accessor && !parameter?.rest && option === undefined;
  if (steps.length > 0 || hasRules(target) || hasOtherDecorators(owner, model)) return undefined;
  if (!fields.every(isPlain) || signature?.options) return undefined;

  if (trailing.length === 0 && fields.every(({ parameter }) => parameter)) {
    const args: string[] = [];
    for (const [{ parameter }, value] of values) args[parameter!.index] = value;
    return code`return new (${className} as any)(${list(Array.from(args, (one) => one ?? "undefined"))});`;
  }
  if (constructorOf(owner) || !fields.every(({ assigned }) => assigned)) return undefined;
  const assignments = Array.from(values, ([{ name, required, span }, value]) =>
    at(span, `${required ? "" : `if (${value} !== undefined) `}$self${dot(name)} = ${value};`),
  );
  return lines(`const $self: any = new ${className}();`, ...assignments, "return $self;");
}

function throughBuilder(values: ReadonlyMap<Field, string>, { target }: GenerateContext): Code {
  return lines(
    "const builder = new $Builder();",
    ...Array.from(values, ([{ key }, value]) => `builder${dot(slotName(key))} = ${value};`),
    `return builder${dot(target.options.buildMethodName)}();`,
  );
}

function partOf({ member, type, input }: JsonEntry): Part {
  const { field } = member;
  const [first, second] = pathsOf(member).flat();
  // A reader for several keys takes the whole object.
  if (second !== undefined) return { source: "$input", type: undefined, isOptional: false };
  const isRefined =
    field && (input || field.annotations.nonNull || field.annotations.checks.length > 0);
  return {
    source: `$input${property(first!)}`,
    type: isRefined ? undefined : type,
    isOptional: !field || (!field.required && !field.requiredBy),
  };
}

/** A subclass has none, since its parent's fields are known only at run time. */
export function quickInstanceReader(context: GenerateContext, schedule: AssignmentSchedule): Code {
  const { parent, isAbstract, json } = context.target;
  const entries = json!.entries.filter(({ member }) => isOpen(member));
  const keys = entries.flatMap(({ member }) => pathsOf(member).flat());
  if (parent || isAbstract || keys.length === 0 || keys.some(isInherited)) return undefined;
  if (entries.length > MOST_SPELLED) return undefined;

  const parts = entries.map(partOf);
  const values = new Map<Field, string>();
  const unused: string[] = [];
  entries.forEach(({ member: { field } }, index) => {
    if (field) values.set(field, `$${index}`);
    else if (!parts[index]!.type) unused.push(`void $${index};`);
  });
  const direct = directly(values, context, schedule);
  const finish = [
    block("try", direct ?? throughBuilder(values, context)),
    block(" catch (error)", "return $refuse(error, $reading);"),
  ];
  return quickReader(parts, direct ? ["refuse"] : ["refuse", "Builder"], lines(...unused, finish));
}
