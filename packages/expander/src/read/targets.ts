import * as ts from "typescript";
import { NO_COPIES } from "../model/copies.js";
import type { Declared } from "../model/field.js";
import type { Use } from "../model/file.js";
import type { Options } from "../model/options.js";
import type { Signature, Target } from "../model/target.js";
import { publicName } from "../names.js";
import { constructorOf, isPublic, isStatic, parametersOf, parentOf } from "../syntax/classes.js";
import { hasModifier, nameOf, spanOf } from "../syntax/nodes.js";
import { readOwnMethods, readValidators } from "./annotated-methods.js";
import { declareOptions } from "./constructor/options-object.js";
import { declareParameters } from "./constructor/parameters.js";
import { hasOverloads, readSignature } from "./constructor/signature.js";
import { withStorage } from "./constructor/storage.js";
import type { ReadContext } from "./context.js";
import { readAnswers, withKeptStorage } from "./copies/answers.js";
import { readOptions } from "./decorators/options.js";
import { checkNonFields, declareClassFields, valuedMembers } from "./members/class-fields.js";
import { readFields } from "./members/fields.js";
import { readIncludedKeys } from "./members/included.js";
import { overriddenBetween } from "./members/inherited.js";
import { declareProperty, isOnlyDeclared } from "./members/properties.js";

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
  const { optionsObject } = options;
  if (!optionsObject || !options.spans["optionsObject"] || signature?.options) return;
  const parameters = signature ? parametersOf(signature.node) : [];
  const example = parameters.map(({ name }) => nameOf(name)).find(Boolean) ?? "options";
  const needs =
    optionsObject === true ? "exactly one parameter" : `a parameter called "${optionsObject}"`;
  report("optionsObject", options.spans["optionsObject"]!, { what: `the ${what}`, needs, example });
}

export function readClass(owner: ts.ClassDeclaration, use: Use, context: ReadContext): Target {
  const className = nameOf(owner.name)!;
  const parent = parentOf(owner);
  const options = readOptions(use, undefined, context);
  const constructor = constructorOf(owner);
  const signature = constructor && readSignature(constructor, options, context);
  checkSignature(signature, `constructor of ${className}`, options, use, context);

  const declared = declareClassFields(owner, signature, options, context);
  const { answers, options: forFields } = readAnswers(owner, options, declared, context);
  const ignored = checkNonFields(owner, declared, context);
  const fields = readFields(declared, forFields, owner, className, context).map((field) =>
    withKeptStorage(field, answers, signature),
  );
  const unused = owner.members
    .filter(isOnlyDeclared)
    .filter((node) => !declared.some(({ nodes }) => nodes.includes(node)));
  const narrowing = parent ? unused.filter(({ type }) => type).map(declareProperty) : [];
  const settled = [...valuedMembers(owner, signature), ...declared.map(({ name }) => name)]
    .filter((name) => !name.startsWith("#"))
    .map(publicName)
    .filter((key) => !fields.some((field) => field.key === key));
  return {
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
    settled: parent ? [...new Set(settled)] : [],
    overridden: overriddenBetween(owner, context),
    narrowed: readFields(narrowing, { ...options, fields: [] }, owner, className, context),
    answers,
    copies: NO_COPIES,
    onlyDeclared: unused.filter((node) => !ignored.has(node)),
    ownMethods: readOwnMethods(owner, context),
    validators: readValidators(owner, context),
    json: undefined,
  };
}

/**
 * Without a written return type, the result is had through `typeof`, which cannot reach every
 * method.
 */
function hasUnnameableResult(method: ts.MethodDeclaration): boolean {
  if (method.type) return false;
  if (ts.isPrivateIdentifier(method.name)) return true;
  return method.typeParameters !== undefined && !(isStatic(method) && isPublic(method));
}

function declareMethodFields(
  signature: Signature,
  options: Options,
  name: string,
  context: ReadContext,
): Declared[] {
  const keys = readIncludedKeys(signature, options, name, context);
  const parameters = declareParameters(signature, context).map((parameter) =>
    withStorage(parameter, signature, () => false, context),
  );
  const fields = signature.options
    ? [...declareOptions(signature, [], keys, context), ...parameters]
    : parameters;
  return options.toBuilder ? fields : fields.map((field) => ({ ...field, property: undefined }));
}

export function readMethod(method: ts.MethodDeclaration, use: Use, context: ReadContext): Target {
  const owner = method.parent as ts.ClassDeclaration;
  const className = nameOf(owner.name)!;
  const name = `${className}.${nameOf(method.name)}`;
  const options = readOptions(use, method, context);
  const signature = readSignature(method, options, context);
  checkSignature(signature, `method ${name}`, options, use, context);
  if (hasUnnameableResult(method)) {
    context.report("unknownType", spanOf(method.name), { what: `what ${name} returns` });
  }

  const declared = declareMethodFields(signature, options, name, context);
  const { answers, options: forFields } = options.toBuilder
    ? readAnswers(owner, options, declared, context)
    : { answers: [], options };
  const fields = readFields(declared, forFields, owner, name, context).map((field) =>
    withKeptStorage(field, answers, signature),
  );
  return {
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
    settled: [],
    overridden: [],
    narrowed: [],
    answers,
    copies: NO_COPIES,
    onlyDeclared: [],
    ownMethods: [],
    validators: [],
    json: undefined,
  };
}
