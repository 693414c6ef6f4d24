// Classes that take their setters and their JSON checks from the type of a props object. The forms
// differ in where that type is declared, and how.
import { range } from "../support/sampling";
import { IMPORT } from "./models";

export type Form = "local" | "imported" | "zod" | "platform";

const written = (index: number, host = "string") => `export interface Props${index} {
  name: string;
  role: "admin" | "guest";
  site?: { host: ${host}; paths: string[] };
}
`;

const inferred = (index: number) => `import { z } from "zod";
export const props${index} = z.object({
  name: z.string().min(1),
  role: z.enum(["admin", "guest"]),
  site: z.object({ host: z.string(), paths: z.array(z.string()) }).optional(),
});
export type Props${index} = z.infer<typeof props${index}>;
`;

const PROPS: Record<Form, (index: number) => string> = {
  local: written,
  imported: written,
  zod: inferred,
  // Both the DOM's types and Node's declare `URL`.
  platform: (index) => written(index, 'URL["host"]'),
};

function user(index: number, form: Form): string {
  const imported = `import type { Props${index} } from "./props/index.js";\n`;
  return `${IMPORT}${form === "local" ? written(index) : imported}
@Builder({ optionsObject: true, json: true })
export class User${index} {
  readonly label: string;
  constructor(props: Props${index}) {
    this.label = props.role + " " + props.name;
  }
}
`;
}

/** Loads the classes one by one. It prints how long each took, and what each builds and refuses. */
const main = (count: number) => `const times: number[] = [];
const results: unknown[] = [];
for (let index = 0; index < ${count}; index++) {
  const start = performance.now();
  const User = (await import(\`./user\${index}.js\`))[\`User\${index}\`];
  times.push(performance.now() - start);
  results.push(User.builder().name("Ada").role("admin").build().label);
  results.push(User.tryFromJSON({ name: "Ada", role: "owner" }).ok);
}
console.log(JSON.stringify({ times, results }));
`;

/** Except in the local form, each type has a file of its own, and comes through a barrel. */
export function classesWithProps(count: number, form: Form): Record<string, string> {
  const files: Record<string, string> = { "src/main.ts": main(count) };
  for (const index of range(count)) files[`src/user${index}.ts`] = user(index, form);
  if (form === "local") return files;
  for (const index of range(count)) files[`src/props/user${index}.ts`] = PROPS[form](index);
  const barrel = range(count).map((index) => `export type * from "./user${index}.js";\n`);
  return { ...files, "src/props/index.ts": barrel.join("") };
}
