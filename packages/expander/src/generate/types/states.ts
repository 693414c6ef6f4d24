import type { Field } from "../../model/field.js";
import { type Code, code, quote, union } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { typeFrom } from "./field-types.js";
import { isChain } from "./rules.js";

type Naming = "local" | "outer";

export function modelType(subject: Subject, naming: Naming): Code {
  return code`${subject[naming]("Model")}${subject.args()}`;
}

/** Those of these fields that are required. */
export function requiredAmong(fields: readonly Field[], subject: Subject): Code[] {
  const { name, signature } = subject.target;
  return fields.map(({ key, required, mayBeRequired, option, collection }) => {
    if (!mayBeRequired || collection) return required && quote(key);
    return code`${subject.bw}.IfRequired<${typeFrom(signature!.unseenOptions!, `the options of ${name}`, subject)}, ${quote(option!)}, ${quote(key)}>`;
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
    return union(
      requiredAmong(
        fields.filter(({ key }) => !except.includes(key)),
        subject,
      ),
    );
  }
  const all = code`${modelType(subject, naming)}["required"]`;
  return except.length > 0 ? code`${subject.bw}.Without<${all}, ${union(except.map(quote))}>` : all;
}

/** The builder with nothing missing and its rules left to run time. */
export function readyType(subject: Subject, naming: Naming): Code {
  return code`${subject[naming]("Builder")}${subject.args(["never"])}`;
}

/** The builder with only these fields set. */
export function startedType(subject: Subject, naming: Naming, started: readonly string[]): Code {
  const { target, bw } = subject;
  if (target.options.check === "runtime") return readyType(subject, naming);
  if (!isChain(target)) {
    return code`${subject[naming]("Builder")}${subject.args(started.length > 0 ? [requiredType(subject, naming, started)] : [])}`;
  }
  const given =
    started.length > 0
      ? code`${bw}.Giving<${modelType(subject, naming)}, ${union(started.map(quote))}>`
      : "never";
  return code`${subject[naming]("Builder")}${subject.args([requiredType(subject, naming, started), given])}`;
}
