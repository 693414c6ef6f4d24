// What one file cannot tell about reading a class from JSON.
import { diagnostic } from "../../catalogue/index.js";
import { isRead, type JsonField, whyUnreadable } from "../../model/json.js";
import { textOf } from "../../syntax/nodes.js";
import { type Code, code, echo, quote, union } from "../../text/code.js";
import type { Question } from "../members/assertions.js";
import type { Subject } from "../context.js";
import { fieldType, typeFrom } from "../types/field-types.js";
import { isParentKnown } from "../types/parent.js";

/** One of the class's generated types, as static code can write it. */
function generated(name: string, subject: Subject): Code {
  return code`${subject.outer(name)}${subject.args([], true)}`;
}

function aboutField({ field, assumed }: JsonField, subject: Subject): Question[] {
  const { name, span, nested, requiredBy } = field;
  const questions: Question[] = [];
  if (nested) {
    questions.push([
      code`HasFromJson<typeof ${echo(nested.typeName)}, ${subject.copy(nested, true)}>`,
      diagnostic("jsonNested", span, { field: name, name: textOf(nested.typeName) }),
    ]);
  }
  if (assumed) {
    const property = typeFrom([assumed], name, subject, true);
    const read = code`${subject.bw}.Without<${property}, undefined>`;
    const reason = "its option has another type than its property";
    questions.push([
      code`IsAmong<${read}, ${fieldType(field, subject, true)}>`,
      diagnostic("jsonUnseen", span, { field: name, reason }),
    ]);
  }
  if (requiredBy) {
    const reason = "it is required by a type that is declared elsewhere";
    questions.push([
      code`IsOutside<${quote(field.key)}, ${generated("Model", subject)}["required"]>`,
      diagnostic("jsonUnseen", span, { field: name, reason }),
    ]);
  }
  return questions;
}

function aboutParent(fields: readonly JsonField[], subject: Subject): Question[] {
  const { name, span } = subject.target;
  const parent = generated("Parent", subject);
  const takenOver = union([
    generated("Dropped", subject),
    ...fields.map(({ field }) => quote(field.key)),
  ]);
  const questions: Question[] = [
    [code`InheritsJson<${parent}, ${takenOver}>`, diagnostic("jsonParent", span, { name })],
  ];
  for (const { field, isNarrowed, unreadable } of fields) {
    if (!isNarrowed || !unreadable || !isRead(field)) continue;
    questions.push([
      code`IsOutside<${quote(field.key)}, keyof ${parent}["values"]>`,
      diagnostic("jsonType", field.span, { field: field.name, reason: whyUnreadable(unreadable) }),
    ]);
  }
  return questions;
}

export function jsonQuestions(subject: Subject): Question[] {
  const { json } = subject.target;
  if (!json) return [];
  const read = json.fields.filter(({ field, type }) => type && isRead(field));
  return [
    ...read.flatMap((field) => aboutField(field, subject)),
    ...(isParentKnown(subject) ? aboutParent(json.fields, subject) : []),
  ];
}
