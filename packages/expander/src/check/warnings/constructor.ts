// Constructors that undo what a setter gave them.
import * as ts from "typescript";
import { type Field, isPassed } from "../../model/field.js";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { keysOfType } from "../../read/types/keys.js";
import { membersOf } from "../../read/types/shapes.js";
import { membersNamed, parametersOf } from "../../syntax/classes.js";
import { spanOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";
import { setOption } from "./fixes.js";
import { warnerFor } from "./warn.js";

export function warnOfOverwriting(target: Target, model: FileModel): boolean {
  const { signature, fields, method } = target;
  if (!signature || method) return false;
  let hasWarned = false;
  for (const { parameter: index, node } of signature.flow.spreads) {
    const source = fields.find(({ parameter }) => parameter?.index === index);
    if (!source) continue;
    const overwritten = fields.filter(
      (field) =>
        !isPassed(field) && !field.retired && mayHaveKey(source, keyToReach(field, target), model),
    );
    if (overwritten.length === 0) continue;
    const value = parametersOf(signature.node).length === 1 ? "true" : quote(source.name);
    const setters = overwritten.map(({ setter }) => `${setter.name}()`).join(", ");
    const details = { parameter: source.name, setters, option: `optionsObject: ${value}` };
    const isOwn = ts.findAncestor(node, ts.isClassLike) === target.owner;
    hasWarned = true;
    warnerFor(target, model, model.isElsewhere(node))(
      "overwritten",
      isOwn ? spanOf(node) : source.span,
      details,
      setOption(target, "optionsObject", value),
    );
  }
  return hasWarned;
}

/** The key that writes the field: that of a set accessor before it, or else its own name. */
function keyToReach({ accessor, key, name }: Field, { owner }: Target): string {
  if (accessor) return accessor.name;
  return membersNamed(owner, key).some(ts.isSetAccessor) ? key : name;
}

function mayHaveKey({ nodes: [parameter] }: Field, name: string, model: FileModel): boolean {
  if (name.startsWith("#")) return false;
  const { type } = parameter as ts.ParameterDeclaration;
  if (!type) return true;
  const { keys, hasUnseenKeys } = keysOfType(type, model);
  const hasIndex = membersOf(type, model.scopes)?.some(ts.isIndexSignatureDeclaration) ?? false;
  return hasUnseenKeys || hasIndex || keys.has(name);
}
