import { Project } from "../support/project";
import { PEERS } from "./building";
import { must, range, table, verdict } from "./report";

const FIELDS = range(10).map((index) => ({
  name: `field${index}`,
  type: index % 2 ? "string" : "number",
  value: index % 2 ? '"s"' : "1",
  isRequired: index < 6,
}));

/** Three chains that set every field, each in another order. */
const ORDERS = [
  FIELDS,
  FIELDS.toReversed(),
  [...FIELDS.filter((_, index) => index % 2), ...FIELDS.filter((_, index) => index % 2 === 0)],
];

const body = FIELDS.map(
  ({ name, type, isRequired }) => `  ${name}${isRequired ? "!" : "?"}: ${type};`,
).join("\n");

export function classWithChains(
  name: string,
  decorator = "@Builder ",
  start = `${name}.builder()`,
) {
  const chains = ORDERS.map(
    (order) => `${start}${order.map(({ name, value }) => `.${name}(${value})`).join("")}.build()`,
  );
  return `${decorator}export class ${name} {\n${body}\n}\nexport const all${name}: ${name}[] = [\n  ${chains.join(",\n  ")},\n];\n`;
}

function instantiations(header: string, each: (name: string) => string) {
  const project = new Project(PEERS, {
    "src/all.ts": `${header}\n${range(500)
      .map((index) => each(`C${index}`))
      .join("")}`,
  });
  return Number(
    /Instantiations:\s+(\d+)/.exec(must(project, "tspc", "--noEmit", "--extendedDiagnostics"))![1],
  );
}

export function benchTypes() {
  // The checker reuses its work between classes whose fields have the same names, so both extremes are measured.
  const namings = {
    "the same in every class": (text: string) => text,
    "different in every class": (text: string, name: string) =>
      text.replaceAll("field", `of${name}_`),
  };
  const rows = Object.entries(namings).map(([label, rename]) => {
    const ours = instantiations('import { Builder } from "buildwright";', (name) =>
      rename(classWithChains(name), name),
    );
    const peer = instantiations('import { StrictBuilder } from "builder-pattern";', (name) =>
      rename(classWithChains(name, "", `StrictBuilder<${name}>()`), name),
    );
    return [
      label,
      `${ours.toLocaleString("en")} ${verdict(ours <= 100_000)}`,
      peer.toLocaleString("en"),
    ];
  });
  table(
    "Instantiations for 500 classes with 10 fields and three chains each",
    ["Field names", "Buildwright (at most 100,000)", "builder-pattern's StrictBuilder"],
    rows,
  );
}
