import { type Field, halves, type Subject } from "./fields";

function parameter({ name, type, fallback }: Field): string {
  if (fallback === undefined) return `readonly ${name}: ${type}`;
  return `readonly ${name}: ${type} = ${fallback.replace("this.", "")}`;
}

function property({ name, type, fallback, isList }: Field, isAnnotated: boolean): string {
  if (isList && isAnnotated) return `@Singular ${name}!: ${type};`;
  if (fallback === undefined) return `${name}!: ${type};`;
  return `${name}: ${type} = ${fallback};`;
}

/** A class that takes every field as a parameter, whatever the subject's shape. */
export function classWithParameters({ name, fields }: Subject): string {
  return `class ${name} { constructor(${fields.map(parameter).join(", ")}) {} }`;
}

function declare(subject: Subject, isAnnotated: boolean): string {
  const { name, shape, fields } = subject;
  const mark = isAnnotated ? "@Builder " : "";
  const body = (some: Field[]) => some.map((field) => property(field, isAnnotated)).join(" ");

  if (shape === "constructor parameters") return mark + classWithParameters(subject);
  if (shape !== "inherited") return `${mark}class ${name} { ${body(fields)} }`;
  const { inherited, own } = halves(fields);
  return `${mark}class ${name}Base { ${body(inherited)} }
${mark}class ${name} extends ${name}Base { ${body(own)} }`;
}

export function annotatedClass(subject: Subject): string {
  return declare(subject, true);
}

export function plainClass(subject: Subject): string {
  return declare(subject, false);
}
