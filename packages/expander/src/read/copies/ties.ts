// Values that hold `this`. A copy that shared one would act on its original.
import * as ts from "typescript";
import type { Tie } from "../../model/copies.js";
import { alternativesOf, localNamed, returnedBy, walkWithThis } from "../../syntax/bodies.js";
import {
  accessOf,
  isFunction,
  isReference,
  isThis,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { contains, nameOf, walk } from "../../syntax/nodes.js";
import { presentMembers } from "../types/lookup.js";
import { CALLS_AT_ONCE, type Change, type Changes } from "./changes.js";
import { type Family, isCopied, type LiveField } from "./family.js";

export interface TiedValue {
  readonly node: ts.Expression;
  readonly change: Change;
  /** A function has no state of its own, so making it anew loses nothing. */
  readonly isFunction: boolean;
}

const isBinding = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && accessOf(node.expression)?.name === "bind";

class Search {
  readonly #seen = new Set<ts.Node>();

  constructor(
    private readonly family: Family,
    private readonly changes: Changes,
  ) {}

  holdsThis(expression: ts.Expression | undefined): boolean {
    if (!expression || this.#seen.has(expression)) return false;
    this.#seen.add(expression);
    return alternativesOf(expression).some((node) => this.#holds(node));
  }

  #holds(node: ts.Expression): boolean {
    const holds = (part: ts.Expression | undefined): boolean => this.holdsThis(part);
    if (isThis(node)) return true;
    if (isFunction(node)) return this.#closesOverThis(node);
    if (ts.isIdentifier(node)) {
      const local = localNamed(node, this.family.lookups.scopes);
      return !!local && ts.isVariableDeclaration(local) && holds(local.initializer);
    }
    if (ts.isSpreadElement(node)) return !isThis(node.expression) && holds(node.expression);
    if (ts.isArrayLiteralExpression(node)) return node.elements.some(holds);
    if (ts.isObjectLiteralExpression(node)) {
      return node.properties.some((one) => this.#partHolds(one));
    }
    if (ts.isNewExpression(node)) return node.arguments?.some(holds) ?? false;
    if (ts.isCallExpression(node)) return this.#resultHolds(node);
    const property = propertyOfThis(node);
    const values = property === undefined ? [] : this.changes.of(property);
    return values.some(({ value, depth }) => depth === 0 && holds(value));
  }

  #partHolds(part: ts.ObjectLiteralElementLike): boolean {
    if (ts.isPropertyAssignment(part)) return this.holdsThis(part.initializer);
    if (ts.isShorthandPropertyAssignment(part)) return this.holdsThis(part.name);
    if (ts.isSpreadAssignment(part)) {
      return !isThis(part.expression) && this.holdsThis(part.expression);
    }
    return this.#closesOverThis(part);
  }

  #resultHolds(call: ts.CallExpression): boolean {
    const method = accessOf(call.expression);
    const own = method && isThis(method.object) ? this.family.codeNamed(method.name) : [];
    const callbacks = call.arguments.map(unwrap).filter(isFunction);
    const isAtOnce = method !== undefined && CALLS_AT_ONCE.test(method.name);
    const results = [...own, ...(isAtOnce ? callbacks : [])].flatMap(returnedBy);
    const parts = isAtOnce ? results : [...results, ...call.arguments];
    const receiver =
      method && !isThis(method.object) && propertyOfThis(method.object) === undefined;
    return [...parts, ...(receiver ? [method.object] : [])].some((part) => this.holdsThis(part));
  }

  #closesOverThis(code: ts.Node): boolean {
    let usesThis = false;
    if (ts.isArrowFunction(code)) {
      walkWithThis(code, ({ kind }) => void (usesThis ||= kind === ts.SyntaxKind.ThisKeyword));
    }
    // As after `const self = this`.
    return usesThis || contains(code, (node) => isReference(node) && this.holdsThis(node));
  }
}

/** What a call's result is, which only its type can tell. */
function kindOfResult(property: string, family: Family): "primitive" | "function" | "object" {
  const declaration = family.declarationOf(property);
  if (!declaration) return "object";
  const members = presentMembers(family.lookups.types.of(declaration.type ?? declaration));
  if (members.every(({ kind }) => kind === "function")) return "function";
  const isPrimitive = members.every((type) =>
    type.kind === "keyword"
      ? !/^(any|unknown|object)$/.test(type.name)
      : type.kind === "literal" || type.kind === "template",
  );
  return isPrimitive ? "primitive" : "object";
}

export function tiedValues(property: string, family: Family, changes: Changes): TiedValue[] {
  return changes.of(property).flatMap((change): TiedValue[] => {
    const { value, depth, node: written } = change;
    const holdsThis = (node: ts.Expression): boolean => new Search(family, changes).holdsThis(node);
    if (depth > 0) {
      // As in `this.listeners.push(() => this.save())`. That cannot be marked, only asked about.
      const added = ts.isCallExpression(written) ? written.arguments : [value ?? []].flat();
      const isSorting =
        ts.isCallExpression(written) && accessOf(written.expression)?.name === "sort";
      return added
        .filter((node) => !isSorting && holdsThis(node))
        .map((node) => ({ node, change, isFunction: false }));
    }
    const alternatives = value ? alternativesOf(value) : [];
    return alternatives
      .filter((node) => propertyOfThis(node) !== property && holdsThis(node))
      .flatMap((node) => {
        if (isFunction(node) || isBinding(node)) return [{ node, change, isFunction: true }];
        const isObject = ts.isNewExpression(node) || ts.isObjectLiteralExpression(node);
        const kind = isObject ? "object" : kindOfResult(property, family);
        return kind === "primitive" ? [] : [{ node, change, isFunction: kind === "function" }];
      });
  });
}

/** Whether making it anew loses nothing: it is a function, and construction makes it. */
export function isMadeAnewSafely({ isFunction, change }: TiedValue): boolean {
  return isFunction && !change.isLater;
}

/** Whether the class that makes the value marks it, as each with `toBuilder` does. */
export function canBeMarked(
  { change }: TiedValue,
  { target, ancestors, lookups }: Family,
): boolean {
  const maker = [target, ...ancestors].find(({ owner }) => owner === change.member.parent);
  return change.depth === 0 && maker !== undefined && isCopied(maker, lookups);
}

/** The tie, with the place in its expression that names the field's own input, if any does. */
export function tieOf({ node }: TiedValue, { field, property }: LiveField): Tie {
  let given: ts.Node | undefined;
  walk(node, (inner) => {
    const isVariable = isReference(inner) && nameOf(inner) === (field.option ?? field.name);
    const isKey = field.option !== undefined && accessOf(inner)?.name === field.option;
    const isPassedIn = (field.parameter || field.option !== undefined) && (isVariable || isKey);
    const isBefore = propertyOfThis(inner) === property && !isFunction(node);
    if (isBefore || (isPassedIn && propertyOfThis(inner) === undefined)) given ??= inner;
  });
  return { node, given };
}
