// The types of the methods that `@Builder.Method` gives a builder.
import * as ts from "typescript";
import { declarationsOf } from "../../model/added-members.js";
import type { OwnMethod } from "../../model/target.js";
import { isPublic, localAncestors } from "../../syntax/classes.js";
import { referencesIn } from "../../syntax/expressions.js";
import { hasModifier, nameOf, spanOf, textOf } from "../../syntax/nodes.js";
import {
  at,
  block,
  type Code,
  code,
  doc,
  isEmpty,
  key,
  lines,
  member,
  quote,
  typeLiteral,
} from "../../text/code.js";
import { angled, type GenerateContext } from "../context.js";
import { modelType } from "./states.js";

/** The type arguments for a method's type parameters `Missing` and `Given`. */
type State = ReadonlyMap<string, string>;

/** The state of the builder that the method is called on. */
const CALLER: State = new Map([
  ["Missing", 'this["$missing"]'],
  ["Given", 'this["$given"]'],
]);

/** A state that no new builder has, which shows whether the method returns a new one. */
const UNKNOWN: State = new Map([
  ["Missing", "never"],
  ["Given", "string"],
]);

/**
 * The getter through which types reach a method that is not public. Declaration files keep its
 * type.
 */
export function aliasOf({ name }: OwnMethod): string {
  return `$method$${name}`;
}

/**
 * The name under which a method that overrides a parent's is declared. It takes the subclass's
 * builder, so under its own name the compiler would refuse it as an override.
 */
export function overridingName(
  { node, name }: OwnMethod,
  { target, model }: GenerateContext,
): string | undefined {
  const isInherited = (owner: ts.ClassDeclaration): boolean =>
    declarationsOf({ ...target, owner }, { name, isStatic: true }).length > 0;
  const overrides =
    hasModifier(node, ts.SyntaxKind.OverrideKeyword) ||
    localAncestors(target.owner, model.scopes).some(isInherited);
  return overrides && isPublic(node) ? `$${target.className}$${name}` : undefined;
}

function standsFor(
  { name }: ts.TypeParameterDeclaration,
  context: GenerateContext,
  state: State = CALLER,
): string | undefined {
  const text = ts.idText(name);
  const isOfClass = context.typeParameters.some((other) => nameOf(other.name) === text);
  return isOfClass ? text : state.get(text);
}

function typeArgument(
  parameter: ts.TypeParameterDeclaration,
  context: GenerateContext,
  state: State,
): Code {
  const meaning = standsFor(parameter, context, state);
  const { constraint, name } = parameter;
  if (meaning === undefined) return ts.idText(name);
  const ofClass = context.typeParameters.find(
    (other) => nameOf(other.name) === meaning,
  )?.constraint;
  const isMet = !constraint || (ofClass !== undefined && textOf(ofClass) === textOf(constraint));
  return isMet ? meaning : code`${meaning} & (${context.copy(constraint)})`;
}

/** The static method's type, with its type parameters filled in. */
function staticType(method: OwnMethod, context: GenerateContext, state: State): Code {
  const { target, destination } = context;
  const { node, name } = method;
  const args = angled(
    (node.typeParameters ?? []).map((parameter) => typeArgument(parameter, context, state)),
  );
  const body = destination.hasAliases && overridingName(method, context);
  if (body) return code`typeof ${target.className}.${body}${args}`;
  if (isPublic(node)) return code`typeof ${target.className}.${name}${args}`;
  if (destination.hasAliases) return code`typeof ${target.className}.${aliasOf(method)}${args}`;
  if (!ts.isPrivateIdentifier(node.name) && !args) {
    return `(typeof ${target.className})[${quote(name)}]`;
  }
  destination.giveUp(`the method "${name}"`, undefined, target, {
    reason: "it is not public",
    fix: "Make it public",
  });
  return "((builder: any, ...args: any[]) => any)";
}

function signature(method: OwnMethod, context: GenerateContext): Code {
  const { bw } = context;
  const { node, name } = method;
  const own = (node.typeParameters ?? []).filter(
    (parameter) => standsFor(parameter, context) === undefined,
  );
  const isReachable =
    own.every(context.destination.canCopy) && (isPublic(node) || context.destination.hasAliases);
  const type = staticType(method, context, CALLER);
  const label = member(name, spanOf(node.name), { role: "method" });
  const result = code`${bw}.Outcome<this, ${modelType(context, "local")}, ${bw}.Returned<${type}>, ${staticType(method, context, UNKNOWN)}>`;
  const typeParameters = isReachable && context.declared([], own, true);
  return at(
    spanOf(node.name),
    lines(
      doc(method.doc),
      code`${label}${typeParameters}(...args: ${bw}.AfterBuilder<${type}>): ${result};`,
    ),
  );
}

/**
 * The fields that must be set before the method can be called. Nothing when it takes any builder.
 */
function neededFields({ builder: { type }, node }: OwnMethod, context: GenerateContext): Code {
  const { bw, destination } = context;
  const model = modelType(context, "local");
  const allowing = (allowed: Code): Code => code`${bw}.Without<${model}["required"], ${allowed}>`;
  if (!ts.isTypeReferenceNode(type!)) return undefined;
  if (!ts.isQualifiedName(type.typeName)) {
    const isPlainAlias = !type.typeArguments && destination.canCopy(type);
    return (
      isPlainAlias && allowing(code`${bw}.MissingIn<${context.copy(type)}, ${model}["build"]>`)
    );
  }
  let allowed = type.typeArguments?.[context.typeParameters.length];
  const parameter = node.typeParameters?.find(
    ({ name }) => allowed && nameOf(name) === textOf(allowed),
  );
  if (parameter) allowed = parameter.constraint;
  // A builder that lacks nothing may be built, so in a subclass that one's fields are needed too.
  if (allowed?.kind === ts.SyntaxKind.NeverKeyword) return "string";
  const mentionsParameter = node.typeParameters?.some(
    ({ name }) => allowed && referencesIn(allowed).has(ts.idText(name)),
  );
  return (
    allowed && !mentionsParameter && destination.canCopy(allowed) && allowing(context.copy(allowed))
  );
}

export function methodsDeclaration(context: GenerateContext): Code {
  const { ownMethods } = context.target;
  if (ownMethods.length === 0) return undefined;
  const heading = code`interface ${context.local("Methods")}${context.declared()} extends ${context.bw}.MethodState`;
  return block(heading, ...ownMethods.map((method) => signature(method, context)));
}

/** The members of `$Model` that describe the methods. */
export function methodMembers(context: GenerateContext): Record<string, Code> {
  const { ownMethods } = context.target;
  if (ownMethods.length === 0) return {};
  const needs = ownMethods.map((method) => {
    const fields = neededFields(method, context);
    return fields && code`${key(method.name)}: ${fields}`;
  });
  return {
    methods: code`${context.local("Methods")}${context.args()}`,
    needs: !isEmpty(needs) && typeLiteral(needs),
  };
}
