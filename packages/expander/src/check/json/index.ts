import type { Report } from "../../catalogue/index.js";
import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import { isRead, type JsonField, whyUnreadable } from "../../model/json.js";

function checkField({ field, unreadable, isNarrowed }: JsonField, report: Report): void {
  // Only the checker knows whether a `declare` property is an inherited field.
  if (isNarrowed) return;
  const { name, span, key, required, annotations } = field;
  if (!isRead(field)) {
    if (required) report("jsonHidden", span, { field: name, key });
    return;
  }
  // A `@Builder.Nested` that names no class has been reported already.
  if (!unreadable || (annotations.nested && !field.nested)) return;
  if (annotations.convert) report("jsonConverter", span, { field: name });
  else if (unreadable.isClass) report("jsonClass", span, { field: name, name: unreadable.text! });
  else report("jsonType", span, { field: name, reason: whyUnreadable(unreadable) });
}

function checkKeys(fields: readonly Field[], report: Report): void {
  const owners = new Map<string, Field>();
  for (const field of fields.filter(isRead)) {
    const { value: key, span } = field.annotations.key ?? { value: field.key, span: field.span };
    const first = owners.get(key);
    if (first) report("jsonKeyTaken", span, { first: first.name, second: field.name, key });
    else owners.set(key, field);
  }
}

export function checkJson({ json, fields, narrowed, name }: Target, report: Report): void {
  if (json) {
    for (const field of json.fields) checkField(field, report);
    checkKeys(
      json.fields.map(({ field }) => field),
      report,
    );
    return;
  }
  for (const { annotations } of [...fields, ...narrowed]) {
    if (annotations.key) report("jsonKeyUnused", annotations.key.span, { name });
  }
}
