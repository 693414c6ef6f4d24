import * as ts from "typescript";
import type { Use } from "../model/file.js";
import type { Options } from "../model/options.js";
import type { Signature, Target } from "../model/target.js";
import { publicName } from "../names.js";
import { parametersOf, parentOf } from "../syntax/classes.js";
import { hasModifier, nameOf, spanOf } from "../syntax/nodes.js";
import { readAssignments } from "./constructor/assignments.js";
import { declareOptions } from "./constructor/options-object.js";
import { declareParameters, hasOverloads, readSignature } from "./constructor/parameters.js";
import type { ReadContext } from "./context.js";
import { readOptions } from "./decorators/options.js";
import { readJson } from "./json/index.js";
import { declareClassFields } from "./members/class-fields.js";
import { readFields } from "./members/fields.js";
import { declareProperty, isNarrowing } from "./members/properties.js";

function checkSignature(
  signature: Signature | undefined,
  what: string,
  options: Options,
  use: Use,
  { report }: ReadContext,
): void {
  if (signature && hasOverloads(signature.node)) {
    report("overloads", use.span, { what: `The ${what}` });
  }
  if (options.optionsObject && signature?.takes !== "options") {
    report("optionsObject", options.spans["optionsObject"]!, { what: `the ${what}` });
  }
}

function readValidators(owner: ts.ClassDeclaration, { take, report }: ReadContext): string[] {
  return owner.members.flatMap((member) => {
    const name = nameOf(member.name);
    if (
      !ts.isMethodDeclaration(member) ||
      name === undefined ||
      hasModifier(member, ts.SyntaxKind.StaticKeyword) ||
      member.asteriskToken
    ) {
      return [];
    }
    if (
      parametersOf(member).some(
        (parameter) =>
          !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken,
      )
    ) {
      return [];
    }
    const [use] = take(member, ({ kind }) => kind === "Validate");
    if (use?.args?.length) {
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    }
    if (use && hasModifier(member, ts.SyntaxKind.AsyncKeyword)) {
      report("asynchronous", use.span, { what: `The method "${name}"` });
    }
    return use ? [name] : [];
  });
}

export function readClass(owner: ts.ClassDeclaration, use: Use, context: ReadContext): Target {
  const className = nameOf(owner.name)!;
  const options = readOptions(use, false, context);
  const constructor = owner.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const signature = constructor && readSignature(constructor, options.optionsObject, context);
  checkSignature(signature, `constructor of ${className}`, options, use, context);
  const { declared, valued } = declareClassFields(owner, signature, context);
  const fields = readFields(declared, options, className, context);
  const keys = new Set(fields.map(({ key }) => key));
  const parent = parentOf(owner);
  // With an options object, an inherited field is passed to this constructor, which may then assign it.
  const candidates =
    signature?.takes === "options"
      ? valued.filter((name) => owner.members.some((member) => nameOf(member.name) === name))
      : valued;
  const settled = [...candidates, ...declared.map(({ name }) => name)]
    .filter((name) => !name.startsWith("#"))
    .map(publicName);
  const target = {
    owner,
    className,
    method: undefined,
    name: className,
    span: use.span,
    decorator: use,
    options,
    fields,
    signature,
    parent,
    isAbstract: hasModifier(owner, ts.SyntaxKind.AbstractKeyword),
    decided: parent ? [...new Set(settled)].filter((key) => !keys.has(key)) : [],
    narrowed: parent
      ? readFields(
          owner.members.filter(isNarrowing).map(declareProperty),
          { ...options, fields: [] },
          className,
          context,
        )
      : [],
    validators: readValidators(owner, context),
  };
  return { ...target, json: readJson(target, context) };
}

export function readMethod(method: ts.MethodDeclaration, use: Use, context: ReadContext): Target {
  const owner = method.parent as ts.ClassDeclaration;
  const className = nameOf(owner.name)!;
  const name = `${className}.${nameOf(method.name)}`;
  const options = readOptions(use, true, context);
  const signature = readSignature(method, options.optionsObject, context);
  checkSignature(signature, `method ${name}`, options, use, context);
  const isPublicStatic =
    hasModifier(method, ts.SyntaxKind.StaticKeyword) &&
    !hasModifier(method, ts.SyntaxKind.PrivateKeyword) &&
    !hasModifier(method, ts.SyntaxKind.ProtectedKeyword);
  if (
    !method.type &&
    (ts.isPrivateIdentifier(method.name) || (method.typeParameters && !isPublicStatic))
  ) {
    context.report("unknownType", spanOf(method.name), { what: `what ${name} returns` });
  }
  const declared =
    signature.takes === "options"
      ? declareOptions(signature, [], readAssignments(undefined), context)
      : declareParameters(signature, context);
  const fields = readFields(declared, options, name, context);
  const target = {
    owner,
    className,
    method,
    name,
    span: use.span,
    decorator: use,
    options,
    fields,
    signature,
    parent: undefined,
    isAbstract: false,
    decided: [],
    narrowed: [],
    validators: [],
  };
  return { ...target, json: readJson(target, context) };
}
