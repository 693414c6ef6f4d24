import type { GroupKind } from "../../model/options.js";
import { demandedKeys, keysOf, passesInherited } from "../../model/target.js";
import { type Code, code, dot, list, quote } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { copyEntries } from "../copies.js";
import { fieldDetails, fieldTable } from "./field-table.js";
import { array, entries, object, objectRows, type Properties } from "./literals.js";

function ruleEntries(context: GenerateContext): Properties {
  const { target } = context;
  const { staged, setOnce, persistent, freeze, groups } = target.options;
  const groupsOf = (kind: GroupKind): Code =>
    array(
      groups
        .filter((group) => group.kind === kind)
        .map(({ fields }) => code`[${list(keysOf(target, fields).map(quote))}]`),
    );
  const validators = target.validators.map((name) =>
    object({
      name: !name.startsWith("#") && quote(name),
      run: code`(self: ${context.self(true)}) => self${dot(name)}()`,
    }),
  );
  return {
    staged,
    setOnce,
    persistent,
    freeze,
    oneOf: groupsOf("oneOf"),
    anyOf: groupsOf("anyOf"),
    allOrNone: groupsOf("allOrNone"),
    validators: array(validators),
  };
}

export function description(context: GenerateContext): Code {
  const { bw, target } = context;
  const { options, fields, method, signature, settled } = target;
  const rules = ruleEntries(context);
  const hasRules = entries(rules).length > 0;
  const hasFieldRules = fields.some(
    ({ nested, annotations: { nonNull, checks, after } }) =>
      nested || nonNull || checks.length > 0 || after.length > 0,
  );
  const properties = entries({
    build: options.buildMethodName !== "build" && quote(options.buildMethodName),
    isMethod: method !== undefined,
    constructs:
      signature && !method && quote(passesInherited(signature) ? "options" : "parameters"),
    settles: array(settled.map(quote)),
    demands: array(demandedKeys(target).map(quote)),
    ...copyEntries(context),
    methods: array(target.ownMethods.map(({ name }) => quote(name))),
    ...(target.parent ? fieldTable(context) : fieldDetails(context)),
    collections:
      !target.parent && fields.some(({ collection }) => collection) && `${bw}.collections`,
    rules: hasRules && object(rules),
    enforce: (hasRules || hasFieldRules) && `${bw}.enforce`,
  });
  return properties.length > 0 && objectRows(properties);
}
