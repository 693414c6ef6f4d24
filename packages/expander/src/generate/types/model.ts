import { methodsOf } from "../../check/setters.js";
import type { Field } from "../../model.js";
import { nameOf } from "../../syntax.js";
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
  union,
} from "../../text/code.js";
import { angled, fewestArguments, type Site } from "../site.js";
import { buildName } from "./builder.js";
import { resultType, valueType } from "./field-types.js";
import { parentModel } from "./parent.js";
import { isChain, ruleTypes } from "./rules.js";
import { readyType, requiredAmong, startedType } from "./states.js";

const keysOf = (fields: readonly Field[]): string[] => fields.map((field) => quote(field.key));
const isSpecial = ({ collection, nested, annotations }: Field): boolean =>
  (collection ?? nested ?? annotations.convert) !== undefined;
const object = (members: Code[]): Code =>
  isEmpty(members) ? "{}" : code`{ ${join(members, "; ")} }`;

/** The inherited fields that the class's constructor and its other members take away. */
function droppedType(site: Site, parent: Code): Code {
  const { signature, settles, fields } = site.target;
  const replaced =
    signature && code`${parent}[${signature.takes === "options" ? '"unstored"' : '"passed"'}]`;
  return union([
    ...settles.map(quote),
    replaced && fields.length > 0
      ? code`${site.bw}.Without<${replaced}, ${union(keysOf(fields))}>`
      : replaced,
  ]);
}

/**
 * `$Model` describes the builder to subclasses and outer builders. A subclass spells each member out, and does not
 * leave that to a generic type, so that the checker's work does not nest with the depth of the hierarchy.
 */
export function modelDeclarations(site: Site): Code[] {
  const { bw, target } = site;
  const { fields, options, signature, isAbstract } = target;
  const [parent, dropped] = ["Parent", "Dropped"].map(
    (name) => target.parent && code`${site.local(name)}${site.args()}`,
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
        code`${key(field.key)}: ${valueType(field, site)}${field.collection && field.admits.null && " | null"};`,
      ),
    );
  });
  const keys = fields.flatMap((field) =>
    methodsOf(field).map(({ name }) => `${key(name)}: ${quote(field.key)}`),
  );
  const special = fields.filter(isSpecial).map(({ setter }) => quote(setter.name));
  const setters = code`${site.local("Setters")}${site.args()}`;
  const kept = special.length > 0 ? less("special", union(special)) : inherited("special");
  const members: Record<string, Code> = {
    result: resultType(site),
    build: quote(options.buildMethodName),
    fresh: isAbstract ? "never" : startedType(site, "local", []),
    required: union([
      less("required", union([dropped, ...keysOf(fields)])),
      ...requiredAmong(fields, site),
    ]),
    order: code`[${list([parent && code`...${inherited("order")}`, ...keysOf(fields)])}]`,
    passed: union([!signature && inherited("passed"), ...keysOf(passed)]),
    unstored: union([
      !signature && inherited("unstored"),
      ...keysOf(passed.filter(({ property }) => !property)),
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
    setters: isChain(target)
      ? parent
        ? code`${inherited("setters")} & ${bw}.Omitting<${setters}, ${kept}>`
        : setters
      : readyType(site, "local"),
    keys: merged(
      "keys",
      object(keys),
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
    ...(isChain(target) && {
      finish: block("", buildName(site, "(): void;")),
      missing: "unknown",
      given: "unknown",
      builder: code`${site.local("Builder")}${site.args(['this["missing"]', 'this["given"]'])}`,
    }),
  };
  return [
    parent && code`type ${site.local("Parent")}${site.declared()} = ${parentModel(site)};`,
    parent && code`type ${site.local("Dropped")}${site.declared()} = ${droppedType(site, parent)};`,
    block(
      code`interface ${site.local("Model")}${site.declared()}`,
      ...Object.entries(members).map(([name, type]) => code`${name}: ${type};`),
    ),
    ...(!target.method && site.typeParameters.length > 0 ? genericModel(site) : []),
  ];
}

/** A static member cannot mention type parameters, so a generic class publishes ways to apply them to its model. */
function genericModel(site: Site): Code[] {
  const { bw, target, typeParameters } = site;
  const names = typeParameters.map(({ name }) => nameOf(name)!);
  const inferred = angled(names.map((name) => `infer ${name}`));
  const models = [...names.keys(), names.length]
    .slice(fewestArguments(typeParameters))
    .map((count) => code`${`${count}`}: ${site.local("Model")}${angled(names.slice(0, count))}`);
  return [
    code`interface ${site.local("Arguments")}${site.declared()} ${object(names.map((name, index) => `${index}?: [${name}]`))}`,
    block(
      `interface ${site.local("Generic")} extends ${bw}.GenericModel`,
      `owner: typeof ${target.className};`,
      code`model: this["self"] extends ${target.className}${inferred} ? ${site.local("Model")}${site.args()} : ${bw}.NoModel;`,
      code`byCount: this["self"] extends ${site.local("Arguments")}${inferred} ? ${object(models)} : unknown;`,
    ),
  ];
}

/** What `$builder()` returns. */
export function definitionType(site: Site): string {
  return `${site.bw}.Definition${site.target.method ? "" : `<${site.outer(site.typeParameters.length > 0 ? "Generic" : "Model")}>`}`;
}
