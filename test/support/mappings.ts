import { Positions } from "@buildwright/expander";

/**
 * What is wrong with an expansion's mappings: nothing, when every position in the user's text maps
 * there and back.
 */
export function mappingFaults(source: string, expansion, step = 1) {
  const faults = [];
  let [generatedEnd, sourceEnd] = [0, 0];
  for (const { kind, generated, source: origin } of expansion.segments) {
    if (generated.start !== generatedEnd) faults.push(`a gap at ${generatedEnd}`);
    generatedEnd += generated.length;
    if (origin.start < 0 || origin.start + origin.length > source.length) {
      faults.push(`a ${kind} segment outside the source`);
    }
    const [text, original] = [
      expansion.text.slice(generated.start, generatedEnd),
      source.slice(origin.start, origin.start + origin.length),
    ];
    if (["source", "moved", "echo"].includes(kind) && text !== original) {
      faults.push(`${JSON.stringify(original)} became ${JSON.stringify(text)}`);
    }
    if (kind !== "source" && kind !== "blank") continue;
    if (origin.start !== sourceEnd || text.length !== original.length) {
      faults.push(`the user's text is out of order at ${sourceEnd}`);
    }
    sourceEnd += origin.length;
  }
  if (generatedEnd !== expansion.text.length || sourceEnd !== source.length) {
    faults.push("the segments end early");
  }
  const positions = new Positions(expansion);
  for (let offset = 0; offset < source.length; offset += step) {
    if (positions.toSource(positions.toGenerated(offset)) !== offset) {
      faults.push(`offset ${offset} does not map back`);
    }
  }
  return faults;
}
