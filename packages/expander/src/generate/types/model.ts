// `$Model` describes a builder to its helpers, to subclasses and to outer builders. Its members are
// those of `Model` in the run-time library.
import * as ts from "typescript";
import { type Field, isBare, isPassed, methodsOf } from "../../model/field.js";
import { demandedKeys, passesInherited, type Target } from "../../model/target.js";
import { hasModifier } from "../../syntax/nodes.js";
import {
  at,
  block,
  type Code,
  code,
  doc,
  isEmpty,
  join,
  key,
  lines,
  list,
  quote,
  typeLiteral,
  union,
} from "../../text/code.js";
import { fitted } from "../../text/layout.js";
import type { GenerateContext } from "../context.js";
import { fieldType, hiddenFields, resultType, valueType } from "./field-types.js";
import { genericModel } from "./generic-model.js";
import { mayHideUndefined } from "./hidden-undefined.js";
import { methodMembers, methodsDeclaration } from "./own-methods.js";
import { parentModel } from "./parent.js";
import { isChain, ruleTypes } from "./rules.js";
import { builderType, receiverParameter, requiredAmong } from "./states.js";

type Members = Record<string, Code>;

const quotedKeys = (fields: readonly Field[]): string[] => fields.map((field) => quote(field.key));
const someOf = (members: readonly Code[]): Code => join(members, " | ");

function isSpecial({ collection, nested, annotations }: Field): boolean {
  return (collection ?? nested ?? annotations.convert) !== undefined;
}

/** Whether the class's own type says what `$set` takes for the field. */
function isPlainProperty(field: Field): boolean {
  const { assigned, isPublic, key, property, collection, option } = field;
  return (
    assigned !== undefined && isPublic && property === key && !collection && option === undefined
  );
}

function fieldMember(field: Field, type: Code): Code {
  // `stripInternal` may remove the type along with the field.
  const tag = field.doc?.includes("@internal") && doc("@internal");
  return at(field.span, lines(tag, code`${key(field.key)}: ${type};`));
}

function valuesType(context: GenerateContext): Code {
  const members = context.target.fields.map((field) => {
    const orNull = field.collection && field.admits.null && " | null";
    return fieldMember(field, [valueType(field, context), orNull]);
  });
  return block("", ...members);
}

function keysType({ fields }: Target): Code {
  const members = fields.flatMap((field) =>
    methodsOf(field).map(({ name }) => `${key(name)}: ${quote(field.key)}`),
  );
  return fitted("{ ", members, ";", " }");
}

/**
 * What the class itself declares. A member is left out when it is empty, or when the run-time
 * library's types can work it out.
 */
function ownMembers(context: GenerateContext): Members {
  const { target, bw } = context;
  const { fields, signature, method, options } = target;
  const passed = fields.filter(isPassed);
  const collections = fields.filter(({ collection }) => collection);
  const properties = fields
    .flatMap(({ property }) => property ?? [])
    .filter((name) => !name.startsWith("#"));
  const hasOtherProperties = fields.some(({ property, key }) => property !== key);
  const hasOtherNames = fields.some(
    ({ setter, key, collection }) => collection || setter.name !== key,
  );
  return {
    order: code`[${list(quotedKeys(fields))}]`,
    required: someOf(requiredAmong(fields, context)),
    bare: someOf(quotedKeys(fields.filter(isBare))),
    passed: someOf(quotedKeys(passed)),
    unstored: someOf(quotedKeys(passed.filter(({ property }) => !property))),
    properties: hasOtherProperties && union(properties.map(quote)),
    constructing: signature && !method && `typeof ${target.className}`,
    special: someOf(fields.filter(isSpecial).map(({ setter }) => quote(setter.name))),
    adders: someOf(
      collections.flatMap(({ collection, setter }) => [
        quote(collection!.adder.name),
        quote(setter.name),
      ]),
    ),
    clearers: someOf(collections.map(({ collection }) => quote(collection!.clearer.name))),
    rules: someOf(ruleTypes(target, bw)),
    build: options.buildMethodName !== "build" && quote(options.buildMethodName),
    values: !fields.every(isPlainProperty) && valuesType(context),
    keys: hasOtherNames && keysType(target),
  };
}

/**
 * The members that a model leaves out when they are empty. A subclass does not repeat its
 * ancestors' either: the run-time library's types look those up.
 */
function occasionalMembers(context: GenerateContext): Members {
  const { fields, options } = context.target;
  const collections = fields
    .filter(({ collection }) => collection)
    .map((field) => fieldMember(field, fieldType(field, context)));
  return {
    hidden: hiddenFields(context),
    collections: collections.length > 0 && block("", ...collections),
    retired: someOf(
      fields.filter(({ retired }) => retired).map(({ setter }) => quote(setter.name)),
    ),
    skipsUndefined: someOf(quotedKeys(fields.filter((field) => mayHideUndefined(field, context)))),
    unchecked: options.check === "runtime" && "true",
    ...methodMembers(context),
  };
}

function plainMembers(context: GenerateContext): Members {
  const own = ownMembers(context);
  return {
    builder: builderType(context, "local", ['this["missing"]']),
    ...own,
    required: union([own["required"]]),
  };
}

/** Whether a subclass's field is written as one that it declares again would be. */
function mayRedeclare(field: Field): boolean {
  const overrides = field.nodes.some((node) => hasModifier(node, ts.SyntaxKind.OverrideKeyword));
  return overrides || field.hasDefault || isPassed(field);
}

/** Whether the field may be an inherited nested one, declared again with a narrower class. */
function mayNarrow(field: Field): boolean {
  const [source] = field.types;
  const namesType = source?.kind === "written" && ts.isTypeReferenceNode(source.node);
  return namesType && !isSpecial(field) && mayRedeclare(field);
}

function narrowedTypes(context: GenerateContext): Code {
  const { narrowed, fields } = context.target;
  const types = [...narrowed, ...fields.filter(mayNarrow)]
    .filter(({ doc }) => !doc?.includes("@internal"))
    .map((field) => code`${key(field.key)}: ${fieldType(field, context)}`);
  return types.length > 0 && typeLiteral(types);
}

/** What a subclass does to the fields that it inherits. */
function changesToInherited(context: GenerateContext): Members {
  const { target } = context;
  const { fields, signature, settled } = target;
  const redeclared = fields.filter(mayRedeclare).flatMap(methodsOf);
  return {
    settles: someOf(settled.map(quote)),
    replaces: signature && quote(passesInherited(signature) ? "unstored" : "passed"),
    demands: someOf(demandedKeys(target).map(quote)),
    redeclares: someOf(redeclared.map(({ name }) => quote(name))),
    narrows: narrowedTypes(context),
  };
}

function declarationsOf(members: Members): Code[] {
  return Object.entries(members)
    .filter(([, type]) => !isEmpty(type))
    .map(([name, type]) => code`${name}: ${type}`);
}

/** `DerivedModel` in the run-time library works out the other members from these. */
function chainMembers(context: GenerateContext): Members {
  const { parent } = context.target;
  const additions = {
    ...ownMembers(context),
    setters: code`${context.local("Setters")}${context.args()}`,
    ...(parent && changesToInherited(context)),
  };
  return {
    builder: builderType(context, "local", ['this["missing"]', 'this["given"]']),
    parent: parentModel(context),
    adds: fitted("{ ", declarationsOf(additions), ";", " }"),
  };
}

/** A declaration, and what it is for. */
export type Explained = readonly [purpose: string, declaration: Code];

export function modelDeclarations(context: GenerateContext): Explained[] {
  const { bw, target, typeParameters } = context;
  const members = {
    result: resultType(context),
    ...(isChain(target) ? chainMembers(context) : plainMembers(context)),
    fresh: target.isAbstract && "never",
    ...occasionalMembers(context),
  };
  const name = code`${context.local("Model")}${context.declared(receiverParameter(context))}`;
  const heading = code`interface ${name} extends ${bw}.${isChain(target) ? "DerivedModel" : "State"}`;
  const isGenericClass = !target.method && typeParameters.length > 0;
  return [
    ["The methods that have `Builder.Method`.", methodsDeclaration(context)],
    [
      "What helpers and subclasses need to know.",
      block(heading, ...declarationsOf(members).map((member) => [member, ";"])),
    ],
    ...(isGenericClass ? genericModel(context) : []),
  ];
}

/** What `$builder()` returns. */
export function definitionType(context: GenerateContext): string {
  const { bw, target, typeParameters } = context;
  if (target.method) return `${bw}.Definition`;
  const model = context.outer(typeParameters.length > 0 ? "Generic" : "Model");
  return `${bw}.${target.parent ? "SubclassDefinition" : "Definition"}<${model}>`;
}

/** The model or one of its members as static code writes it, with `any` for type parameters. */
export function erasedModel(context: GenerateContext, member?: "parent" | "settled"): Code {
  return code`${context.outer("Model")}${context.args([], true)}${member && `["${member}"]`}`;
}
