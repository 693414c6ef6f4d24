import * as ts from "typescript";
import type { Span } from "../../api.js";
import type { Report } from "../../catalogue/index.js";
import type { Located } from "../../model/annotations.js";
import { unwrap } from "../../syntax/expressions.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";

export interface Property {
  readonly name: Located;
  readonly value: ts.Expression;
}

/**
 * Reads literals, and reports whatever else stands in their place. `what` names the place for the
 * message.
 */
export class Literals {
  constructor(private readonly report: Report) {}

  refuse(node: ts.Node, what: string, expected: string): undefined {
    this.report("notALiteral", spanOf(node), { what, expected });
    return undefined;
  }

  string(node: ts.Expression, what: string): Located | undefined {
    const literal = unwrap(node);
    return ts.isStringLiteralLike(literal)
      ? { value: literal.text, span: spanOf(literal) }
      : this.refuse(node, what, "a string literal");
  }

  boolean(node: ts.Expression, what: string): boolean | undefined {
    const { kind } = unwrap(node);
    if (kind === ts.SyntaxKind.TrueKeyword) return true;
    return kind === ts.SyntaxKind.FalseKeyword ? false : this.refuse(node, what, "true or false");
  }

  choice(node: ts.Expression, what: string, choices: readonly string[]): string | undefined {
    const text = this.string(node, what)?.value;
    if (text === undefined || choices.includes(text)) return text;
    return this.refuse(node, what, `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`);
  }

  array(node: ts.Expression, what: string, expected: string): readonly ts.Expression[] | undefined {
    const literal = unwrap(node);
    return ts.isArrayLiteralExpression(literal)
      ? literal.elements
      : this.refuse(node, what, expected);
  }

  strings(node: ts.Expression, what: string): Located[] | undefined {
    const strings = this.array(node, what, "an array of string literals")?.map((element) =>
      this.string(element, "The name of a field"),
    );
    return strings?.every((string) => string !== undefined) ? strings : undefined;
  }

  /** The properties of an object literal, less those whose name is not among `known`. */
  object(node: ts.Expression, what: string, known?: readonly string[]): Property[] {
    const literal = unwrap(node);
    if (!ts.isObjectLiteralExpression(literal)) {
      return this.refuse(node, `The options of ${what}`, "an object literal") ?? [];
    }
    const properties = new Map<string, Property>();
    for (const property of literal.properties) {
      const name = nameOf(property.name);
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property) && property.name;
      const span: Span = spanOf(property.name ?? property);
      if (name === undefined || !value) {
        this.refuse(property, `Each option of ${what}`, "written as name: value");
      } else if (known && !known.includes(name)) {
        this.report("unknownOption", span, { name, place: what, known: suggest(name, known) });
      } else if (properties.has(name)) this.report("repeated", span, { what: `"${name}"` });
      else properties.set(name, { name: { value: name, span }, value });
    }
    return [...properties.values()];
  }
}

export function suggest(name: string, known: readonly string[]): string {
  const lower = name.toLowerCase();
  const near = known.filter(
    (other) =>
      other.toLowerCase().includes(lower) || other.toLowerCase().startsWith(lower.slice(0, 4)),
  );
  return near.length === 1 ? near[0]! : `one of ${known.join(", ")}`;
}
