// The edits that warnings offer to an editor.
import * as ts from "typescript";
import type { Fix, TextChange } from "../../api.js";
import type { Target } from "../../model/target.js";
import { unwrap } from "../../syntax/expressions.js";
import { fileOf, nameOf, spanOf, startOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";

const insertion = (start: number, text: string): TextChange => ({ start, length: 0, text });

function optionsLiteral({ decorator }: Target): ts.ObjectLiteralExpression | undefined {
  const literal = decorator.args?.[0] && unwrap(decorator.args[0]);
  return literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function writtenOption(target: Target, name: string): ts.Expression | undefined {
  const properties = optionsLiteral(target)?.properties.filter(ts.isPropertyAssignment);
  return properties?.find((property) => nameOf(property.name) === name)?.initializer;
}

function optionChange(target: Target, name: string, value: string): TextChange {
  const present = writtenOption(target, name);
  if (present) return { ...spanOf(present), text: value };
  const entry = `${name}: ${value}`;
  const literal = optionsLiteral(target);
  const last = literal?.properties.at(-1);
  if (last) return insertion(last.end, `, ${entry}`);
  if (literal) return insertion(literal.end - 1, ` ${entry} `);
  const { args, node } = target.decorator;
  if (args) return insertion((args as ts.NodeArray<ts.Expression>).pos, `{ ${entry} }`);
  return insertion(node.end, `({ ${entry} })`);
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
