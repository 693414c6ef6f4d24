import { block, type Code, code, doc, lines, member, quote } from "../../text/code.js";
import type { Subject } from "../subject.js";
import { hiddenFields, resultType } from "./field-types.js";
import { isChain } from "./rules.js";
import { setterSignatures } from "./setters.js";
import { builderType, defaultState, modelType, readyType, receiverParameter } from "./states.js";

/** Past this many characters of names, the compiler would cut `MissingFields<...>` short. */
const SHORT_LIST = 80;

export function buildName({ target: { options, span, method, name } }: Subject, rest: Code): Code {
  const summary = method
    ? `Calls \`${name}\` with the arguments that have been set.`
    : `Makes a new \`${name}\`.`;
  return lines(doc(`${summary} It can be called once every required field is set.`), [
    member(options.buildMethodName, span, { role: "build" }),
    rest,
  ]);
}

/** The comment, name and type parameters of the builder's type. */
export function builderHeading(
  subject: Subject,
  keyword: string,
  name: string,
  naming: "local" | "outer",
): { heading: Code; state: string[] } {
  const { target } = subject;
  const state = (isChain(target) ? ["Missing", "Given"] : ["Missing"]).map((wanted) =>
    subject.fresh(wanted),
  );
  const defaults = defaultState(subject, naming);
  const summary = `The builder of \`${target.name}\`. \`${state[0]}\` is the required fields that are not set yet; \`never\` is ready to build.`;
  const parameters = subject.declared([
    ...state.map((parameter, index) => code`${parameter} = ${defaults[index]}`),
    ...receiverParameter(subject),
  ]);
  return {
    heading: lines(
      doc(summary),
      code`${keyword} ${member(name, target.span, { role: "type" })}${parameters}`,
    ),
    state,
  };
}

function plainInterface(subject: Subject, modifier: string): Code {
  const { bw, target } = subject;
  const { heading, state } = builderHeading(
    subject,
    `${modifier}interface`,
    subject.local("Builder"),
    "local",
  );
  const missing = state[0]!;
  const lacking = (fields: Code): Code => builderType(subject, "local", [fields]);
  const required = target.fields.filter((field) => field.required);
  const isLong = required.map(({ key }) => key).join(", ").length >= SHORT_LIST;
  const refusal = isLong
    ? code`${bw}.ManyMissingFields<${modelType(subject, "local")}["order"], ${missing}>`
    : `${bw}.MissingFields<${missing}>`;
  const argument = subject.fresh("Values");
  const model = modelType(subject, "local");
  const hidden = hiddenFields(subject) && code`, ${model}["hidden"]`;
  const values = code`${model}["values"]${hidden}`;
  const afterSet = lacking(code`${bw}.StillMissing<${missing}, ${argument}, ${values}>`);
  return block(
    code`${heading} extends ${bw}.Helpers<${resultType(subject)}>`,
    ...target.fields.map((field) =>
      setterSignatures(
        field,
        subject,
        field.required || field.requiredBy
          ? lacking(`${bw}.Without<${missing}, ${quote(field.key)}>`)
          : "this",
      ),
    ),
    buildName(
      subject,
      code`: [${missing}] extends [never] ? () => ${resultType(subject)} : ${refusal};`,
    ),
    doc(
      "Sets the fields among the object's properties and ignores the others. A collection is replaced.",
    ),
    code`$set<${argument} extends ${bw}.Settable<${values}>>(values: ${argument}): ${argument} extends unknown ? ${afterSet} : never;`,
    doc("The same builder with run-time checks only, for filling it in statements and loops."),
    code`$unchecked(): ${readyType(subject, "local")};`,
  );
}

/** The type that users hold, and what it is computed from. */
export function builderDeclarations(subject: Subject, modifier: string): Code[] {
  const { bw, target } = subject;
  if (!isChain(target)) return [plainInterface(subject, modifier)];
  const { heading, state } = builderHeading(
    subject,
    `${modifier}type`,
    subject.local("Builder"),
    "local",
  );
  return [
    code`${heading} = ${bw}.Chain<${modelType(subject, "local")}, ${state.join(", ")}>;`,
    block(
      code`${modifier}interface ${subject.local("Setters")}${subject.declared()}`,
      ...[...target.fields, ...target.narrowed].map((field) =>
        setterSignatures(field, subject, "void"),
      ),
    ),
  ];
}
