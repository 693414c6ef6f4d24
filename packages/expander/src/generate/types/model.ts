import { type Field, isBare, methodsOf } from "../../model/field.js";
import { demandedKeys, passesInherited } from "../../model/target.js";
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
import type { Subject } from "../subject.js";
import { buildName } from "./builder.js";
import { hiddenFields, resultType, valueType } from "./field-types.js";
import { genericModel } from "./generic-model.js";
import { parentModel } from "./parent.js";
import { isChain, ruleTypes } from "./rules.js";
import { builderType, readyType, receiverParameter, requiredAmong, startedType } from "./states.js";

const quotedKeys = (fields: readonly Field[]): string[] => fields.map((field) => quote(field.key));
const isSpecial = ({ collection, nested, annotations }: Field): boolean =>
  (collection ?? nested ?? annotations.convert) !== undefined;
/** The inherited fields that the class's constructor and its other members take away. */
function droppedType(subject: Subject, parent: Code): Code {
  const { signature, decided, fields } = subject.target;
  const replaced =
    signature && code`${parent}[${passesInherited(signature) ? '"unstored"' : '"passed"'}]`;
  return union([
    ...decided.map(quote),
    replaced && fields.length > 0
      ? code`${subject.bw}.Without<${replaced}, ${union(quotedKeys(fields))}>`
      : replaced,
  ]);
}

/**
 * `$Model` describes the builder to subclasses and outer builders. A subclass spells each member out, and does not
 * leave that to a generic type, so that the checker's work does not nest with the depth of the hierarchy.
 */
export function modelDeclarations(subject: Subject): Code[] {
  const { bw, target } = subject;
  const { fields, options, signature, isAbstract } = target;
  const [parent, dropped] = ["Parent", "Dropped"].map(
    (name) => target.parent && code`${subject.local(name)}${subject.args()}`,
  );
  const inherited = (name: string): Code => parent && code`${parent}["${name}"]`;
  const less = (name: string, removed: Code): Code =>
    parent && code`${bw}.Without<${inherited(name)}, ${removed}>`;
  const droppedMethods = code`${bw}.MethodsOf<${inherited("keys")}, ${dropped}>`;
  const merged = (name: string, own: Code, removed: Code): Code =>
    parent ? code`${bw}.Omitting<${inherited(name)}, ${removed}> & ${own}` : own;

  const passed = fields.filter((field) => field.parameter ?? field.option);
  const collections = fields.flatMap(({ collection, setter }) =>
    collection ? [{ ...collection, setter }] : [],
  );
  const values = fields.map((field) => {
    // `stripInternal` may remove the type along with the field.
    const tag = field.doc?.includes("@internal") && doc("@internal");
    return at(
      field.span,
      lines(
        tag,
        code`${key(field.key)}: ${valueType(field, subject)}${field.collection && field.admits.null && " | null"};`,
      ),
    );
  });
  const keys = fields.flatMap((field) =>
    methodsOf(field).map(({ name }) => `${key(name)}: ${quote(field.key)}`),
  );
  const special = fields.filter(isSpecial).map(({ setter }) => quote(setter.name));
  const setters = code`${subject.local("Setters")}${subject.args()}`;
  const kept = special.length > 0 ? less("special", union(special)) : inherited("special");
  const allSetters = parent
    ? code`${inherited("setters")} & ${bw}.Omitting<${setters}, ${kept}>`
    : setters;
  const demanded = demandedKeys(target).map(quote);
  const inheritedBare = code`${bw}.BareOf<${parent}>`;
  const members: Record<string, Code> = {
    result: resultType(subject),
    build: quote(options.buildMethodName),
    fresh: isAbstract ? "never" : startedType(subject, "local", []),
    required: union([
      less("required", union([dropped, ...quotedKeys(fields)])),
      ...requiredAmong(fields, subject),
      demanded.length > 0 && code`(${inheritedBare} & (${union(demanded)}))`,
    ]),
    bare: join(
      [
        parent &&
          code`${bw}.Without<${inheritedBare}, ${union([dropped, ...quotedKeys(fields), ...demanded])}>`,
        ...quotedKeys(fields.filter(isBare)),
      ],
      " | ",
    ),
    hidden: join([parent && code`${bw}.HiddenOf<${parent}>`, hiddenFields(subject)], " | "),
    order: code`[${list([parent && code`...${inherited("order")}`, ...quotedKeys(fields)])}]`,
    passed: union([!signature && inherited("passed"), ...quotedKeys(passed)]),
    unstored: union([
      !signature && inherited("unstored"),
      ...quotedKeys(passed.filter(({ property }) => !property)),
    ]),
    properties: union([
      inherited("properties"),
      ...fields.map(
        ({ property }) => property !== undefined && !property.startsWith("#") && quote(property),
      ),
    ]),
    constructing:
      signature && !target.method
        ? `typeof ${target.className}`
        : (inherited("constructing") ?? "never"),
    values: merged("values", block("", ...values), dropped),
    // Of two signatures for one setter the later one, the subclass's, is used.
    setters: isChain(target) ? allSetters : readyType(subject, "local"),
    keys: merged(
      "keys",
      typeLiteral(keys),
      union([droppedMethods, ...fields.flatMap(methodsOf).map(({ name }) => quote(name))]),
    ),
    special: union([inherited("special"), ...special]),
    adders: union([
      inherited("adders"),
      ...collections.flatMap(({ adder, setter }) => [quote(adder.name), quote(setter.name)]),
    ]),
    clearers: union([
      inherited("clearers"),
      ...collections.map(({ clearer }) => quote(clearer.name)),
    ]),
    rules: union([
      parent && code`${bw}.RulesWithout<${inherited("rules")}, ${dropped}>`,
      ...ruleTypes(target, bw),
    ]),
    ...(options.json && { json: "true" }),
    ...(isChain(target) && {
      finish: block("", buildName(subject, "(): void;")),
      missing: "unknown",
      given: "unknown",
      builder: builderType(subject, "local", ['this["missing"]', 'this["given"]']),
    }),
  };
  return [
    parent && code`type ${subject.local("Parent")}${subject.declared()} = ${parentModel(subject)};`,
    parent &&
      code`type ${subject.local("Dropped")}${subject.declared()} = ${droppedType(subject, parent)};`,
    block(
      code`interface ${subject.local("Model")}${subject.declared(receiverParameter(subject))}`,
      ...Object.entries(members).map(([name, type]) => !isEmpty(type) && code`${name}: ${type};`),
    ),
    ...(!target.method && subject.typeParameters.length > 0 ? genericModel(subject) : []),
  ];
}

/** What `$builder()` returns. */
export function definitionType(subject: Subject): string {
  return `${subject.bw}.Definition${subject.target.method ? "" : `<${subject.outer(subject.typeParameters.length > 0 ? "Generic" : "Model")}>`}`;
}
