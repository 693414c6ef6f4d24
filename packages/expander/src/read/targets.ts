import * as ts from "typescript";
import type { Options, Signature, Target } from "../model.js";
import { publicName } from "../names.js";
import { hasModifier, nameOf, spanOf } from "../syntax.js";
import { readAssignments } from "./assignments.js";
import { declareClassFields } from "./class-fields.js";
import type { ReadContext } from "./context.js";
import type { Use } from "./decorators.js";
import { readFields } from "./fields.js";
import { declareOptions } from "./options-object.js";
import { readOptions } from "./options.js";
import { declareParameters, hasOverloads, parametersOf, readSignature } from "./parameters.js";
import { declareProperty, isNarrowing } from "./properties.js";

function checkSignature(
  signature: Signature | undefined,
  what: string,
  options: Options,
  use: Use,
  { report }: ReadContext,
): void {
  if (signature && hasOverloads(signature.node))
    report("overloads", use.span, { what: `The ${what}` });
  if (options.optionsObject && signature?.takes !== "options")
    report("optionsObject", options.spans["optionsObject"]!, { what: `the ${what}` });
}

function readValidators(owner: ts.ClassDeclaration, { take, report }: ReadContext): string[] {
  return owner.members.flatMap((member) => {
    const name = nameOf(member.name);
    if (
      !ts.isMethodDeclaration(member) ||
      name === undefined ||
      hasModifier(member, ts.SyntaxKind.StaticKeyword) ||
      member.asteriskToken
    )
      return [];
    if (
      parametersOf(member).some(
        (parameter) =>
          !parameter.questionToken && !parameter.initializer && !parameter.dotDotDotToken,
      )
    )
      return [];
    const [use] = take(member, ({ kind }) => kind === "Validate");
    if (use?.args?.length)
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    if (use && hasModifier(member, ts.SyntaxKind.AsyncKeyword))
      report("asynchronous", use.span, { what: `The method "${name}"` });
    return use ? [name] : [];
  });
}

export function parentOf(owner: ts.ClassDeclaration): ts.ExpressionWithTypeArguments | undefined {
  const parent = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
  return parent?.expression.kind === ts.SyntaxKind.NullKeyword ? undefined : parent;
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
  return {
    owner,
    className,
    method: undefined,
    name: className,
    span: use.span,
    options,
    fields,
    signature,
    parent,
    isAbstract: hasModifier(owner, ts.SyntaxKind.AbstractKeyword),
    settles: parent ? [...new Set(settled)].filter((key) => !keys.has(key)) : [],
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
  return {
    owner,
    className,
    method,
    name,
    span: use.span,
    options,
    fields,
    signature,
    parent: undefined,
    isAbstract: false,
    settles: [],
    narrowed: [],
    validators: [],
  };
}
