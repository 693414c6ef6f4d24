import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { Project } from "../../support/project";
import { annotated, chain, ENTITIES, type Entity, handWritten } from "../programs/entities";
import { outputOf } from "../support/commands";
import { type Row, ratio, type Table, whole } from "../support/tables";
import { PEERS } from "../support/toolchains";

const BUNDLE = `import buildwright from "buildwright/esbuild";
import { build } from "esbuild";
await build({
  entryPoints: ["src/first.ts", "src/all.ts"],
  outdir: "out",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  plugins: [buildwright()],
});`;

/** The chains stay outside the bundle, so that only classes and builders are counted. */
const USE = `import { ${ENTITIES.map(({ name }) => name).join(", ")} } from "./out/all.js";
console.log(JSON.stringify([${ENTITIES.map(chain).join(", ")}]));`;

interface Bundles {
  first: string;
  all: string;
  /** What the bundled builders build. */
  built: unknown;
}

function bundle(source: (entity: Entity) => string): Bundles {
  const lines = ENTITIES.map(({ name }) => `export { ${name} } from "./${name}.js";`);
  const project = new Project(PEERS, {
    "bundle.js": BUNDLE,
    "use.js": USE,
    "src/first.ts": lines[0],
    "src/all.ts": lines.join("\n"),
  });
  for (const entity of ENTITIES) project.write({ [`src/${entity.name}.ts`]: source(entity) });
  outputOf(project, "node", "bundle.js");
  return {
    first: project.read("out/first.js"),
    all: project.read("out/all.js"),
    built: JSON.parse(outputOf(project, "node", "use.js")),
  };
}

export function benchSize(): Table[] {
  const ours = bundle(annotated);
  const hand = bundle(handWritten);
  assert.deepEqual(ours.built, hand.built);

  const row = (label: string, bytes: (bundles: Bundles) => number): Row => [
    label,
    whole(bytes(ours)),
    whole(bytes(hand)),
    ratio(bytes(ours), bytes(hand)),
  ];
  const rows = (form: string, bytes: (text: string) => number): Row[] => [
    row(`The first class, ${form}`, ({ first }) => bytes(first)),
    row(
      `Each further class, ${form}`,
      ({ first, all }) => (bytes(all) - bytes(first)) / (ENTITIES.length - 1),
    ),
  ];
  return [
    {
      name: "size",
      title: "Bytes in a bundle, for classes of 10 fields",
      heading: ["Bytes", "Buildwright", "Hand-written", "Ratio"],
      rows: [
        ...rows("minified", (text) => Buffer.byteLength(text)),
        ...rows("minified and gzipped", (text) => gzipSync(text).length),
      ],
    },
  ];
}
