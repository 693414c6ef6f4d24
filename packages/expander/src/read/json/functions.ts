// What the user's functions take and give: converters, checks and hand-written `fromJSON` methods.
import * as ts from "typescript";
import type { TupleElement, TypeFact } from "../../facts/index.js";
import type { Check } from "../../model/annotations.js";
import { type JsonType, obstacleIn } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { needsArgument, parametersOf } from "../../syntax/classes.js";
import { isFunction, unwrap } from "../../syntax/expressions.js";
import { keyword } from "../types/evident.js";
import { isKeyword, membersOf, UNKNOWN } from "./shapes.js";
import type { Translator } from "./types.js";

/** The parameters of each overload. */
type Overloads = readonly (readonly TupleElement[])[];

/** The declarations of a function, where its text shows them. They need no checker. */
function declarationsOf(given: ts.Node, { scopes }: Lookups): readonly ts.Node[] {
  const node = ts.isExpression(given) ? unwrap(given) : given;
  const found = ts.isIdentifier(node) ? scopes.lookUp(ts.idText(node), node) : [node];
  return found.map((one) => {
    const holdsIt = (ts.isVariableDeclaration(one) || ts.isPropertyDeclaration(one)) && !one.type;
    return holdsIt && one.initializer ? unwrap(one.initializer) : one;
  });
}

function declaredParameter(node: ts.ParameterDeclaration, { types }: Lookups): TupleElement {
  const { type, initializer, dotDotDotToken } = node;
  const arity = needsArgument(node) ? "required" : "optional";
  return {
    arity: dotDotDotToken ? "rest" : arity,
    get type() {
      return type || initializer ? types.of(type ?? node) : keyword("any");
    },
  };
}

/** Takes an expression, or the declarations of a member. Without overloads, it takes anything. */
export function parametersOfFunction(nodes: readonly ts.Node[], lookups: Lookups): Overloads {
  const declarations = nodes.flatMap((node) => declarationsOf(node, lookups));
  if (declarations.length > 0 && declarations.every(ts.isFunctionLike)) {
    const overloads = declarations.filter((one) => !(one as ts.FunctionDeclaration).body);
    return (overloads.length > 0 ? overloads : declarations).map((one) =>
      parametersOf(one).map((parameter) => declaredParameter(parameter, lookups)),
    );
  }
  const [first] = nodes as [ts.Node];
  const isGlobal = ts.isIdentifier(first) && declarations.length === 0;
  if (isGlobal && /^(Number|String|Boolean)$/.test(ts.idText(first))) return [];
  const type = lookups.types.of(first);
  if (type.kind === "unresolved") return [[{ type, arity: "required" }]];
  return type.kind === "function" ? type.signatures.map(({ parameters }) => parameters) : [];
}

/** One value from JSON cannot fill two parameters. */
export const takesOne = (parameters: readonly TupleElement[]): boolean =>
  parameters[1]?.arity !== "required";

function firstArgument([first]: readonly TupleElement[]): readonly TypeFact[] {
  if (!first) return [keyword("any")];
  let { type } = first;
  if (first.arity === "rest") type = type.kind === "array" ? type.item : keyword("any");
  if (type.kind === "generic") type = type.constraint ?? keyword("any");
  return membersOf(type).filter((member) => !isKeyword(member, "undefined"));
}

/**
 * What JSON can give the function: for a parameter of the type `string | URL`, a string. Nothing if
 * it can give it no value.
 *
 * @param place `within` if the translator is at work on a type that holds the function's class
 */
export function inputOf(
  overloads: Overloads,
  translator: Translator,
  place: "within" | "alone",
): JsonType | undefined {
  if (overloads.length === 0) return UNKNOWN;
  const facts = [...new Set(overloads.filter(takesOne).flatMap(firstArgument))];
  if (facts.some((fact) => isKeyword(fact, "any", "unknown"))) return UNKNOWN;
  const usable = facts.filter((fact) => {
    const type = place === "within" ? translator.defined(fact) : translator.translate(fact);
    const obstacle = obstacleIn(type);
    // A name that cannot be resolved stays, to be reported.
    return !obstacle || obstacle.mistake === "jsonUnseen";
  });
  return usable.every((fact) => isKeyword(fact, "null")) ? undefined : translator.union(usable);
}

/** Whether the check takes no type for granted: a schema, or a predicate on `unknown`. */
export function judgesAnything({ test }: Check, lookups: Lookups): boolean {
  const inline = unwrap(test);
  if (isFunction(inline)) {
    const isGuard = inline.type !== undefined && ts.isTypePredicateNode(inline.type);
    // A parameter without a type gets the field's.
    if (!inline.parameters[0]?.type) return isGuard;
  }
  return parametersOfFunction([test], lookups)
    .flatMap(firstArgument)
    .every((fact) => isKeyword(fact, "any", "unknown"));
}

/** What the function returns, if that can be told. */
export function resultOfFunction(node: ts.Expression, lookups: Lookups): TypeFact | undefined {
  const [only, ...others] = declarationsOf(node, lookups);
  const written = only && others.length === 0 && ts.isFunctionLike(only) ? only.type : undefined;
  if (written) return lookups.types.of(written);
  const type = lookups.types.of(node);
  const result = type.kind === "function" ? type.signatures.at(-1)?.result : undefined;
  return result && result.kind !== "unresolved" && !isKeyword(result, "any") ? result : undefined;
}
