import { nameOf } from "../../syntax/nodes.js";
import { block, code, typeLiteral } from "../../text/code.js";
import { angled, fewestArguments, type GenerateContext } from "../context.js";
import type { Explained } from "./model.js";

/**
 * A static member cannot mention type parameters, so a generic class publishes ways to apply them
 * to its model.
 */
export function genericModel(context: GenerateContext): Explained[] {
  const { bw, target, typeParameters } = context;
  const names = typeParameters.map(({ name }) => nameOf(name)!);
  const inferred = angled(names.map((name) => `infer ${name}`));
  const model = context.local("Model");
  const args = context.local("Arguments");
  const counts = [...names.keys(), names.length].slice(fewestArguments(typeParameters));
  const byCount = typeLiteral(
    counts.map((count) => code`${`${count}`}: ${model}${angled(names.slice(0, count))}`),
  );
  const byIndex = typeLiteral(names.map((name, index) => `${index}?: [${name}]`));
  const forInstance = code`${target.className}${inferred} ? ${model}${context.args()}`;
  return [
    ["The type arguments, by position.", code`interface ${args}${context.declared()} ${byIndex}`],
    [
      "Gives the model for a subclass's type arguments.",
      block(
        `interface ${context.local("Generic")} extends ${bw}.GenericModel`,
        `owner: typeof ${target.className};`,
        code`model: this["self"] extends ${forInstance} : ${bw}.NoModel;`,
        code`byCount: this["self"] extends ${args}${inferred} ? ${byCount} : unknown;`,
      ),
    ],
  ];
}
