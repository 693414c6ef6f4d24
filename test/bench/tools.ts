import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { PLUGIN, Project, type Toolchain, TS6, TS7, tsconfig } from "../support/project";
import { TsServer } from "../support/tsserver";
import { alternate, median, must, range, table, times, verdict } from "./report";
import { classWithChains } from "./types";

const HEADER = 'import { Builder } from "buildwright";\n';

/** Writes the process's peak memory as it exits. */
const METER =
  'process.on("exit", () => require("node:fs").appendFileSync("peak", `${process.resourceUsage().maxRSS}\\n`));';

function service(index: number) {
  const model = `Model${index - (index % 10)}`;
  return `import { ${model} } from "./file${index - (index % 10)}.js";
export interface Row${index} { id: number; label: string; model?: ${model} }
export class Service${index} {
  private readonly rows = new Map<number, Row${index}>();
  add(id: number, label: string): Row${index} {
    const row = { id, label, model: ${model}.builder().field0(id).field1(label).field2(2).field3("3").field4(4).field5("5").build() };
    this.rows.set(id, row);
    return row;
  }
  async find(prefix: string): Promise<string[]> {
    return [...this.rows.values()].filter((row) => row.label.startsWith(prefix)).map((row) => \`\${row.id}: \${row.label}\`).sort();
  }
}
`;
}

/** One file in ten has a class with a builder; the others use one. */
function sources(count: number) {
  return Object.fromEntries(
    range(count).map((index) => [
      `src/file${index}.ts`,
      index % 10 ? service(index) : HEADER + classWithChains(`Model${index}`),
    ]),
  );
}

function project(toolchain: Toolchain, files: Record<string, string>, isExpanded = false) {
  const made = new Project(toolchain, {
    "meter.cjs": METER,
    "tsconfig.json": tsconfig({
      declaration: true,
      sourceMap: true,
      plugins: isExpanded ? [] : [PLUGIN],
    }),
  });
  const { expand } = createRequire(made.path("package.json"))(
    `${made.toolchain}/node_modules/buildwright/dist/tools/expander.cjs`,
  );
  return made.write(
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [
        name,
        (isExpanded && expand(name, text, { defineFields: true })?.text) || text,
      ]),
    ),
  );
}

function timed(made: Project, program: string, ...args: string[]) {
  return () => {
    made.write({ peak: "" });
    const start = performance.now();
    must(
      made,
      "node",
      "--require",
      "./meter.cjs",
      `${made.toolchain}/node_modules/.bin/${program}`,
      ...args,
    );
    return {
      seconds: (performance.now() - start) / 1000,
      megabytes: Math.max(...made.read("peak").split("\n").map(Number)) / 1024,
    };
  };
}

function compare(rounds: number, contenders: ReturnType<typeof timed>[]) {
  for (const warmUp of contenders) warmUp();
  return alternate(rounds, contenders).map((samples) => ({
    seconds: median(samples.map(({ seconds }) => seconds)),
    megabytes: median(samples.map(({ megabytes }) => megabytes)),
  }));
}

export function benchCompilers() {
  const files = sources(1000);
  const [annotated6, expanded6, annotated7, expanded7] = [TS6, TS7].flatMap((toolchain) => [
    project(toolchain, files),
    project(toolchain, files, true),
  ]);
  const [stock, patched, patchedAlone, classic] = compare(9, [
    timed(expanded6, "tsc"),
    timed(annotated6, "tspc"),
    timed(expanded6, "tspc"),
    timed(annotated6, "buildwright", "tsc"),
  ]);
  const uncached = () => {
    rmSync(`${annotated7.toolchain}/node_modules/.cache/buildwright`, {
      recursive: true,
      force: true,
    });
    return timed(annotated7, "buildwright", "tsc")();
  };
  const [native, first, later, apiAlone] = compare(11, [
    timed(expanded7, "tsc"),
    uncached,
    timed(annotated7, "buildwright", "tsc"),
    timed(expanded7, "buildwright", "tsc"),
  ]);

  const larger = patched.megabytes / stock.megabytes;
  const on6 = (name: string, { seconds }: typeof stock, hasTarget = false) => {
    const ratio = seconds / stock.seconds;
    return [
      `TypeScript 6: ${name}, s`,
      seconds.toFixed(2),
      stock.seconds.toFixed(2),
      times(ratio),
      hasTarget ? `at most 1.15x: ${verdict(ratio <= 1.15)}` : "",
    ];
  };
  const on7 = (name: string, { seconds }: typeof stock, hasTarget = false) => {
    const extra = seconds - native.seconds;
    return [
      `TypeScript 7: ${name}, s`,
      seconds.toFixed(2),
      native.seconds.toFixed(2),
      `+${extra.toFixed(2)} s`,
      hasTarget ? `at most 0.5 s: ${verdict(extra <= 0.5)}` : "",
    ];
  };
  table(
    "Building 1,000 files, 100 annotated, beside stock tsc on the expanded sources",
    ["Measure", "Result", "Stock", "Difference", "Target"],
    [
      on6("tspc", patched, true),
      on6("tspc without Buildwright, on the expanded sources", patchedAlone),
      on6("buildwright tsc", classic),
      [
        "TypeScript 6: tspc, peak MiB",
        Math.round(patched.megabytes),
        Math.round(stock.megabytes),
        times(larger),
        `at most 1.25x: ${verdict(larger <= 1.25)}`,
      ],
      on7("buildwright tsc, first build", first, true),
      on7("buildwright tsc, expansions cached", later, true),
      on7("buildwright tsc with nothing to expand", apiAlone),
    ],
  );
}

export async function benchEditor() {
  const files = sources(1000);
  const servers = [new TsServer(project(TS6, files)), new TsServer(project(TS6, files, true))];
  const rows = [];
  for (const [where, file, place] of [
    ["an annotated file", "src/file500.ts", '.field1("s")'],
    ["a file that uses a builder", "src/file501.ts", ".field1(label)"],
  ]) {
    const samples: number[][] = [[], []];
    for (const round of range(120)) {
      for (const [index, server] of servers.entries()) {
        server.file(file);
        const start = performance.now();
        server.replace(file, place, ` ${place}`);
        const { entries } = await server.request(
          "completionInfo",
          server.at(file, `.|${place.slice(1)}`),
        );
        if (round >= 20) samples[index].push(performance.now() - start);
        assert.ok(entries.some(({ name }) => name === "field9"));
      }
    }
    const [ours, stock] = samples.map(median);
    rows.push([
      where,
      ours.toFixed(1),
      stock.toFixed(1),
      `${times(ours / stock)} ${verdict(ours / stock <= 1.2)}`,
    ]);
  }
  await Promise.all(servers.map((server) => server.close()));
  table(
    "Completion after an edit, in the same project",
    ["Edit in", "With the plugin, ms", "Expanded sources, ms", "Ratio (at most 1.2x)"],
    rows,
  );
}

/** Times the expander alone, without the compiler's start-up to flatter the ratio. */
const EXPANSION = `const { expand } = require(process.argv[2]);
const text = require("node:fs").readFileSync("src/all.ts", "utf8");
const runs = Array.from({ length: 7 }, () => { const start = performance.now(); expand("all.ts", text); return performance.now() - start; });
console.log(runs.sort((a, b) => a - b)[3]);`;

export function benchScaling() {
  const oneFile = (count: number) =>
    project(TS6, {
      "src/all.ts":
        HEADER +
        range(count)
          .map((index) => classWithChains(`C${index}`))
          .join(""),
      "expansion.cjs": EXPANSION,
    });
  const pairs = {
    "100 to 1,000 classes in a file": [oneFile(100), oneFile(1000)],
    "300 to 3,000 files": [300, 3000].map((count) => project(TS6, sources(count))),
  };
  const rows = Object.entries(pairs).map(([name, projects]) => {
    const [small, large] = compare(
      1,
      projects.map((made) => timed(made, "tspc")),
    );
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    return [`tspc, ${name}`, times(time), times(memory), verdict(Math.max(time, memory) <= 11)];
  });
  const [small, large] = Object.values(pairs)[0].map((made) =>
    Number(
      must(
        made,
        "node",
        "expansion.cjs",
        `${made.toolchain}/node_modules/buildwright/dist/tools/expander.cjs`,
      ),
    ),
  );
  rows.push([
    "the expander alone, 100 to 1,000 classes",
    times(large / small),
    "",
    verdict(large / small <= 11),
  ]);
  table("Ten times the input", ["Measure", "Time", "Peak memory", "At most about 10x"], rows);
}
