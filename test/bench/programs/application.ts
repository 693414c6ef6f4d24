// An application in which one file in ten has a class with a builder, and the others use one.
import { range } from "../support/sampling";
import { IMPORT, model } from "./models";

const hasModel = (index: number) => index % 10 === 0;

function service(index: number): string {
  const modelIndex = index - (index % 10);
  const name = `Model${modelIndex}`;
  return `import { ${name} } from "./file${modelIndex}.js";
export interface Row${index} { id: number; label: string; model?: ${name} }
export class Service${index} {
  private readonly rows = new Map<number, Row${index}>();
  add(id: number, label: string): Row${index} {
    const model = ${name}.builder()
      .field0(id).field1(label).field2(2).field3("3").field4(4).field5("5").build();
    const row = { id, label, model };
    this.rows.set(id, row);
    return row;
  }
  async find(prefix: string): Promise<string[]> {
    return [...this.rows.values()]
      .filter((row) => row.label.startsWith(prefix))
      .map((row) => \`\${row.id}: \${row.label}\`)
      .sort();
  }
}
`;
}

export function application(count: number): Record<string, string> {
  const source = (index: number) =>
    hasModel(index) ? IMPORT + model(`Model${index}`) : service(index);
  return Object.fromEntries(range(count).map((index) => [`src/file${index}.ts`, source(index)]));
}

/** A module beside the application's that loads them all, and prints what each service builds. */
export function entryPoint(count: number): string {
  const services = range(count).filter((index) => !hasModel(index));
  const imports = services.map((index) => `import { Service${index} } from "./file${index}.js";`);
  const rows = services.map((index) => `new Service${index}().add(${index}, "row"),`);
  return `${imports.join("\n")}
console.log(JSON.stringify([
  ${rows.join("\n  ")}
]));
`;
}

/** A Jest test of the service in a file. */
export function serviceTest(index: number): string {
  return `import { Service${index} } from "./file${index}.js";
test("adds a row and finds it", async () => {
  const service = new Service${index}();
  const { model } = service.add(${index}, "row");
  expect(model).toEqual({
    field0: ${index}, field1: "row", field2: 2, field3: "3", field4: 4, field5: "5",
  });
  expect(await service.find("r")).toEqual(["${index}: row"]);
});
`;
}
