import { gzipSync } from "node:zlib";
import { PLUGIN, Project, type Toolchain, tsconfig } from "../../support/project";
import { annotated, ENTITIES } from "../programs/entities";
import { timeCalls } from "../support/calls";
import { outputOf } from "../support/commands";
import { mapValues } from "../support/sampling";
import { counted, type Part, ratio, type Row, type Table, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

/** typia 12 is the last that ts-patch runs. */
const JSON_PEERS: Toolchain = {
  name: "json-peers",
  packages: [
    ...PEERS.packages.filter((name) => !/jest|swc|tsx/.test(name)),
    "arktype@2.2.10",
    "typia@12.2.1",
  ],
};

/** Each program in timed/json, with its label. */
const READERS = {
  buildwright: "fromJSON",
  "by-hand": "A bare reader by hand",
  typia: "typia's createAssertClone",
  zod: "zod's parse",
  arktype: "ArkType's assert",
  "class-validator": "class-transformer with class-validator",
};

async function reading(project: Project, rounds: number): Promise<Table> {
  const timeOn = (order: string) =>
    timeCalls(
      project,
      rounds,
      mapValues(READERS, (_, name) => [`out/json/${name}.js`, order]),
    );
  const plain = await timeOn("plain");
  const dated = await timeOn("dated");
  const rows = Object.entries(READERS).map(([name, label]): Row => [
    label,
    ...[plain, dated].flatMap((times) => [
      whole(times[name]),
      ratio(times[name], times.buildwright),
    ]),
  ]);
  return {
    name: "json",
    title: "Reading a nested order",
    heading: ["Reader", "Without a date, ns", "To fromJSON", "With a date, ns", "To fromJSON"],
    rows,
    sampling: `Means of ${counted(rounds, "process")}`,
  };
}

async function writing(project: Project, rounds: number): Promise<Table> {
  const { generated, hand } = await timeCalls(project, rounds, {
    generated: ["out/json/writing.js", "generated"],
    hand: ["out/json/writing.js", "hand"],
  });
  return {
    name: "json-writing",
    title: "Writing a nested order with JSON.stringify",
    heading: ["Generated toJSON, ns", "Hand-written, ns", "Ratio"],
    rows: [[whole(generated), whole(hand), ratio(generated, hand)]],
    sampling: `Means of ${counted(rounds, "process")}`,
  };
}

const BUNDLE = `import buildwright from "buildwright/esbuild";
import { build } from "esbuild";
const entryPoints = ["src/first.ts", "src/all.ts"];
await build({ entryPoints, outdir: "out", bundle: true, minify: true, format: "esm", target: "es2022", plugins: [buildwright()] });`;

function sizeRow(json: string): Row {
  const lines = ENTITIES.map(({ name }) => `export { ${name} } from "./${name}.js";`);
  const project = new Project(JSON_PEERS, {
    "bundle.js": BUNDLE,
    "src/first.ts": lines[0],
    "src/all.ts": lines.join("\n"),
  });
  for (const entity of ENTITIES) {
    const source = annotated(entity).replace("@Builder", `@Builder({ json: ${json} })`);
    project.write({ [`src/${entity.name}.ts`]: source });
  }
  outputOf(project, "node", "bundle.js");
  const [first, all] = ["first", "all"].map(
    (name) => gzipSync(project.read(`out/${name}.js`)).length,
  );
  return [`json: ${json}`, whole(first), whole((all - first) / (ENTITIES.length - 1))];
}

export const benchJson: Part = async (scaled) => {
  // class-validator has no standard decorators. Like the others, typia is to refuse NaN.
  const plugins = [PLUGIN, { transform: "typia/lib/transform", finite: true }];
  const project = new Project(JSON_PEERS, {
    "tsconfig.json": tsconfig({ experimentalDecorators: true, plugins }),
  });
  for (const name of ["timing.ts", "json"]) project.copy(`test/bench/timed/${name}`, `src/${name}`);
  outputOf(project, "tspc");

  const size: Table = {
    name: "json-size",
    title: "Bytes in a bundle, minified and gzipped, for classes of 10 fields",
    heading: ["Option", "The first class", "Each further class"],
    rows: ["true", "{ write: true }"].map(sizeRow),
  };
  return [await reading(project, scaled(5)), await writing(project, scaled(5)), size];
};
