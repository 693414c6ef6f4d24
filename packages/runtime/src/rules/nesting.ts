import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import type { Field, Untyped } from "../builder/definition.js";
import { fail, store, stored } from "../builder/state.js";
import { Report } from "./report.js";

const PENDING = /* @__PURE__ */ Symbol.for("buildwright.nested");

/**
 * Runs a callback on the field class's builder, and keeps the result unbuilt: each outer build
 * makes its own instance.
 */
export function nest(value: Untyped, Class: Untyped): unknown {
  if (typeof value !== "function") return value;
  if (!Class.$builder) return fail(Class.name, "@Builder.Nested needs it to have @Builder");
  const builder = new (Class.$builder().Builder)().$if(true, value).$clone();
  return { [PENDING]: builder, [Symbol.for("nodejs.util.inspect.custom")]: () => builder };
}

function resolve(value: Untyped, path: string, report: Report): unknown {
  const result = (value?.[PENDING] as Base | undefined)?.$tryBuild();
  if (!result || result.ok) return result ? result.value : value;
  const { issues, missing, cause } = result.error;
  for (const { field, message } of issues) {
    const named = field !== undefined && message.startsWith(`${field} `);
    report.issues.push({
      field: field === undefined ? path : `${path}.${field}`,
      message: named ? `${path}.${message}` : message,
    });
  }
  for (const field of missing) report.missing.push(`${path}.${field}`);
  if (cause !== undefined) report.causes.push(cause);
  return undefined;
}

/**
 * Builds a field's nested builders, in a copy of the outer builder. Says whether all of them could
 * be built.
 */
export function buildNested(copy: Base, field: Field, report: Report): boolean {
  const { name, collection } = field;
  const value = stored(copy, field);
  const known = report.issues.length;
  if (!collection) store(copy, field, resolve(value, name, report));
  else if (value) {
    const keyed = collection === "map" || collection === "record";
    const built = value.map((item: Untyped, index: number) => {
      const path = `${name}[${index}]`;
      return keyed ? [item[0], resolve(item[1], path, report)] : resolve(item, path, report);
    });
    store(copy, field, built);
  }
  return report.issues.length === known;
}

/** A nested field's value for `$get`: the instances that its callbacks would build. */
export function resolveNested(builder: Base, field: Field): unknown {
  const copy = builder.$clone();
  const report = new Report();
  if (field.nested) buildNested(copy, field, report);
  report.throwIfAny(builder.$definition.name);
  return valueOf(copy, field);
}
