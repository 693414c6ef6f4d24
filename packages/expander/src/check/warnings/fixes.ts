// The edits that warnings offer to an editor.
import * as ts from "typescript";
import type { Fix, TextChange } from "../../api.js";
import type { Target } from "../../model/target.js";
import { unwrap } from "../../syntax/expressions.js";
import { fileOf, nameOf, spanOf, startOf } from "../../syntax/nodes.js";
import { key, quote } from "../../text/code.js";

const insertion = (start: number, text: string): TextChange => ({ start, length: 0, text });

function optionsLiteral({ decorator }: Target): ts.ObjectLiteralExpression | undefined {
  const literal = decorator.args?.[0] && unwrap(decorator.args[0]);
  return literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function valueIn(literal: ts.Expression | undefined, name: string): ts.Expression | undefined {
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const properties = literal.properties.filter(ts.isPropertyAssignment);
  return properties.find((property) => nameOf(property.name) === name)?.initializer;
}

function writtenOption(target: Target, name: string): ts.Expression | undefined {
  return valueIn(optionsLiteral(target), name);
}

function addEntry(literal: ts.ObjectLiteralExpression, entry: string): TextChange {
  const last = literal.properties.at(-1);
  return last ? insertion(last.end, `, ${entry}`) : insertion(literal.end - 1, ` ${entry} `);
}

function optionChange(target: Target, name: string, value: string): TextChange {
  const present = writtenOption(target, name);
  if (present) return { ...spanOf(present), text: value };
  const entry = `${name}: ${value}`;
  const literal = optionsLiteral(target);
  if (literal) return addEntry(literal, entry);
  const { args, node } = target.decorator;
  if (args) return insertion((args as ts.NodeArray<ts.Expression>).pos, `{ ${entry} }`);
  return insertion(node.end, `({ ${entry} })`);
}

function fieldOptionChange(target: Target, field: string, entry: string): TextChange {
  const fields = writtenOption(target, "fields");
  const own = valueIn(fields, field);
  if (own && ts.isObjectLiteralExpression(own)) return addEntry(own, entry);
  const whole = `${key(field)}: { ${entry} }`;
  if (fields && ts.isObjectLiteralExpression(fields)) return addEntry(fields, whole);
  return optionChange(target, "fields", `{ ${whole} }`);
}

/** Adds an entry such as `keep: true` to what the `fields` option says about one name. */
export function setFieldOption(target: Target, field: string, entry: string): Fix {
  return {
    title: `Add ${key(field)}: { ${entry} } to the fields option`,
    changes: [fieldOptionChange(target, field, entry)],
  };
}

export function setOption(target: Target, name: string, value: string): Fix {
  return {
    title: `Add ${name}: ${value} to @Builder`,
    changes: [optionChange(target, name, value)],
  };
}

export function includeName(target: Target, name: string): Fix {
  const list = writtenOption(target, "include");
  const last = list && ts.isArrayLiteralExpression(list) ? list.elements.at(-1) : undefined;
  const change = last
    ? insertion(last.end, `, ${quote(name)}`)
    : optionChange(target, "include", `[${quote(name)}]`);
  return { title: `Include ${quote(name)} in the builder`, changes: [change] };
}

/** Spells the annotation with the name under which the file imports `Builder`. */
export function annotate(target: Target, member: ts.Node, annotation: string): Fix {
  const { start, length } = target.span;
  const builder = fileOf(member).text.slice(start, start + length);
  return {
    title: `Add @Builder.${annotation}`,
    changes: [insertion(startOf(member), `@${builder}.${annotation} `)],
  };
}
