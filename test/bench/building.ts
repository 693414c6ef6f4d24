import assert from "node:assert/strict";
import { Project, TS6, tsconfig } from "../support/project";
import { CONTENDER_NAMES, instanceProgram, program, SHAPES } from "./contenders";
import { alternate, mean, must, table, times, verdict } from "./report";

export const PEERS = { name: "peers", packages: [...TS6.packages, "builder-pattern@2.2.0"] };

export function benchBuilding() {
  const cases = SHAPES.flatMap((shape) =>
    [6, 20].map((count) => ({ shape, count, id: `${SHAPES.indexOf(shape)}-${count}` })),
  );
  const project = new Project(PEERS, { "tsconfig.json": tsconfig({ strict: false }) });
  for (const { shape, count, id } of cases) {
    for (const name of CONTENDER_NAMES) {
      const text = program(name, shape, count);
      if (text) project.write({ [`src/${name}-${id}.ts`]: text });
    }
  }
  SHAPES.forEach((shape, index) =>
    project.write({ [`src/instance-${index}.ts`]: instanceProgram(shape) }),
  );
  must(project, "tspc");

  const rows = cases.map(({ shape, count, id }) => {
    const names = CONTENDER_NAMES.filter((name) => project.exists(`out/${name}-${id}.js`));
    // What the engine inlines differs from process to process and gives two distinct times, so a median would jump between them.
    const samples = alternate(
      15,
      names.map((name) => () => JSON.parse(must(project, "node", `out/${name}-${id}.js`))),
    );
    for (const [first] of samples) assert.deepEqual(first.sample, samples[0][0].sample);
    const time = Object.fromEntries(
      names.map((name, index) => [
        name,
        mean(samples[index].map(({ nanoseconds }) => nanoseconds)),
      ]),
    );
    const [toHand, faster] = [
      time.buildwright / time.hand,
      time["builder-pattern"] / time.buildwright,
    ];
    const peer = faster ? `${times(faster)} ${verdict(faster >= 15)}` : "cannot";
    return [
      shape,
      count,
      time.buildwright.toFixed(1),
      `${times(toHand)} ${verdict(toHand <= 1.25)}`,
      peer,
      times(time.buildwright / time.bare),
    ];
  });
  table(
    "A chain and build()",
    [
      "Class",
      "Fields",
      "ns",
      "To hand-written (at most 1.25x)",
      "Faster than builder-pattern (at least 15x)",
      "To a bare constructor",
    ],
    rows,
  );

  const instances = SHAPES.map((shape, index) => {
    const { bytes, sameMap } = JSON.parse(
      must(project, "node", "--expose-gc", "--allow-natives-syntax", `out/instance-${index}.js`),
    );
    return [shape, ...bytes, sameMap ? "yes" : "no", verdict(sameMap && bytes[0] <= bytes[1])];
  });
  table(
    "An instance of 20 fields",
    ["Class", "Bytes, built", "Bytes, from new", "Same hidden class", "Target"],
    instances,
  );
}
