import { Project } from "../../support/project";
import { weighedProgram } from "../programs/chains";
import { SHAPES } from "../programs/chains/fields";
import { outputOf } from "../support/commands";
import { type Part, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

const NODE = ["node", "--expose-gc", "--allow-natives-syntax"];

export const benchMemory: Part = () => {
  const project = new Project(PEERS);
  for (const [index, shape] of SHAPES.entries()) {
    project.write({ [`src/${index}.ts`]: weighedProgram(shape, 20) });
  }
  outputOf(project, "tspc", "--noCheck");

  const rows = SHAPES.map((shape, index) => {
    const { built, plain, isSameMap } = JSON.parse(outputOf(project, ...NODE, `out/${index}.js`));
    return [shape, whole(built), whole(plain), isSameMap ? "yes" : "no"];
  });
  return [
    {
      name: "memory",
      title: "An instance of 20 fields",
      heading: ["Class", "Built, bytes", "From new, bytes", "Same hidden class"],
      rows,
    },
  ];
};
