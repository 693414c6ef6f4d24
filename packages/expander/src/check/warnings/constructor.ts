// Constructors that undo what a setter or a copy gave them.
import * as ts from "typescript";
import { type Field, isPassed } from "../../model/field.js";
import type { FileModel } from "../../model/file.js";
import {
  dependsOn,
  isSpread,
  type Origin,
  passesOn,
  transforms,
  writesTo,
} from "../../model/flow.js";
import { inputOf, isHeld, type Target } from "../../model/target.js";
import { readFlow } from "../../read/flow/tracer.js";
import { shownBy } from "../../read/members/accessors.js";
import { keysOfType } from "../../read/types/keys.js";
import { membersOf } from "../../read/types/shapes.js";
import { localAncestors, membersNamed, parametersOf } from "../../syntax/classes.js";
import { spanOf } from "../../syntax/nodes.js";
import { key, quote } from "../../text/code.js";
import { annotate, setOption } from "./fixes.js";
import { type Warn, warnerFor } from "./warn.js";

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

/**
 * Whether some class of its hierarchy in this file has `toBuilder`, which rebuilds the others too.
 */
function isCopied({ owner, options, method }: Target, { targets, scopes }: FileModel): boolean {
  if (options.toBuilder || method) return options.toBuilder;
  const isRelated = (other: ts.ClassDeclaration): boolean =>
    localAncestors(other, scopes).includes(owner) || localAncestors(owner, scopes).includes(other);
  return targets.some(
    (other) => other.options.toBuilder && !other.method && isRelated(other.owner),
  );
}

/** Whether a spread key runs a set accessor that transforms it. */
function isTransformedBySetter(field: Field, target: Target, model: FileModel): boolean {
  const setter = membersNamed(target.owner, field.option ?? "").find(ts.isSetAccessor);
  if (!setter || field.property === undefined) return false;
  const { flow, options } = target.signature!;
  if (!isSpread(flow, options!.index)) return false;
  return transforms(readFlow(setter, model), { parameter: 0 }, field.property);
}

function isFedBack(field: Field, target: Target, model: FileModel): boolean {
  const { signature, kept, owner } = target;
  const { accessor, retired, annotations } = field;
  if (retired || annotations.obtainVia || isHeld(field, target)) return false;
  if (kept.some((one) => one.field === field.key)) return false;
  // A copy passes by the set accessor of a backing property, and a getter may undo what it did.
  if (accessor && (accessor.backing || shownBy(owner, accessor.name) === undefined)) return false;
  const { flow } = signature!;
  const input = inputOf(field, signature);
  const property = field.property ?? field.name;
  const isReworked = writesTo(flow, property).some(
    (write) => write.passage === "transformed" && dependsOn(write, { property }),
  );
  if (isReworked || (isPassed(field) && transforms(flow, input, property))) return true;
  if (isTransformedBySetter(field, target, model)) return true;
  const forwarded = flow.forwarded.filter((origin) => dependsOn(origin, input));
  const isWrapped = (origin: Origin): boolean =>
    [...(origin.members?.values() ?? [origin])].some((part) => passesOn(part, input));
  return field.property === undefined && forwarded.length > 0 && !forwarded.some(isWrapped);
}

export function warnOfFeedingBack(target: Target, model: FileModel, warn: Warn): void {
  if (!target.signature || !isCopied(target, model)) return;
  for (const field of target.fields.filter((one) => isFedBack(one, target, model))) {
    const property = field.property ?? field.name;
    const declaration = membersNamed(target.owner, property).find(ts.isPropertyDeclaration);
    if (declaration) {
      warn(
        "fedBack",
        spanOf(declaration.name),
        { property, fix: "Put @Builder.Keep on the property" },
        annotate(target, declaration, "Keep"),
      );
      continue;
    }
    const entry = `${key(field.key)}: { keep: true }`;
    const fixes = target.options.spans["fields"]
      ? []
      : [setOption(target, "fields", `{ ${entry} }`)];
    warn("fedBack", field.span, { property, fix: `Add ${entry} to the fields option` }, ...fixes);
  }
}
