import * as ts from "typescript";
import { isStatic } from "../../check/members.js";
import { findField } from "../../model.js";
import { isVariableName } from "../../names.js";
import { type Code, code, list, member, quote } from "../../text/code.js";
import type { Site } from "../site.js";
import { definitionType } from "../types/model.js";
import { keysOf } from "../types/rules.js";
import { setterParameters } from "../types/setters.js";
import { modelType, readyType, startedType } from "../types/states.js";

/** A method that a builder adds to its class, without its body. */
export interface Signature {
  readonly purpose: "entry" | "definition" | "toBuilder";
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

export function definitionMethod({ stem }: Site): string {
  return `$builder${stem}`;
}

function entry(site: Site): Signature {
  const { target, bw } = site;
  const { options, method, span, className } = target;
  const keys = keysOf(target, options.start);
  const lastRequired = keys.findLastIndex((key) => findField(target, key)?.required ?? true);
  const parameters = keys.map((key, index) => {
    const field = findField(target, key);
    const name =
      isVariableName(key) && key !== className && !key.includes("$") ? key : `argument${index + 1}`;
    const type = field
      ? setterParameters(field, site).first
      : code`${bw}.StartArgument<${modelType(site, "outer")}, ${quote(key)}>`;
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
    typeParameters: site.declared(
      [],
      method
        ? site.typeParameters.filter(({ parent }) => ts.isMethodDeclaration(parent))
        : undefined,
      true,
    ),
    parameters,
    returns: startedType(site, "outer", keys),
  };
}

export function signaturesOf(site: Site): Signature[] {
  const { options, isAbstract, span } = site.target;
  const plain = { access: "public", typeParameters: undefined, parameters: [] };
  const toBuilder: Signature = {
    ...plain,
    purpose: "toBuilder",
    name: "toBuilder",
    label: member("toBuilder", span, { role: "toBuilder" }),
    isStatic: false,
    summary: "Starts a builder that holds this instance's values.",
    returns: readyType(site, "outer"),
  };
  const definition: Signature = {
    ...plain,
    purpose: "definition",
    name: definitionMethod(site),
    label: definitionMethod(site),
    isStatic: true,
    summary: "For generated code.",
    returns: definitionType(site),
  };
  return [
    ...(options.builderMethodName !== "" && !isAbstract ? [entry(site)] : []),
    ...(options.toBuilder ? [toBuilder] : []),
    definition,
  ];
}

export function declaration({ label, typeParameters, parameters, returns }: Signature): Code {
  return code`${label}${typeParameters}(${list(parameters.map((parameter) => parameter.declaration))}): ${returns}`;
}

/** An overload that cannot be called. It makes a subclass's method assignable to its parent's, whatever that returns. */
export function compatibleOverload({ label }: Signature): Code {
  return code`${label}(this: never): never`;
}
