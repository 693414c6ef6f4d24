// The builder's type in each of its states.
import type { Field } from "../../model/field.js";
import { type Code, code, quote, union } from "../../text/code.js";
import type { Subject } from "../context.js";
import { typeFrom } from "./field-types.js";
import { isChain } from "./rules.js";

/** `local` is for the generated types, and `outer` for the class. */
export type Naming = "local" | "outer";

function receiverArgument({ receiver }: Subject, naming: Naming): Code[] {
  if (receiver === undefined) return [];
  return [naming === "local" ? receiver : "this"];
}

export function receiverParameter(subject: Subject): Code[] {
  const self = subject.self();
  return subject.receiver ? [code`${subject.receiver} extends ${self} = ${self}`] : [];
}

export function modelType(subject: Subject, naming: Naming): Code {
  return code`${subject[naming]("Model")}${subject.args(receiverArgument(subject, naming))}`;
}

/** Those of these fields that are required. */
export function requiredAmong(fields: readonly Field[], subject: Subject): Code[] {
  return fields.map(({ key, required, requiredBy, collection }) => {
    if (!requiredBy || collection) return required && quote(key);
    const type = typeFrom(requiredBy.of, `the options of ${subject.target.name}`, subject);
    return code`${subject.bw}.IfRequired<${type}, ${quote(requiredBy.name)}, ${quote(key)}>`;
  });
}

/** The required fields, less those named. */
export function requiredType(
  subject: Subject,
  naming: Naming,
  except: readonly string[] = [],
): Code {
  const { parent, fields } = subject.target;
  if (!parent) {
    const others = fields.filter(({ key }) => !except.includes(key));
    return union(requiredAmong(others, subject));
  }
  const all = code`${modelType(subject, naming)}["required"]`;
  return except.length > 0 ? code`${subject.bw}.Without<${all}, ${union(except.map(quote))}>` : all;
}

/** The defaults of the type parameters `Missing` and, where there is one, `Given`. */
export function defaultState(subject: Subject, naming: Naming): Code[] {
  const { target } = subject;
  const missing = target.options.check === "runtime" ? "never" : requiredType(subject, naming);
  return isChain(target) ? [missing, "string"] : [missing];
}

/** The builder with these arguments for `Missing` and `Given`, or their defaults. */
export function builderType(subject: Subject, naming: Naming, state: readonly Code[]): Code {
  const receiver = receiverArgument(subject, naming);
  const defaults = receiver.length > 0 ? defaultState(subject, naming).slice(state.length) : [];
  return code`${subject[naming]("Builder")}${subject.args([...state, ...defaults, ...receiver])}`;
}

/** The builder with nothing missing and its rules left to run time. */
export function readyType(subject: Subject, naming: Naming): Code {
  return builderType(subject, naming, ["never"]);
}

/** The builder with only these fields set. */
export function startedType(subject: Subject, naming: Naming, started: readonly string[]): Code {
  const { target, bw } = subject;
  if (target.options.check === "runtime") return readyType(subject, naming);
  const missing = requiredType(subject, naming, started);
  if (started.length === 0) {
    return builderType(subject, naming, isChain(target) ? [missing, "never"] : []);
  }
  if (!isChain(target)) return builderType(subject, naming, [missing]);
  const given = code`${bw}.Giving<${modelType(subject, naming)}, ${union(started.map(quote))}>`;
  return builderType(subject, naming, [missing, given]);
}
