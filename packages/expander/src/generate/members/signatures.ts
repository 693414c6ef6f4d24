import * as ts from "typescript";
import { declarationsOf, hasEntry, isStandIn } from "../../model/added-members.js";
import { findField, keysOf } from "../../model/target.js";
import { isVariableName } from "../../names.js";
import { isStatic } from "../../syntax/classes.js";
import { nameOf, textOf } from "../../syntax/nodes.js";
import { type Code, code, list, member, quote } from "../../text/code.js";
import { jsonSignatures } from "../json/index.js";
import { angled, hiddenNote, type GenerateContext } from "../context.js";
import { definitionType } from "../types/model.js";
import { setterParameters } from "../types/setters.js";
import { modelType, readyType, startedType } from "../types/states.js";

/** A method that a builder adds to its class, without its body. */
export interface AddedMethod {
  readonly purpose: "entry" | "definition" | "toBuilder" | "json";
  readonly name: string;
  /** The name, mapped to the user's text. */
  readonly label: Code;
  readonly isStatic: boolean;
  readonly access: string;
  readonly summary: string;
  readonly typeParameters: Code;
  readonly parameters: readonly {
    readonly name: string;
    readonly key: string;
    readonly declaration: Code;
  }[];
  readonly returns: Code;
}

export function definitionMethod({ stem }: GenerateContext): string {
  return `$builder${stem}`;
}

function entry(context: GenerateContext): AddedMethod {
  const { target, bw } = context;
  const { options, method, span, className } = target;
  const keys = keysOf(target, options.start);
  const lastRequired = keys.findLastIndex((key) => findField(target, key)?.required ?? true);
  const parameters = keys.map((key, index) => {
    const field = findField(target, key);
    const name =
      isVariableName(key) && key !== className && !key.includes("$") ? key : `argument${index + 1}`;
    const type = field
      ? setterParameters(field, context).first
      : code`${bw}.StartArgument<${modelType(context, "outer")}, ${quote(key)}>`;
    return { name, key, declaration: code`${name}${index > lastRequired && "?"}: ${type}` };
  });
  return {
    purpose: "entry",
    name: options.builderMethodName,
    label: member(options.builderMethodName, span, { role: "builder" }),
    isStatic: !method || isStatic(method),
    access: options.access,
    summary: method
      ? `Starts a builder for the arguments of \`${target.name}\`.`
      : `Starts a builder for \`${target.name}\`.`,
    typeParameters: context.declared(
      [],
      method
        ? context.typeParameters.filter(({ parent }) => ts.isMethodDeclaration(parent))
        : undefined,
      true,
    ),
    parameters,
    returns: startedType(context, "outer", keys),
  };
}

/** A factory's type parameter is the class's that stands in its place in the return type. */
function copyType(context: GenerateContext): Code {
  const { method, owner } = context.target;
  if (!method) return readyType(context, "outer");
  const returned = (method.type as ts.TypeReferenceNode | undefined)?.typeArguments ?? [];
  const args = context.typeParameters.map(({ name }) => {
    const index = returned.findIndex((type) => textOf(type) === ts.idText(name));
    return nameOf(owner.typeParameters?.[index]?.name) ?? "any";
  });
  return code`${context.outer("Builder")}${angled([...args, "never"])}`;
}

export function signaturesOf(context: GenerateContext): AddedMethod[] {
  const { options, span } = context.target;
  const isFree = (added: AddedMethod): boolean =>
    declarationsOf(context.target, added).every(isStandIn);
  const plain = { access: "public", typeParameters: undefined, parameters: [] };
  const toBuilder: AddedMethod = {
    ...plain,
    purpose: "toBuilder",
    name: "toBuilder",
    label: member("toBuilder", span, { role: "toBuilder" }),
    isStatic: false,
    summary: "Starts a builder that holds this instance's values.",
    returns: copyType(context),
  };
  const definition: AddedMethod = {
    ...plain,
    purpose: "definition",
    name: definitionMethod(context),
    label: definitionMethod(context),
    isStatic: true,
    summary: hiddenNote("Makes the builder's class on first use."),
    returns: definitionType(context),
  };
  return [
    ...(hasEntry(context.target) ? [entry(context)] : []),
    ...(options.toBuilder ? [toBuilder] : []),
    ...jsonSignatures(context).filter(isFree),
    definition,
  ];
}

export function declaration({ label, typeParameters, parameters, returns }: AddedMethod): Code {
  return code`${label}${typeParameters}(${list(parameters.map((parameter) => parameter.declaration))}): ${returns}`;
}

/**
 * Whether the method is assignable to a parent's without `compatibleOverload`. `$builder` is,
 * unless an ancestor's has that overload itself, as in what version 0.2.0 compiled.
 */
export function fitsInherited({ purpose }: AddedMethod, context: GenerateContext): boolean {
  const { ancestors, beyond } = context.model.ancestry.of(context.target.owner);
  const isAllSource = !beyond && !ancestors.some(({ isCompiled }) => isCompiled);
  return purpose === "definition" && isAllSource;
}

/**
 * An overload that cannot be called. It makes a subclass's method assignable to its parent's,
 * whatever that returns. The type parameter keeps the compiler from merging it with the real
 * overload when the method is called on a union of classes.
 */
export function compatibleOverload({ label }: AddedMethod): Code {
  return code`${label}<_Never>(this: never): never`;
}
