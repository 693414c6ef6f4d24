import { Base, makeDefinition } from "./base.js";
import type { BuilderClass, Definition, Description, Field, Untyped } from "./definition.js";
import { unset } from "./state.js";

/** A description with only what is unusual about the class. */
export interface Outline extends Partial<Omit<Description, "name">> {
  readonly defaults?: readonly string[];
  readonly parameters?: readonly string[];
}

/** The description that an outline stands for. */
export function described(
  Plain: BuilderClass,
  name: string,
  outline: Outline,
): Description & Pick<Definition, "buildAtOnce"> {
  const { build = "build" } = outline;
  const buildAtOnce = Object.hasOwn(Plain.prototype, "$fill") ? undefined : Plain.prototype[build];
  return { fields: [], others: [], ...outline, name, build, buildAtOnce };
}

/**
 * Reads the fields off a new builder. Its `$_<name>` slots give their names and order, and the
 * required ones start as `unset`. The outline adds the rest.
 */
function fieldsOf(Plain: BuilderClass, { fields = [], defaults, parameters }: Outline): Field[] {
  const isBacking = (name: string): boolean =>
    fields.some((field) => field.backed && name === `${field.name}$stored`);
  return Object.entries(new Plain()).flatMap(([slot, initial]) => {
    const name = slot.slice(2);
    if (!slot.startsWith("$_") || isBacking(name)) return [];
    return {
      name,
      required: initial === unset,
      hasDefault: defaults?.includes(name),
      passed: parameters?.includes(name) ? "parameter" : undefined,
      ...fields.find((field) => field.name === name),
    };
  });
}

type MakeClass = (unset: Untyped) => Untyped;

/**
 * Gives a generated class the helpers, and makes its definition. The class does not extend `Base`
 * itself, since the call of an empty constructor would cost every builder time.
 */
export function describe<_Assertions = unknown>(
  name: string,
  makeClass: MakeClass,
  outline: Outline = {},
): Untyped {
  const Plain = makeClass(unset);
  Object.setPrototypeOf(Plain.prototype, Base.prototype);
  const onlyConstructs =
    outline.parameters !== undefined && !Object.hasOwn(Plain.prototype, "$new");
  const description = {
    ...described(Plain, name, outline),
    fields: fieldsOf(Plain, outline),
    onlyConstructs,
  };
  return makeDefinition(Plain, description);
}
