// Expands, transpiles and loads many samples as one file, which makes a large run cheap.
/* eslint-disable @typescript-eslint/no-explicit-any -- the classes are made at run time */
import { transformSync } from "esbuild";
import type { Sample } from "./source";

/** An expander, with the run-time library that goes with it. */
export interface Product {
  expand: (fileName: string, text: string, options: object) => any;
  runtime: object;
}

export interface Loaded {
  sample: Sample;
  /** With offsets in the sample's own source. */
  diagnostics: any[];
  warnings: any[];
  exports: any;
}

const HELPERS = `export const hash = (text?: string) => \`#\${text}\`;
let serial = 0;
export const nextSerial = () => ++serial;
export const pick = (given: any, keys: string[]): any =>
  Object.fromEntries(keys.filter((key) => key in given).map((key) => [key, given[key]]));
`;

/** Three modules, each of which imports from those before it. `suffix` ends their names. */
export function filesOf(samples: Sample[], suffix = "") {
  const importing = (names: string[], from: string) =>
    `import { ${names.join(", ")} } from "${from}";\n`;
  const joined = (part: "elsewhere" | "source" | "apart") =>
    samples.map((one) => one[part]).join("");
  const builder = importing(["Builder"], "buildwright");
  const imports = ["hash", "nextSerial", "pick", ...samples.flatMap((sample) => sample.imports)];
  const header = builder + importing(imports, `./elsewhere${suffix}.js`);
  const parents = importing(
    samples.flatMap(({ exported }) => exported),
    `./main${suffix}.js`,
  );
  return {
    header,
    elsewhere: HELPERS + joined("elsewhere"),
    main: header + joined("source"),
    children: builder + importing(["pick"], `./elsewhere${suffix}.js`) + parents + joined("apart"),
  };
}

function evaluate(text: string, useDefineForClassFields: boolean, modules: Record<string, object>) {
  const { code } = transformSync(text, {
    loader: "ts",
    format: "cjs",
    target: "es2022",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields } },
  });
  const module = { exports: {} };
  new Function("module", "require", code)(module, (name: string) => modules[name]);
  return module.exports;
}

function shifted(diagnostic: any, by: number) {
  const shift = (span: any) => ({ ...span, start: span.start - by });
  const fixes = diagnostic.fixes?.map((fix: any) => ({ ...fix, changes: fix.changes.map(shift) }));
  return { ...shift(diagnostic), fixes };
}

export function load(samples: Sample[], defineFields: boolean, product: Product): Loaded[] {
  const { header, main, elsewhere, children } = filesOf(samples);
  const expansion = product.expand("main.ts", main, { defineFields });
  const ofChildren = product.expand("children.ts", children, { defineFields });
  const [unexpected] = [...(ofChildren?.diagnostics ?? []), ...(ofChildren?.warnings ?? [])];
  if (unexpected) throw new Error(`${unexpected.message}\n${children}`);
  const modules: Record<string, object> = { "buildwright/runtime": product.runtime };
  modules["./elsewhere.js"] = evaluate(elsewhere, defineFields, modules);
  modules["./main.js"] = evaluate(expansion.text, defineFields, modules);
  const exports = {
    ...modules["./main.js"],
    ...evaluate(ofChildren?.text ?? children, defineFields, modules),
  };
  let end = header.length;
  return samples.map((sample) => {
    const from = end;
    end += sample.source.length;
    const own = (found: any[] = []) =>
      found.filter(({ start }) => start >= from && start < end).map((one) => shifted(one, from));
    const diagnostics = own(expansion.diagnostics);
    return { sample, diagnostics, warnings: own(expansion.warnings), exports };
  });
}

/** The sample with the first fix of its first warning applied. */
export function fixed({ sample, warnings }: Loaded): Sample {
  const [{ start, length, text }] = warnings[0].fixes[0].changes;
  const { source } = sample;
  return { ...sample, source: source.slice(0, start) + text + source.slice(start + length) };
}
