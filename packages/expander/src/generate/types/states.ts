// The builder's type in each of its states.
import type { Field } from "../../model/field.js";
import { type Code, code, quote, union } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { typeFrom } from "./field-types.js";
import { isChain } from "./rules.js";

/** `local` is for the generated types, and `outer` for the class. */
export type Naming = "local" | "outer";

function receiverArgument({ receiver }: GenerateContext, naming: Naming): Code[] {
  if (receiver === undefined) return [];
  return [naming === "local" ? receiver : "this"];
}

export function receiverParameter(context: GenerateContext): Code[] {
  const self = context.self();
  return context.receiver ? [code`${context.receiver} extends ${self} = ${self}`] : [];
}

export function modelType(context: GenerateContext, naming: Naming): Code {
  return code`${context[naming]("Model")}${context.args(receiverArgument(context, naming))}`;
}

/** Those of these fields that are required. */
export function requiredAmong(fields: readonly Field[], context: GenerateContext): Code[] {
  return fields.map(({ key, required, requiredBy, collection }) => {
    if (!requiredBy || collection) return required && quote(key);
    const type = typeFrom(requiredBy.of, `the options of ${context.target.name}`, context);
    return code`${context.bw}.IfRequired<${type}, ${quote(requiredBy.name)}, ${quote(key)}>`;
  });
}

/** The required fields, less those named. */
export function requiredType(
  context: GenerateContext,
  naming: Naming,
  except: readonly string[] = [],
): Code {
  const { parent, fields } = context.target;
  if (!parent) {
    const others = fields.filter(({ key }) => !except.includes(key));
    return union(requiredAmong(others, context));
  }
  const all = code`${modelType(context, naming)}["required"]`;
  return except.length > 0 ? code`${context.bw}.Without<${all}, ${union(except.map(quote))}>` : all;
}

/** The defaults of the type parameters `Missing` and, where there is one, `Given`. */
export function defaultState(context: GenerateContext, naming: Naming): Code[] {
  const { target } = context;
  const missing = target.options.check === "runtime" ? "never" : requiredType(context, naming);
  return isChain(target) ? [missing, "string"] : [missing];
}

/** The builder with these arguments for `Missing` and `Given`, or their defaults. */
export function builderType(
  context: GenerateContext,
  naming: Naming,
  state: readonly Code[],
): Code {
  const receiver = receiverArgument(context, naming);
  const defaults = receiver.length > 0 ? defaultState(context, naming).slice(state.length) : [];
  return code`${context[naming]("Builder")}${context.args([...state, ...defaults, ...receiver])}`;
}

/** The builder with nothing missing and its rules left to run time. */
export function readyType(context: GenerateContext, naming: Naming): Code {
  return builderType(context, naming, ["never"]);
}

/** The builder with only these fields set. */
export function startedType(
  context: GenerateContext,
  naming: Naming,
  started: readonly string[],
): Code {
  const { target, bw } = context;
  if (target.options.check === "runtime") return readyType(context, naming);
  const missing = requiredType(context, naming, started);
  if (started.length === 0) {
    return builderType(context, naming, isChain(target) ? [missing, "never"] : []);
  }
  if (!isChain(target)) return builderType(context, naming, [missing]);
  const given = code`${bw}.Giving<${modelType(context, naming)}, ${union(started.map(quote))}>`;
  return builderType(context, naming, [missing, given]);
}
