// Judges many samples. One with a warning is judged again once its fixes are applied.
import fc from "fast-check";
import { fixed, load, type Loaded, type Product } from "./batch";
import { judge, type Trial } from "./judge";
import { shapes } from "./shapes";
import { type Sample, sampleOf } from "./source";

const BATCH = 40;
const MOST_FIXES = 4;

export interface Survey {
  /** How many samples kept the laws as they were written, and how many after a fix. */
  lawful: number;
  mended: number;
  failures: { source: string; faults: string[] }[];
}

export function samplesOf(seed: number, numRuns: number): Sample[] {
  return fc.sample(shapes, { seed, numRuns, unbiased: true }).map(sampleOf);
}

export function batchesOf<Item>(items: Item[]): Item[][] {
  const count = Math.ceil(items.length / BATCH);
  return Array.from({ length: count }, (_, index) =>
    items.slice(index * BATCH, (index + 1) * BATCH),
  );
}

/** BW040 also speaks of an optional property, which breaks no law. */
const foretellsFault = ({ code }: { code: string }) => code !== "BW040" && code !== "BW041";

function warningFaults(loaded: Loaded, round: number): string[] {
  const [first] = loaded.warnings;
  if (round === MOST_FIXES) return [`the fix does not silence ${first.code}`];
  // The fix of a builder without fields is a choice that only the user can make.
  if (first.code === "BW041") {
    return loaded.sample.inputs.every((one) => one.mayLackSetter || one.name === "extra")
      ? []
      : ["BW041"];
  }
  if (!first.fixes?.length) return [`${first.code} has no fix`];
  const isNeedless = loaded.warnings.some(foretellsFault) && judge(loaded).faults.length === 0;
  return isNeedless ? [`needless warning: ${first.code} ${first.message}`] : [];
}

export function survey(
  samples: Sample[],
  defineFields: boolean,
  product: Product,
  onLawful: (sample: Sample, trials: Trial[]) => void = () => {},
): Survey {
  const result: Survey = { lawful: 0, mended: 0, failures: [] };
  let pending = samples;
  for (let round = 0; pending.length > 0; round++) {
    const again: Sample[] = [];
    const examine = (loaded: Loaded): string[] => {
      // BW019 says that `toBuilder()` cannot read the parameter that BW042 is about.
      const isOverwriting = loaded.warnings.some(({ code }) => code === "BW042");
      if (loaded.diagnostics.length > 0 && !isOverwriting) {
        return loaded.diagnostics.map(({ code, message }) => `${code} ${message}`);
      }
      if (loaded.warnings.length > 0) {
        const faults = warningFaults(loaded, round);
        if (faults.length === 0 && loaded.warnings[0].fixes.length > 0) again.push(fixed(loaded));
        return faults;
      }
      const { faults, trials } = judge(loaded);
      if (faults.length > 0) return faults;
      result[round === 0 ? "lawful" : "mended"]++;
      onLawful(loaded.sample, trials);
      return [];
    };
    for (const batch of batchesOf(pending)) {
      for (const loaded of load(batch, defineFields, product)) {
        const faults = examine(loaded);
        const { elsewhere, source, apart } = loaded.sample;
        const shown = elsewhere.replace(/^(?=.)/gm, "// imported: ") + source + apart;
        if (faults.length > 0) result.failures.push({ source: shown, faults: faults.slice(0, 2) });
      }
    }
    pending = again;
  }
  return result;
}
