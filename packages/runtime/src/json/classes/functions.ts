// Values that a function of the user's makes.
import type { Untyped } from "../../builder/definition.js";
import type { ConvertedType, JsonType, Reader, SimpleType } from "../model.js";
import { FAILED } from "../reading.js";
import { reference } from "../types/references.js";
import { membersOf } from "../values.js";

/** A type that JSON cannot hold, such as `URL`. Only a converter can give a value of it. */
export const jsonOpaque: SimpleType = {
  kind: "opaque",
  takes: [],
  words: [],
  read: (_, reading) => reading.fail("must be left out"),
};

/** Reads a value and hands it to `convert`. What that throws may quote the value, so it is not shown. */
export function convertingReader(input: JsonType, convert: (value: unknown) => unknown): Reader {
  return (value, reading) => {
    const argument = input.read(value, reading);
    if (argument === FAILED) return FAILED;
    try {
      return convert(argument);
    } catch (cause) {
      return reading.fail("could not be converted", { cause });
    }
  };
}

/** A class with a hand-written static `fromJSON`, whose parameter has the type `input`. */
export function jsonHandWritten(lookUp: () => Untyped, input: JsonType): JsonType {
  const describe = (): ConvertedType => {
    const Class = lookUp();
    const members = membersOf(input);
    const takes = members.flatMap((member) => member.takes);
    const takesAnything = members.some(({ kind }) => kind === "unknown");
    return {
      kind: "converted",
      // `null` for an optional field means "not set", unless the parameter's type spells it.
      takes: takesAnything ? takes.filter((kind) => kind !== "null") : takes,
      words: members.flatMap((member) => member.words),
      inputs: [input],
      result: { ...jsonOpaque, instanceOf: Class },
      read: convertingReader(input, (value) => {
        const made = Class.fromJSON(value);
        if (made instanceof Class) return made;
        throw new TypeError(`${Class.name}.fromJSON gave no instance of it`);
      }),
    };
  };
  return reference(describe, () => lookUp().name);
}
