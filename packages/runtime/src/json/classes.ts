// Reads an instance: fills the class's plain builder, to which no order of calls applies, and
// builds.
import type { Untyped } from "../builder/definition.js";
import { BuilderError } from "../error.js";
import { readAnything } from "./containers.js";
import type { ReadInstance } from "./description.js";
import { Fields, reportIssues } from "./fields.js";
import { assertHasJson, type JsonClass } from "./hierarchy.js";
import { isObject } from "./kinds.js";
import { type ClassPlan, planClass } from "./plan.js";
import { convertingReader } from "./readers.js";
import type { Reader } from "./reading.js";

function nestedReader(Class: Untyped): Reader {
  const isHandWritten = Object.hasOwn(Class, "fromJSON") && !Object.hasOwn(Class, "$json");
  if (isHandWritten) return convertingReader(readAnything, (value) => Class.fromJSON(value));
  assertHasJson(Class);
  return classReader(Class);
}

/**
 * What a subclass has in place of a generated `read`, since its file does not show all its fields.
 */
function readByPlan({ fields: plans }: ClassPlan): ReadInstance {
  return (Builder, input, fields) => {
    const builder = new Builder();
    for (const { slot, key } of plans) builder[slot] = fields.next(input[key]);
    return fields.finish(builder);
  };
}

/** Plans on first use, since classes may nest each other. */
function makeClassReader(Class: JsonClass): Reader {
  let plan: ClassPlan | undefined;
  let read: ReadInstance | undefined;
  return (value, reading, depth) => {
    plan ??= planClass(Class, nestedReader);
    read ??= Class.$json().read ?? readByPlan(plan);
    const isOrdinary =
      typeof value === "object" &&
      value !== null &&
      Object.getPrototypeOf(value) === Object.prototype;
    if (!isOrdinary && !isObject(value)) return reading.fail(depth, "must be an object");
    reading.open(depth);
    const inheritsValues = !isOrdinary || reading.isPrototypePolluted;
    try {
      const fields = new Fields(plan, value as Untyped, inheritsValues, reading, depth);
      return read(plan.definition.Plain, value, fields);
    } catch (error) {
      if (!(error instanceof BuilderError)) throw error;
      return reportIssues(error, plan, reading, depth);
    }
  };
}

const READERS = /* @__PURE__ */ new WeakMap<object, Reader>();

export function classReader(Class: JsonClass): Reader {
  let reader = READERS.get(Class);
  if (!reader) {
    reader = makeClassReader(Class);
    READERS.set(Class, reader);
  }
  return reader;
}
