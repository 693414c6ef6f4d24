import * as ts from "typescript";
import type { Field } from "../../model/field.js";
import type { Target } from "../../model/target.js";
import { isReference } from "../../syntax/expressions.js";
import { contains } from "../../syntax/nodes.js";
import { block, type Code, code, doc, lines, member, quote } from "../../text/code.js";
import { hiddenNote, type GenerateContext } from "../context.js";
import { resultType } from "./field-types.js";
import { isChain } from "./rules.js";
import { setterSignatures } from "./setters.js";
import { builderType, defaultState, modelType, receiverParameter } from "./states.js";

/** Past this many characters of names, the compiler would cut `MissingFields<...>` short. */
const SHORT_LIST = 80;

function buildName({ target: { options, span, method, name } }: GenerateContext, rest: Code): Code {
  const summary = method
    ? `Calls \`${name}\` with the arguments that have been set.`
    : `Makes a new \`${name}\`.`;
  return lines(doc(`${summary} It can be called once every required field is set.`), [
    member(options.buildMethodName, span, { role: "build" }),
    rest,
  ]);
}

/** `Missing` or `Given`, unless that would hide a type that the fields may name. */
function stateName(wanted: string, context: GenerateContext): string {
  const { target, model } = context;
  const belongsToOtherMethod = (reference: ts.Node): boolean => {
    const [declaration] = model.scopes.lookUp(wanted, reference);
    const method = declaration?.parent;
    return method !== undefined && ts.isMethodDeclaration(method) && method !== target.method;
  };
  const isHidden = (node: ts.Node): boolean =>
    isReference(node) && ts.idText(node) === wanted && !belongsToOtherMethod(node);
  if (!model.file.identifiers.has(wanted)) return wanted;
  const isDeclared = model.scopes.lookUp(wanted, target.method ?? target.owner).length > 0;
  return isDeclared || contains(target.owner, isHidden) ? context.fresh(wanted) : wanted;
}

function mayHaveGenericMethods({ ownMethods, parent }: Target): boolean {
  return parent !== undefined || ownMethods.some(({ node }) => node.typeParameters !== undefined);
}

/** The comment, name and type parameters of the builder's type. */
export function builderHeading(
  context: GenerateContext,
  keyword: string,
  name: string,
  naming: "local" | "outer",
): { heading: Code; state: string[] } {
  const { target } = context;
  const state = (isChain(target) ? ["Missing", "Given"] : ["Missing"]).map((wanted) =>
    stateName(wanted, context),
  );
  const defaults = defaultState(context, naming);
  const summary = `The builder of \`${target.name}\`. \`${state[0]}\` is the required fields that are not set yet; \`never\` is ready to build.`;
  // The variance is written out for a class with its own methods. To measure it, the checker would
  // need a method's return type while it is still inferring that type.
  const isAnnotated = target.ownMethods.length > 0 && naming === "local";
  const stateVariance = target.options.staged ? "in out " : "out ";
  const more = state.map(
    (parameter, index) => code`${isAnnotated && stateVariance}${parameter} = ${defaults[index]}`,
  );
  const parameters = context.declared(
    [...more, ...receiverParameter(context)],
    undefined,
    false,
    isAnnotated ? "in out " : "",
  );
  return {
    heading: lines(
      doc(summary),
      isAnnotated &&
        mayHaveGenericMethods(target) &&
        "// @ts-ignore: a method may use the state in any way",
      code`${keyword} ${member(name, target.span, { role: "type" })}${parameters}`,
    ),
    state,
  };
}

function plainInterface(context: GenerateContext, modifier: string): Code {
  const { bw, target } = context;
  const { heading, state } = builderHeading(
    context,
    `${modifier}interface`,
    context.local("Builder"),
    "local",
  );
  const missing = state[0]!;
  const model = modelType(context, "local");
  const afterSetting = ({ required, requiredBy, key }: Field): Code => {
    if (!required && !requiredBy) return "this";
    // `Missing & (the other names)` would be cheaper to check. But a generic preset could then not
    // be declared to return `Builder<Exclude<Missing, ...>>`.
    return builderType(context, "local", [`${missing} extends ${quote(key)} ? never : ${missing}`]);
  };
  const required = target.fields.filter((field) => field.required);
  const isLong = required.map(({ key }) => key).join(", ").length >= SHORT_LIST;
  const refusal = isLong
    ? code`${bw}.ManyMissingFields<${model}["order"], ${missing}>`
    : `${bw}.MissingFields<${missing}>`;
  return block(
    code`${heading} extends ${bw}.BuilderHelpers<${model}, ${missing}>`,
    ...target.fields.map((field) => setterSignatures(field, context, afterSetting(field))),
    buildName(
      context,
      code`: [${missing}] extends [never] ? () => ${resultType(context)} : ${refusal};`,
    ),
  );
}

/** The type that users hold, and what it is computed from. */
export function builderDeclarations(context: GenerateContext, modifier: string): Code[] {
  const { bw, target } = context;
  if (!isChain(target)) return [plainInterface(context, modifier)];
  const { heading, state } = builderHeading(
    context,
    `${modifier}type`,
    context.local("Builder"),
    "local",
  );
  return [
    code`${heading} = ${bw}.Chain<${modelType(context, "local")}, ${state.join(", ")}>;`,
    doc(hiddenNote("The methods that `Builder` is computed from.")),
    block(
      code`${modifier}interface ${context.local("Setters")}${context.declared()}`,
      ...[...target.fields, ...target.narrowed].map((field) =>
        setterSignatures(field, context, "void"),
      ),
      buildName(context, "(): void;"),
    ),
  ];
}
