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
import type { GenerateContext } from "../context.js";
import { buildName } from "./builder.js";
import { fieldType, hiddenFields, resultType, valueType } from "./field-types.js";
import { genericModel } from "./generic-model.js";
import { mayHideUndefined } from "./hidden-undefined.js";
import { methodMembers, methodsDeclaration } from "./own-methods.js";
import { parentModel } from "./parent.js";
import { isChain, ruleTypes } from "./rules.js";
import { builderType, receiverParameter, requiredAmong, startedType } from "./states.js";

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
  return typeLiteral(
    fields.flatMap((field) =>
      methodsOf(field).map(({ name }) => `${key(name)}: ${quote(field.key)}`),
    ),
  );
}

/** The model's union members, with only what this class adds to each. Any may be empty. */
function ownUnions(context: GenerateContext): Members {
  const { target, bw } = context;
  const { fields, signature, method } = target;
  const passed = fields.filter(isPassed);
  const collections = fields.filter(({ collection }) => collection);
  const properties = fields
    .flatMap(({ property }) => property ?? [])
    .filter((name) => !name.startsWith("#"));
  return {
    required: someOf(requiredAmong(fields, context)),
    bare: someOf(quotedKeys(fields.filter(isBare))),
    passed: someOf(quotedKeys(passed)),
    unstored: someOf(quotedKeys(passed.filter(({ property }) => !property))),
    properties: someOf(properties.map(quote)),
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

/** A plain builder's model leaves out whatever `Complete` in the run-time library works out. */
function plainMembers(context: GenerateContext): Members {
  const { target } = context;
  const { fields, options, isAbstract } = target;
  const own = ownUnions(context);
  const hasOtherNames = fields.some(
    ({ setter, key, collection }) => collection || setter.name !== key,
  );
  return {
    result: resultType(context),
    builder: builderType(context, "local", ['this["missing"]']),
    order: code`[${list(quotedKeys(fields))}]`,
    ...own,
    required: union([own["required"]]),
    properties: fields.some(({ property, key }) => property !== key) && union([own["properties"]]),
    build: options.buildMethodName !== "build" && quote(options.buildMethodName),
    fresh: isAbstract && "never",
    values: !fields.every(isPlainProperty) && valuesType(context),
    keys: hasOtherNames && keysType(target),
  };
}

function rootMembers(context: GenerateContext): Members {
  const unions = Object.entries(ownUnions(context)).map(([name, type]) => [name, union([type])]);
  return {
    ...Object.fromEntries(unions),
    order: code`[${list(quotedKeys(context.target.fields))}]`,
    values: valuesType(context),
    setters: localType("Setters", context),
    keys: keysType(context.target),
  };
}

function localType(name: string, context: GenerateContext): Code {
  return code`${context.local(name)}${context.args()}`;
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

/** The inherited setters that take a nested callback, for the fields that the class narrows. */
function narrowedSetters(context: GenerateContext): Code {
  const { bw, target } = context;
  const types = [...target.narrowed, ...target.fields.filter(mayNarrow)]
    .filter(({ doc }) => !doc?.includes("@internal"))
    .map((field) => code`${key(field.key)}: ${fieldType(field, context)}`);
  const parent = localType("Parent", context);
  return types.length > 0 && code` & ${bw}.NarrowedSetters<${parent}, ${typeLiteral(types)}>`;
}

/**
 * A subclass's model spells out each member. With a generic type to merge them, the checker's work
 * would nest as deep as the hierarchy.
 */
function subclassMembers(context: GenerateContext): Members {
  const { bw, target } = context;
  const { fields, signature } = target;
  const own = ownUnions(context);
  const parent = localType("Parent", context);
  const settled = localType("Settled", context);
  const inherited = (name: string): Code => code`${parent}["${name}"]`;
  const added = (name: string): Code => union([inherited(name), own[name]]);
  const without = (whole: Code, ...removed: Code[]): Code =>
    isEmpty(removed) ? whole : code`${bw}.Without<${whole}, ${union(removed)}>`;
  const omitting = (whole: Code, ...removed: Code[]): Code =>
    code`${bw}.Omitting<${whole}, ${union(removed)}>`;

  const demanded = demandedKeys(target).map(quote);
  const inheritedBare = code`${bw}.BareOf<${parent}>`;
  const nowRequired = demanded.length > 0 && code`(${inheritedBare} & (${union(demanded)}))`;
  const settledMethods = code`${bw}.MethodsOf<${inherited("keys")}, ${settled}>`;
  const ownMethodNames = fields.flatMap(methodsOf).map(({ name }) => quote(name));
  const keptSetters = without(inherited("special"), own["special"]);
  // A redeclared field's old setter is left out, or its comment would still say "Required".
  const redeclared = fields.filter(mayRedeclare).flatMap(methodsOf);
  const replacedSetters = without(union(redeclared.map(({ name }) => quote(name))), keptSetters);
  const inheritedSetters =
    redeclared.length > 0 ? omitting(inherited("setters"), replacedSetters) : inherited("setters");
  return {
    parent,
    required: union([
      without(inherited("required"), settled, ...quotedKeys(fields)),
      own["required"],
      nowRequired,
    ]),
    bare: union([without(inheritedBare, settled, ...quotedKeys(fields), ...demanded), own["bare"]]),
    order: code`[${list([code`...${inherited("order")}`, ...quotedKeys(fields)])}]`,
    passed: signature ? union([own["passed"]]) : added("passed"),
    unstored: signature ? union([own["unstored"]]) : added("unstored"),
    properties: added("properties"),
    constructing: own["constructing"] || inherited("constructing"),
    values: code`${omitting(inherited("values"), settled)} & ${valuesType(context)}`,
    // Of two signatures for one setter the later one, the subclass's, is used.
    setters: code`${inheritedSetters} & ${omitting(localType("Setters", context), keptSetters)}${narrowedSetters(context)}`,
    keys: code`${omitting(inherited("keys"), settledMethods, ...ownMethodNames)} & ${keysType(target)}`,
    special: added("special"),
    adders: added("adders"),
    clearers: added("clearers"),
    rules: union([code`${bw}.RulesWithout<${inherited("rules")}, ${settled}>`, own["rules"]]),
  };
}

function chainMembers(context: GenerateContext): Members {
  const { options, isAbstract, parent } = context.target;
  return {
    result: resultType(context),
    build: quote(options.buildMethodName),
    fresh: isAbstract ? "never" : startedType(context, "local", []),
    ...(parent ? subclassMembers(context) : rootMembers(context)),
    finish: block("", buildName(context, "(): void;")),
    builder: builderType(context, "local", ['this["missing"]', 'this["given"]']),
  };
}

/** The inherited fields that the class settles, by its constructor or by its other members. */
function settledType(context: GenerateContext): Code {
  const { signature, settled, fields } = context.target;
  if (!signature) return union(settled.map(quote));
  const taken = passesInherited(signature) ? "unstored" : "passed";
  const replaced = code`${localType("Parent", context)}["${taken}"]`;
  const lost =
    fields.length > 0
      ? code`${context.bw}.Without<${replaced}, ${union(quotedKeys(fields))}>`
      : replaced;
  return union([...settled.map(quote), lost]);
}

export function modelDeclarations(context: GenerateContext): Code[] {
  const { bw, target, typeParameters } = context;
  const members = {
    ...(isChain(target) ? chainMembers(context) : plainMembers(context)),
    ...occasionalMembers(context),
  };
  const rows = Object.entries(members).map(
    ([name, type]) => !isEmpty(type) && code`${name}: ${type};`,
  );
  const heading = code`interface ${context.local("Model")}${context.declared(receiverParameter(context))} extends ${bw}.State`;
  const alias = (name: string, type: Code): Code =>
    code`type ${context.local(name)}${context.declared()} = ${type};`;
  const isGenericClass = !target.method && typeParameters.length > 0;
  return [
    target.parent && alias("Parent", parentModel(context)),
    target.parent && alias("Settled", settledType(context)),
    methodsDeclaration(context),
    block(heading, ...rows),
    ...(isGenericClass ? genericModel(context) : []),
  ];
}

/** What `$builder()` returns. */
export function definitionType(context: GenerateContext): string {
  const { bw, target, typeParameters } = context;
  if (target.method) return `${bw}.Definition`;
  return `${bw}.Definition<${context.outer(typeParameters.length > 0 ? "Generic" : "Model")}>`;
}
