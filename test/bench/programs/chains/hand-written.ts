import { type Field, halves, type Subject } from "./fields";

function setter({ name, type, isList }: Field): string {
  if (isList) {
    return "_tags: string[] = []; tag(item: string) { this._tags.push(item); return this; }";
  }
  return `_${name}?: ${type}; ${name}(value: ${type}) { this._${name} = value; return this; }`;
}

function assignment({ name, fallback, isList, isComputed }: Field): string {
  if (isList) return `made.${name} = this._${name}.slice();`;
  if (isComputed) return `made.${name} = this._${name} ?? ${fallback!.replace("this.", "made.")};`;
  if (fallback === undefined) return `made.${name} = this._${name};`;
  return `if (this._${name} !== undefined) made.${name} = this._${name};`;
}

function construction({ name, shape, fields }: Subject): string {
  if (shape === "constructor parameters") {
    return `return new ${name}(${fields.map((field) => `this._${field.name}`).join(", ")});`;
  }
  return `const made = new ${name}(); ${fields.map(assignment).join(" ")} return made;`;
}

/** It checks the required fields, leaves defaults to the class, and copies its list. */
export function handWrittenBuilder(subject: Subject): string {
  const { name, shape, fields } = subject;
  const setters = (some: Field[]) => some.map(setter).join("\n");
  const isMissing = fields
    .filter(({ fallback }) => fallback === undefined)
    .map((field) => `this._${field.name} === undefined`)
    .join(" || ");
  const build = `build() {
  if (${isMissing}) throw new Error("missing");
  ${construction(subject)}
}`;

  if (shape !== "inherited") return `class ${name}Builder { ${setters(fields)} ${build} }`;
  const { inherited, own } = halves(fields);
  return `class ${name}BaseBuilder { ${setters(inherited)} }
class ${name}Builder extends ${name}BaseBuilder { ${setters(own)} ${build} }`;
}
