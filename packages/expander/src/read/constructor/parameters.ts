import * as ts from "typescript";
import type { Declared } from "../../model/field.js";
import type { Signature } from "../../model/target.js";
import { parametersOf } from "../../syntax/classes.js";
import { parameterDoc } from "../../syntax/docs.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";
import type { Lookups } from "../../model/lookups.js";
import type { ReadContext } from "../context.js";
import { collectionOf } from "../types/shapes.js";
import { parameterTypes } from "../types/sources.js";

/** A rest parameter such as `...args: ConstructorParameters<typeof Parent>` may not be empty. */
function needsItems(type: ts.TypeNode | undefined, lookups: Lookups): boolean {
  if (!type || type.kind === ts.SyntaxKind.AnyKeyword) return false;
  if (ts.isTupleTypeNode(type)) return type.elements.some(isRequiredElement);
  return !collectionOf(type, lookups);
}

function reportUnnamed(parameter: ts.ParameterDeclaration, { take, report }: ReadContext): void {
  const isOptional = parameter.questionToken ?? parameter.initializer;
  const isIgnored = isOptional && take(parameter, ({ kind }) => kind === "Ignore").length > 0;
  if (isIgnored || ts.isIdentifier(parameter.name)) return;
  report("unnamedField", spanOf(parameter.name), { what: "destructured parameter" });
}

/** The parameters that are fields themselves: all but an options object. */
export function declareParameters({ node, options }: Signature, context: ReadContext): Declared[] {
  return parametersOf(node).flatMap((parameter, index): Declared[] => {
    if (parameter === options?.node) return [];
    const name = nameOf(parameter.name);
    if (name === undefined) {
      reportUnnamed(parameter, context);
      return [];
    }
    const rest = parameter.dotDotDotToken !== undefined;
    return [
      {
        name,
        span: spanOf(parameter.name),
        nodes: [parameter],
        types: parameterTypes(parameter, index),
        optional: rest
          ? !needsItems(parameter.type, context)
          : parameter.questionToken !== undefined,
        hasDefault: parameter.initializer !== undefined,
        doc: parameterDoc(parameter, name),
        parameter: { index, rest },
      },
    ];
  });
}

function isRequiredElement(element: ts.TypeNode): boolean {
  if (ts.isNamedTupleMember(element)) return !element.questionToken && !element.dotDotDotToken;
  return !ts.isOptionalTypeNode(element) && !ts.isRestTypeNode(element);
}
