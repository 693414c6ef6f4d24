// What one file cannot tell about reading a class from JSON.
import { diagnostic } from "../../catalogue/index.js";
import { isRead, type JsonField, whyUnreadable } from "../../model/json.js";
import { textOf } from "../../syntax/nodes.js";
import { type Code, code, echo, quote, union } from "../../text/code.js";
import type { Question } from "../members/assertions.js";
import type { GenerateContext } from "../context.js";
import { fieldType, typeFrom } from "../types/field-types.js";
import { isParentKnown } from "../types/parent.js";

/** One of the class's generated types, as static code can write it. */
function generated(name: string, context: GenerateContext): Code {
  return code`${context.outer(name)}${context.args([], true)}`;
}

function aboutField({ field, assumed }: JsonField, context: GenerateContext): Question[] {
  const { name, span, nested, requiredBy } = field;
  const questions: Question[] = [];
  if (nested) {
    questions.push([
      code`HasFromJson<typeof ${echo(nested.typeName)}, ${context.copy(nested, true)}>`,
      diagnostic("jsonNested", span, { field: name, name: textOf(nested.typeName) }),
    ]);
  }
  if (assumed) {
    const property = typeFrom([assumed], name, context, true);
    const read = code`${context.bw}.Without<${property}, undefined>`;
    const reason = "its option has another type than its property";
    questions.push([
      code`IsAmong<${read}, ${fieldType(field, context, true)}>`,
      diagnostic("jsonUnseen", span, { field: name, reason }),
    ]);
  }
  if (requiredBy) {
    const reason = "it is required by a type that is declared elsewhere";
    questions.push([
      code`IsOutside<${quote(field.key)}, ${generated("Model", context)}["required"]>`,
      diagnostic("jsonUnseen", span, { field: name, reason }),
    ]);
  }
  return questions;
}

function aboutParent(fields: readonly JsonField[], context: GenerateContext): Question[] {
  const { name, span } = context.target;
  const parent = generated("Parent", context);
  const takenOver = union([
    generated("Settled", context),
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

export function jsonQuestions(context: GenerateContext): Question[] {
  const { json } = context.target;
  if (!json) return [];
  const read = json.fields.filter(({ field, type }) => type && isRead(field));
  return [
    ...read.flatMap((field) => aboutField(field, context)),
    ...(isParentKnown(context) ? aboutParent(json.fields, context) : []),
  ];
}
