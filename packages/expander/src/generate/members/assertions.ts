import type { Diagnostic } from "../../api.js";
import { diagnostic } from "../../catalogue/index.js";
import { methodsOf } from "../../model/field.js";
import { findField, namedFields } from "../../model/target.js";
import { type Code, code, echo, isEmpty, lines, quote, union, wrap } from "../../text/code.js";
import { jsonQuestions } from "../json/index.js";
import type { Subject } from "../subject.js";
import { fieldType, typeFrom } from "../types/field-types.js";
import { isParentKnown } from "../types/parent.js";

export type Question = readonly [question: Code, otherwise: Diagnostic];

function aboutFields(subject: Subject): Question[] {
  const { bw, target } = subject;
  const { name, fields, signature, span, parent, options } = target;
  const questions = fields.flatMap(({ nested, annotations, name: field }): Question[] =>
    nested
      ? [
          [
            code`IsBuildable<typeof ${echo(nested.typeName)}, ${subject.copy(nested, true)}>`,
            diagnostic("notNestable", annotations.nested!, { field }),
          ],
        ]
      : [],
  );
  for (const field of options.toBuilder ? fields : []) {
    const { property, parameter, annotations, nodes } = field;
    if (!parameter || nodes.length < 2 || annotations.obtainVia || property!.startsWith("#")) {
      continue;
    }
    const question = code`AreAlike<${subject.self(true)}[${quote(property!)}], ${fieldType(field, subject, true)}>`;
    questions.push([question, diagnostic("unreadable", field.span, { name: field.name })]);
  }
  if (!signature?.unseenOptions) return questions;
  const inherited = parent && code`${subject.outer("Parent")}${subject.args([], true)}`;
  const supplied = union([
    ...fields.map(({ option }) => option !== undefined && quote(option)),
    inherited && code`keyof ${inherited}["values"] | ${inherited}["properties"]`,
  ]);
  return [
    ...questions,
    [
      code`IsAmong<${bw}.RequiredKeys<${typeFrom(signature.unseenOptions, name, subject, true)}>, ${supplied}>`,
      diagnostic("unknownOptions", span, { name }),
    ],
  ];
}

function aboutParent(subject: Subject): Question[] {
  const { bw, target } = subject;
  const { name, className, signature, isAbstract, options, fields, span, decided } = target;
  const [model, parent, dropped] = ["Model", "Parent", "Dropped"].map(
    (type) => code`${subject.outer(type)}${subject.args([], true)}`,
  );
  const questions: Question[] = [];
  for (const {
    name: { value, span: place },
    where,
  } of namedFields(target)) {
    if (findField(target, value) || decided.includes(value)) continue;
    questions.push([
      code`IsAmong<${quote(value)}, keyof ${model}["values"]>`,
      diagnostic("unknownField", place, { where, name: value, owner: name }),
    ]);
  }
  for (const group of options.groups.filter(({ kind }) => kind === "oneOf")) {
    const members = group.fields.map(({ value }) => ({ value, own: findField(target, value) }));
    // A clash among the class's own fields has been reported already.
    if (members.every(({ own }) => own) || members.filter(({ own }) => own?.required).length > 1) {
      continue;
    }
    const names = members.map(({ value, own }) => quote(own?.key ?? value));
    const reason = `only one of ${names.join(", ")} may be set, but more than one is required`;
    questions.push([
      code`IsAtMostOne<(${union(names)}) & ${model}["required"]>`,
      diagnostic("unsatisfiable", group.span, { reason }),
    ]);
  }
  for (const field of fields) {
    const key = quote(field.key);
    const free = code`AreFree<${parent}, ${union(methodsOf(field).map((method) => quote(method.name)))}, ${key} | ${dropped}>`;
    const same =
      field.assigned &&
      field.option === undefined &&
      code` | ${bw}.IsSameProperty<${parent}, ${key}, ${quote(field.name)}>`;
    questions.push([
      [free, same],
      diagnostic("inheritedClash", field.span, { what: `"${field.name}"` }),
    ]);
    if (options.toBuilder && !field.property && !field.annotations.obtainVia) {
      questions.push([
        code`IsAmong<${key}, keyof ${subject.self(true)} | ${bw}.StoredFields<${parent}>>`,
        diagnostic("unreadable", field.span, { name: field.name }),
      ]);
    }
  }
  const { buildMethodName } = options;
  const reserved = diagnostic("reservedName", span, {
    name: buildMethodName,
    reason: "an inherited field has it, and it is the name of this class's build method",
  });
  questions.push([code`AreFree<${parent}, ${quote(buildMethodName)}, ${dropped}>`, reserved]);
  if (!signature && !isAbstract) {
    questions.push([
      code`GetsItsArguments<typeof ${className}, ${model}["constructing"]>`,
      diagnostic("parentArguments", span, { name }),
    ]);
  }
  return questions;
}

/** What one file's syntax cannot tell, as a tuple of types that are errors when the answer is no. */
export function assertions(subject: Subject): Code {
  const { bw } = subject;
  const questions = [
    ...aboutFields(subject),
    ...(isParentKnown(subject) ? aboutParent(subject) : []),
    ...jsonQuestions(subject),
  ];
  const rows = questions.map(([question, report]): Code => [
    { anchor: report, report, code: code`${bw}.Assert<${bw}.${question}>` },
    ",",
  ]);
  return !isEmpty(rows) && wrap("[", lines(...rows), "]");
}
