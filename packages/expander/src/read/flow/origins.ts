// Where the value of an expression comes from.
import * as ts from "typescript";
import {
  dependsOn,
  type Input,
  isSameInput,
  type Origin,
  type Passage,
  PASSAGES,
  passesOn,
} from "../../model/flow.js";
import { isObjectAssign } from "../../syntax/bodies.js";
import {
  accessOf,
  isAssignment,
  isEntityName,
  isReference,
  isThis,
  operatorOf,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { nameOf, textOf, walk } from "../../syntax/nodes.js";

/** What is known at one point of a function. */
export interface Environment {
  readonly variables: Map<string, Origin>;
  readonly properties: Map<string, Origin>;
}

export const CONSTANT: Origin = { passage: "transformed", inputs: [] };

/** Calls that give the same result when they are applied to their own result. */
const NORMALIZING = {
  methods: /^(trim|trimStart|trimEnd|to(Locale)?(Lower|Upper)Case|normalize|filter|sort|toSorted)$/,
  functions:
    /^(Array\.from|Object\.freeze|Math\.(abs|ceil|floor|round|trunc|max|min)|structuredClone|String|Number|Boolean)$/,
  classes: /^(Set|Map|Date|URL)$/,
};

function atLeast(passage: Passage, origin: Origin): Origin {
  const isMore = PASSAGES.indexOf(passage) > PASSAGES.indexOf(origin.passage);
  return isMore ? { ...origin, passage } : origin;
}

const hasNoInput = ({ inputs }: Origin): boolean => inputs.length === 0;

/** The first value, and the second when that is absent. */
export function orElse(first: Origin, second: Origin): Origin {
  const passage = hasNoInput(first) ? "transformed" : atLeast("defaulted", first).passage;
  const isComputed = second.passage === "transformed" && second.isFilled !== false;
  const isFilled = [first, second].some((one) => one.isFilled) || hasNoInput(second) || isComputed;
  return { passage, inputs: [...first.inputs, ...second.inputs], isFilled };
}

/** One of two values, by some condition. */
export function either(a: Origin, b: Origin): Origin {
  if (hasNoInput(a)) return orElse(b, a);
  if (hasNoInput(b)) return orElse(a, b);
  const isOneInput = isSameInput(a.inputs[0], b.inputs[0]!);
  const passage = isOneInput ? atLeast(b.passage, a).passage : "transformed";
  const isFilled = a.isFilled === true && b.isFilled === true;
  return { passage, inputs: distinct([...a.inputs, ...b.inputs]), isFilled };
}

/** `port === undefined ? 80 + offset : port` is a fallback like `port ?? 80 + offset`. */
function ofChoice(a: Origin, b: Origin, tested: readonly Input[]): Origin {
  const fallsBack = (value: Origin, other: Origin): boolean =>
    tested.length === 1 && passesOn(value, tested[0]!) && !dependsOn(other, tested[0]!);
  if (fallsBack(a, b)) return orElse(a, b);
  return fallsBack(b, a) ? orElse(b, a) : either(a, b);
}

function distinct(inputs: readonly Input[]): Input[] {
  return [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()];
}

/** The parameter that the value is, whole. */
export function wholeParameter({ passage, inputs: [input] }: Origin): number | undefined {
  return passage === "transformed" || input?.key !== undefined ? undefined : input?.parameter;
}

export function memberOf(object: Origin, key: string): Origin {
  const member = object.members?.get(key);
  if (member) return member;
  const parameter = wholeParameter(object);
  if (parameter === undefined) return { passage: "transformed", inputs: object.inputs };
  // A merge may have supplied the key; a default for the whole object is taken to be empty.
  return { passage: object.members ? "defaulted" : "stored", inputs: [{ parameter, key }] };
}

/** An object made of other objects' keys and of properties of its own. */
function merged(sources: readonly Origin[], members: ReadonlyMap<string, Origin>): Origin {
  const whole = sources.findLast((source) => !hasNoInput(source));
  if (!whole) {
    return {
      passage: "transformed",
      inputs: [...members.values()].flatMap(({ inputs }) => inputs),
      members,
    };
  }
  return { ...atLeast("normalized", whole), members };
}

function ofObjectLiteral(
  { properties }: ts.ObjectLiteralExpression,
  environment: Environment,
): Origin {
  const sources: Origin[] = [];
  const members = new Map<string, Origin>();
  for (const part of properties) {
    if (ts.isSpreadAssignment(part)) {
      const source = originOf(part.expression, environment);
      sources.push(source);
      // What stands before a spread is only a default.
      if (!hasNoInput(source)) members.clear();
      continue;
    }
    const name = nameOf(part.name);
    if (name === undefined) continue;
    if (ts.isPropertyAssignment(part)) members.set(name, originOf(part.initializer, environment));
    if (ts.isShorthandPropertyAssignment(part)) members.set(name, originOf(part.name, environment));
  }
  return { ...merged(sources, members), isLiteral: sources.length === 0 };
}

function isNegation(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken;
}

/** The operands of an expression that only copies or tidies one of them. */
function normalizedOperands(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(node)) {
    const [only, ...more] = node.elements;
    return only && more.length === 0 && ts.isSpreadElement(only) ? [only.expression] : undefined;
  }
  if (ts.isNewExpression(node)) {
    const isCopy = NORMALIZING.classes.test(nameOf(node.expression) ?? "");
    return isCopy && node.arguments?.length === 1 ? node.arguments : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const callee = isEntityName(node.expression) ? textOf(node.expression) : "";
  const mapsItems = callee === "Array.from" && node.arguments.length > 1;
  if (NORMALIZING.functions.test(callee) && !mapsItems) return node.arguments;
  const method = accessOf(node.expression);
  if (!method) return undefined;
  const isCopy = method.name === "slice" && node.arguments.length === 0;
  return isCopy || NORMALIZING.methods.test(method.name) ? [method.object] : undefined;
}

/** The origin of a variable, of a property of `this`, or of a key of either. */
function ofReference(node: ts.Node, environment: Environment): Origin | undefined {
  if (isReference(node)) return environment.variables.get(ts.idText(node)) ?? CONSTANT;
  const access = accessOf(node);
  if (!access) return undefined;
  if (isThis(access.object)) {
    const untouched: Origin = { passage: "stored", inputs: [{ property: access.name }] };
    return environment.properties.get(access.name) ?? untouched;
  }
  const object = unwrap(access.object);
  const isSimple = ts.isIdentifier(object) || propertyOfThis(object) !== undefined;
  return isSimple ? memberOf(ofReference(object, environment) ?? CONSTANT, access.name) : undefined;
}

/** Every input that the code mentions. */
export function inputsIn(root: ts.Node, environment: Environment): Input[] {
  const inputs: Input[] = [];
  walk(root, (node) => {
    const origin = ofReference(node, environment);
    if (origin) inputs.push(...origin.inputs);
    return !origin;
  });
  return distinct(inputs);
}

/** What a target inside a pattern gets, as in `({ name: this.name } = values)`. */
export function partFor(target: ts.Node, whole: Origin): Origin {
  const holder = isAssignment(target.parent) ? target.parent : target;
  const key = ts.isPropertyAssignment(holder.parent) ? nameOf(holder.parent.name) : undefined;
  if (key === undefined) return { passage: "transformed", inputs: whole.inputs };
  return holder === target ? memberOf(whole, key) : orElse(memberOf(whole, key), CONSTANT);
}

export function originOf(expression: ts.Expression, environment: Environment): Origin {
  const node = unwrap(expression);
  const of = (part: ts.Expression): Origin => originOf(part, environment);
  const reference = ofReference(node, environment);
  if (reference) return reference;
  if (isAssignment(node)) return of(node.right);
  if (ts.isBinaryExpression(node) && /^(\?\?|\|\|)=?$/.test(operatorOf(node))) {
    return orElse(of(node.left), of(node.right));
  }
  if (ts.isConditionalExpression(node)) {
    const chosen = ofChoice(
      of(node.whenTrue),
      of(node.whenFalse),
      inputsIn(node.condition, environment),
    );
    if (!hasNoInput(chosen)) return chosen;
  }
  if (isNegation(node) && isNegation(node.operand)) {
    return { ...atLeast("normalized", of(node.operand.operand)), isFilled: true };
  }
  if (ts.isObjectLiteralExpression(node)) return ofObjectLiteral(node, environment);
  if (ts.isCallExpression(node) && isObjectAssign(node)) {
    return merged(node.arguments.map(of), new Map());
  }
  const [operand, ...others] =
    normalizedOperands(node)
      ?.map(of)
      .filter((origin) => !hasNoInput(origin)) ?? [];
  if (operand && others.length === 0) return atLeast("normalized", operand);
  return { passage: "transformed", inputs: inputsIn(node, environment) };
}
