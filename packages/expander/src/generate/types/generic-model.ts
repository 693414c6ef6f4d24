import { nameOf } from "../../syntax/nodes.js";
import { block, type Code, code, typeLiteral } from "../../text/code.js";
import { angled, fewestArguments, type Subject } from "../subject.js";

/** A static member cannot mention type parameters, so a generic class publishes ways to apply them to its model. */
export function genericModel(subject: Subject): Code[] {
  const { bw, target, typeParameters } = subject;
  const names = typeParameters.map(({ name }) => nameOf(name)!);
  const inferred = angled(names.map((name) => `infer ${name}`));
  const models = [...names.keys(), names.length]
    .slice(fewestArguments(typeParameters))
    .map((count) => code`${`${count}`}: ${subject.local("Model")}${angled(names.slice(0, count))}`);
  return [
    code`interface ${subject.local("Arguments")}${subject.declared()} ${typeLiteral(names.map((name, index) => `${index}?: [${name}]`))}`,
    block(
      `interface ${subject.local("Generic")} extends ${bw}.GenericModel`,
      `owner: typeof ${target.className};`,
      code`model: this["self"] extends ${target.className}${inferred} ? ${subject.local("Model")}${subject.args()} : ${bw}.NoModel;`,
      code`byCount: this["self"] extends ${subject.local("Arguments")}${inferred} ? ${typeLiteral(models)} : unknown;`,
    ),
  ];
}
