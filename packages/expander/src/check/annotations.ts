import * as ts from "typescript";
import { readBackFix } from "../catalogue/errors.js";
import type { Report } from "../catalogue/index.js";
import type { Field } from "../model/field.js";
import type { FileModel } from "../model/file.js";
import { findField, isReadable, type Target } from "../model/target.js";
import { needsArgument, parentOf } from "../syntax/classes.js";
import { isFunction, unwrap } from "../syntax/expressions.js";
import { hasModifier, nameOf, spanOf } from "../syntax/nodes.js";
import { optionsObjectFor } from "./props-object.js";

function checkConverter(
  field: Field,
  converter: ts.Expression,
  { options, fields }: Target,
  report: Report,
): void {
  const span = spanOf(converter);
  if (field.annotations.nested) {
    report("conflict", span, { first: "@Builder.Convert", second: "@Builder.Nested" });
  }
  const inline = unwrap(converter);
  if (!isFunction(inline)) return;
  for (const { type, initializer, name } of inline.parameters) {
    if (!type && !initializer) {
      report("unknownType", spanOf(name), {
        what: `the converter's parameter "${nameOf(name) ?? "..."}"`,
      });
    }
  }
  const isStart =
    !field.collection && options.start.some(({ value }) => findField({ fields }, value) === field);
  const needed = inline.parameters.filter(needsArgument);
  if (isStart && needed.length > 1) {
    report("conflict", span, { first: "A converter with several parameters", second: "start" });
  }
}

export function checkAnnotations(target: Target, model: FileModel): void {
  const { report } = model;
  for (const field of target.fields) {
    const { convert, checks, obtainVia, nested } = field.annotations;
    if (convert) checkConverter(field, convert, target, report);
    if (nested && field.parameter?.rest && !field.collection) {
      report("conflict", nested, {
        first: "@Builder.Nested",
        second: "a rest parameter without @Singular",
      });
    }
    for (const { test } of checks) {
      if (hasModifier(unwrap(test), ts.SyntaxKind.AsyncKeyword)) {
        report("asynchronous", spanOf(test), { what: `The check of "${field.name}"` });
      }
    }
    if (obtainVia && target.method && !target.options.toBuilder) {
      report("misplaced", spanOf(obtainVia), {
        decorator: "obtainVia",
        place: "a field of a class, for its toBuilder()",
      });
    }
    // A subclass may store the parameter in an inherited property, which the checker is asked
    // about.
    const mayBeInherited = parentOf(target.owner) !== undefined;
    if (target.options.toBuilder && !mayBeInherited && !isReadable(field, target)) {
      const props = optionsObjectFor(field, target, model);
      const fix = props
        ? `Add ${props.option} to the options of @Builder`
        : readBackFix(field.name);
      report("unreadable", field.span, { name: field.name, fix }, ...(props ? [props.fix] : []));
    }
  }
}
