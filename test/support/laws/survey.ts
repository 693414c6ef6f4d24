// Judges many samples. One with a warning is judged again once its fixes are applied.
import fc from "fast-check";
import { batchesOf, fixed, load, type Loaded, type Settings, shown } from "./batch";
import { judge, stateOf, type Trial } from "./judge";
import { shapes } from "./shapes";
import { type Sample, sampleOf } from "./source";

const MOST_FIXES = 4;

export interface Survey {
  /** How many samples kept the laws as they were written, and how many after a fix. */
  lawful: number;
  mended: number;
  failures: { source: string; faults: string[] }[];
}

export const shapesOf = (seed: number, numRuns: number) =>
  fc.sample(shapes, { seed, numRuns, unbiased: true });

export const samplesOf = (seed: number, count: number) => shapesOf(seed, count).map(sampleOf);

/** Whether the warning speaks of something that the class does not do. */
function isNeedless(loaded: Loaded<Sample>) {
  const { warnings, sample } = loaded;
  // A copy keeps a transformed value also before the question is answered.
  if (warnings.some(({ code }) => code === "BW043")) return !/hash\(|\.push\(/.test(sample.source);
  // BW040 also speaks of an optional property, which breaks no law.
  const foretellsFault = ({ code }) => code !== "BW040" && code !== "BW041";
  return warnings.some(foretellsFault) && judge(loaded).faults.length === 0;
}

function warningFaults(loaded: Loaded<Sample>, round: number): string[] {
  const [first] = loaded.warnings;
  if (round === MOST_FIXES) return [`the fix does not silence ${first.code}`];
  // The fix of a builder without fields is a choice that only the user can make.
  if (first.code === "BW041") {
    return loaded.sample.inputs.every((one) => one.mayLackSetter || one.name === "extra")
      ? []
      : ["BW041"];
  }
  if (!first.fixes?.length) return [`${first.code} has no fix`];
  return isNeedless(loaded) ? [`needless warning: ${first.code} ${first.message}`] : [];
}

export function survey(
  samples: Sample[],
  settings: Settings,
  onLawful: (sample: Sample, trials: Trial[]) => void = () => {},
): Survey {
  const result: Survey = { lawful: 0, mended: 0, failures: [] };
  let pending = samples;
  for (let round = 0; pending.length > 0; round++) {
    const again: Sample[] = [];
    const examine = (loaded: Loaded<Sample>): string[] => {
      // BW019 says that `toBuilder()` cannot read the parameter that BW042 is about.
      const isOverwriting = loaded.warnings.some(({ code }) => code === "BW042");
      if (loaded.diagnostics.length > 0 && !isOverwriting) {
        return loaded.diagnostics.map(({ code, message }) => `${code} ${message}`);
      }
      if (loaded.warnings.length > 0) {
        const faults = warningFaults(loaded, round);
        if (faults.length === 0 && loaded.warnings[0].fixes?.length) again.push(fixed(loaded));
        return faults;
      }
      const { faults, trials } = judge(loaded);
      if (faults.length > 0) return faults;
      result[round === 0 ? "lawful" : "mended"]++;
      onLawful(loaded.sample, trials);
      return [];
    };
    for (const batch of batchesOf(pending)) {
      for (const loaded of load(batch, settings)) {
        const faults = examine(loaded);
        if (faults.length > 0) {
          result.failures.push({ source: shown(loaded.sample), faults: faults.slice(0, 2) });
        }
      }
    }
    pending = again;
  }
  return result;
}

/** All that a user can see of a sample: what is said about it, and what each chain gives. */
function outcomeOf(loaded: Loaded<Sample>) {
  const said = [...loaded.diagnostics, ...loaded.warnings].map(
    ({ code, message }) => code + message,
  );
  if (loaded.diagnostics.length > 0) return { said };
  const { faults, trials } = judge(loaded);
  // The one exception: a key of an imported type that goes into a property of another name is
  // missed under the property's name, and in the property's place.
  const seen = (built) =>
    built?.missing?.map((name) => name.replace(/Text$/, "")).sort() ?? stateOf(built);
  return { said, faults, chains: trials.map(({ calls, built }) => [calls, seen(built)]) };
}

/** Law 5: the samples that differ when their declarations move out of the class's file. */
export function surveyMoves(seed: number, count: number, settings: Settings) {
  const placed = (isApart: boolean) => {
    const apart = { type: isApart, parent: isApart, child: isApart };
    const samples = shapesOf(seed, count).map((shape, id) => sampleOf({ ...shape, apart }, id));
    return batchesOf(samples).flatMap((batch) => load(batch, settings));
  };
  const [together, spread] = [placed(false), placed(true)];
  return together
    .map((one, index) => ({
      source: shown(spread[index].sample),
      together: outcomeOf(one),
      spread: outcomeOf(spread[index]),
    }))
    .filter((one) => JSON.stringify(one.together) !== JSON.stringify(one.spread));
}
