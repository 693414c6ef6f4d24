// Laws 3 and 4 on classes with state: an unchanged copy equals its original, also after its methods
// have changed it, and neither making nor using a copy changes the original.
import { batchesOf, fixed, load, type Loaded, type Settings, shown } from "./batch";
import { attempt } from "./judge";
import type { Stateful } from "./stateful";

const MOST_FIXES = 8;

function faultsOf({ sample, exports }: Loaded<Stateful>): string[] {
  const faults: string[] = [];
  const viewOf = (instance) => JSON.stringify(instance.view());
  const compare = (law: string, found: string, expected: string) => {
    if (found !== expected) faults.push(`${law}: ${found}, not ${expected}`);
  };
  const made = (name: string) =>
    sample.plainChild
      ? Object.assign(new exports[sample.plainChild](name), sample.pairs)
      : exports[sample.name]
          .builder()
          .$set({ name, ...sample.pairs })
          .build();
  const used = (instance, ...numbers: number[]) => {
    for (const n of numbers) instance.use(n);
    return instance;
  };

  for (const history of [[], [1, 2]]) {
    const original = used(made("Ada"), ...history);
    const before = viewOf(original);
    const copy = original.toBuilder().build();
    compare("law 3", viewOf(copy), before);
    compare("class", String(copy.constructor === original.constructor), "true");
    used(copy, 3);
    const renamed = used(original.toBuilder().name("Bo").build(), 4);
    compare("law 4", viewOf(original), before);
    if (sample.isUnique) continue;
    compare("a used copy", viewOf(copy), viewOf(used(made("Ada"), ...history, 3)));
    compare("a changed copy", viewOf(renamed), viewOf(used(made("Bo"), ...history, 4)));
  }
  return faults;
}

/** A sample with a warning is judged again once the warning's first fix is applied. */
export function surveyCopies(samples: Stateful[], settings: Settings) {
  const result = { lawful: 0, mended: 0, failures: [] as { source: string; faults: string[] }[] };
  let pending = samples;
  for (let round = 0; pending.length > 0; round++) {
    const again: Stateful[] = [];
    const examine = (loaded: Loaded<Stateful>): string[] => {
      const { diagnostics, warnings, sample } = loaded;
      const said = [...diagnostics, ...warnings].map(({ code, message }) => `${code} ${message}`);
      if (said.length === 0) {
        const faults = attempt(() => faultsOf(loaded));
        if (faults.length === 0) result[round === 0 ? "lawful" : "mended"]++;
        return faults instanceof Error ? [faults.message] : faults;
      }
      if (diagnostics.length > 0 || !sample.mayAsk || round === MOST_FIXES) return said;
      again.push(fixed(loaded));
      return [];
    };
    for (const loaded of batchesOf(pending).flatMap((batch) => load(batch, settings))) {
      const faults = examine(loaded).slice(0, 2);
      if (faults.length > 0) result.failures.push({ source: shown(loaded.sample), faults });
    }
    pending = again;
  }
  return result;
}
