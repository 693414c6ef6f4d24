import { nameOf } from "../../syntax/nodes.js";
import { block, type Code, code, typeLiteral } from "../../text/code.js";
import { angled, fewestArguments, type Subject } from "../context.js";

/**
 * A static member cannot mention type parameters, so a generic class publishes ways to apply them
 * to its model.
 */
export function genericModel(subject: Subject): Code[] {
  const { bw, target, typeParameters } = subject;
  const names = typeParameters.map(({ name }) => nameOf(name)!);
  const inferred = angled(names.map((name) => `infer ${name}`));
  const model = subject.local("Model");
  const args = subject.local("Arguments");
  const counts = [...names.keys(), names.length].slice(fewestArguments(typeParameters));
  const byCount = typeLiteral(
    counts.map((count) => code`${`${count}`}: ${model}${angled(names.slice(0, count))}`),
  );
  const byIndex = typeLiteral(names.map((name, index) => `${index}?: [${name}]`));
  const forInstance = code`${target.className}${inferred} ? ${model}${subject.args()}`;
  return [
    code`interface ${args}${subject.declared()} ${byIndex}`,
    block(
      `interface ${subject.local("Generic")} extends ${bw}.GenericModel`,
      `owner: typeof ${target.className};`,
      code`model: this["self"] extends ${forInstance} : ${bw}.NoModel;`,
      code`byCount: this["self"] extends ${args}${inferred} ? ${byCount} : unknown;`,
    ),
  ];
}
