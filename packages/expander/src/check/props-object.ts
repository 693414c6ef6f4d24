// A parameter that takes a whole props object, where `optionsObject` would give a setter for each key.
import type * as ts from "typescript";
import type { Fix } from "../api.js";
import type { Field } from "../model/field.js";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { isPlainObject } from "../read/types/keys.js";
import { parametersOf } from "../syntax/classes.js";
import { quote } from "../text/code.js";
import { setOption } from "./warnings/fixes.js";
import type { Warn } from "./warnings/warn.js";

/** The option that would make fields of the parameter's keys, if it takes a plain object. */
export function optionsObjectFor(
  { parameter, nodes, name }: Field,
  target: Target,
  model: FileModel,
): { option: string; fix: Fix } | undefined {
  const { signature, options } = target;
  if (!parameter || parameter.rest || signature!.options || options.optionsObject === false) {
    return undefined;
  }
  if (!isPlainObject((nodes[0] as ts.ParameterDeclaration).type, model)) return undefined;
  const value = parametersOf(signature!.node).length === 1 ? "true" : quote(name);
  return { option: `optionsObject: ${value}`, fix: setOption(target, "optionsObject", value) };
}

/** In `constructor(readonly address: Address)` the object is a field like any other. */
function isShownWhole({ isPublic, property, key }: Field): boolean {
  return (
    isPublic && property === key && !/^(props|properties|options|attributes|params)$/.test(key)
  );
}

export function warnOfPropsObject(target: Target, model: FileModel, warn: Warn): void {
  const { method, fields, name } = target;
  // An optional `id` beside the props, or a private list of events, does not make a useful builder.
  const [only, ...others] = fields.filter(
    ({ required, parameter, isPublic, retired }) =>
      !retired && (required || (isPublic && !parameter)),
  );
  const field = only ?? (fields.length === 1 ? fields[0] : undefined);
  if (method || !field || others.length > 0 || isShownWhole(field)) return;
  const { convert, singular, nested } = field.annotations;
  const found =
    (convert ?? singular ?? nested) ? undefined : optionsObjectFor(field, target, model);
  if (!found) return;
  warn(
    "propsObject",
    field.span,
    { name, setter: field.setter.name, option: found.option },
    found.fix,
  );
}
