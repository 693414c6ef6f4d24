// Expands, transpiles and loads many samples as one small project, which makes a large run cheap.
/* eslint-disable @typescript-eslint/no-explicit-any -- the classes are made at run time */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expandFile } from "../expand";
import { writeFiles } from "../files";

const BATCH = 40;

/** A sample's part of three modules, each of which imports from the one before it. */
export interface Texts {
  elsewhere: string;
  /** The names that `source` imports from there, through a barrel. */
  imports: string[];
  source: string;
  /** The names that `apart` imports from `source`. */
  exported: string[];
  apart: string;
}

export interface Settings {
  runtime: object;
  defineFields: boolean;
  /** Also lowers class fields and `#private` members. */
  minify?: boolean;
}

export interface Loaded<Sample extends Texts> {
  sample: Sample;
  /** Each names the `part` of the sample that it is in, and has offsets in that. */
  diagnostics: any[];
  warnings: any[];
  exports: any;
}

const HELPERS = `export const hash = (text?: string) => \`#\${text}\`;
let serial = 0;
export const nextSerial = () => ++serial;
export const pick = (given: any, keys: string[]): any =>
  Object.fromEntries(keys.filter((key) => key in given).map((key) => [key, given[key]]));
export const computed = <Value>(compute: () => Value) => () => compute();
export class Remote { constructor(readonly owner: { clicks: number }) {} press() { this.owner.clicks++; } }
`;
const PARTS = ["elsewhere", "source", "apart"] as const;

export function batchesOf<Item>(items: Item[]): Item[][] {
  const count = Math.ceil(items.length / BATCH);
  return Array.from({ length: count }, (_, index) =>
    items.slice(index * BATCH, (index + 1) * BATCH),
  );
}

export const shown = ({ elsewhere, source, apart }: Texts) =>
  elsewhere.replace(/^(?=.)/gm, "// imported: ") + source + apart;

/** The modules by name. `suffix` ends each name. */
export function filesOf(samples: Texts[], suffix = "") {
  const importing = (names: string[], from: string) =>
    `import { ${names.join(", ")} } from "./${from}${suffix}.js";\n`;
  const common =
    'import { Builder } from "buildwright";\n' +
    importing(["hash", "nextSerial", "pick", "computed", "Remote"], "helpers");
  const headers = {
    elsewhere: common,
    source:
      common +
      importing(
        samples.flatMap(({ imports }) => imports),
        "barrel",
      ),
    apart:
      common +
      importing(
        samples.flatMap(({ exported }) => exported),
        "source",
      ),
  };
  const text = (part: (typeof PARTS)[number]) =>
    headers[part] + samples.map((sample) => sample[part]).join("");
  const files = {
    helpers: HELPERS,
    elsewhere: text("elsewhere"),
    barrel: `export * from "./elsewhere${suffix}.js";\n`,
    source: text("source"),
    apart: text("apart"),
  };
  return { headers, files };
}

function evaluate(
  text: string,
  { defineFields, minify }: Settings,
  modules: Record<string, object>,
) {
  const { code } = transformSync(text, {
    loader: "ts",
    format: "cjs",
    target: minify ? "es2020" : "es2022",
    minify,
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: defineFields } },
  });
  const module = { exports: {} };
  new Function("module", "require", code)(module, (name: string) => modules[name]);
  return module.exports;
}

function expandAll(files: Record<string, string>, { defineFields }: Settings) {
  const folder = mkdtempSync(join(tmpdir(), "buildwright-laws-"));
  const compilerOptions = { strict: true, module: "preserve", lib: ["es2022"], types: [] };
  writeFiles(folder, { "tsconfig.json": { compilerOptions } });
  for (const [name, text] of Object.entries(files)) writeFiles(folder, { [`${name}.ts`]: text });
  const expand = (part: string) =>
    expandFile(
      join(folder, `${part}.ts`),
      files[part],
      { defineFields },
      join(folder, "tsconfig.json"),
    );
  try {
    return Object.fromEntries(PARTS.map((part) => [part, expand(part)]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function shifted(diagnostic: any, by: number) {
  const shift = (span: any) => ({ ...span, start: span.start - by });
  const fixes = diagnostic.fixes?.map((fix: any) => ({ ...fix, changes: fix.changes.map(shift) }));
  return { ...shift(diagnostic), fixes };
}

export function load<Sample extends Texts>(
  samples: Sample[],
  settings: Settings,
): Loaded<Sample>[] {
  const { headers, files } = filesOf(samples);
  const expansions = expandAll(files, settings);
  const modules: Record<string, object> = { "buildwright/runtime": settings.runtime };
  const exports = {};
  for (const [name, text] of Object.entries(files)) {
    modules[`./${name}.js`] = evaluate(expansions[name]?.text ?? text, settings, modules);
    Object.assign(exports, modules[`./${name}.js`]);
  }
  const starts = Object.fromEntries(PARTS.map((part) => [part, headers[part].length]));
  return samples.map((sample) => {
    const own = (kind: "diagnostics" | "warnings") =>
      PARTS.flatMap((part) =>
        (expansions[part]?.[kind] ?? [])
          .map((one) => ({ ...shifted(one, starts[part]), part }))
          .filter(({ start }) => start >= 0 && start < sample[part].length),
      );
    const loaded = { sample, diagnostics: own("diagnostics"), warnings: own("warnings"), exports };
    for (const part of PARTS) starts[part] += sample[part].length;
    return loaded;
  });
}

/** The sample with the first fix of its first warning applied. */
export function fixed<Sample extends Texts>({ sample, warnings }: Loaded<Sample>): Sample {
  const [{ part, fixes }] = warnings;
  const [{ start, length, text }] = fixes[0].changes;
  const before: string = sample[part];
  return { ...sample, [part]: before.slice(0, start) + text + before.slice(start + length) };
}
