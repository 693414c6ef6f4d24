// A parent from a library that carries its own copy of Buildwright. Its builder extends that copy's
// `Base`, and its rules come from that copy's `enforce`. An earlier release lacks some helpers.
import { Base } from "../builder/base.js";
import { hasDefaults } from "../builder/defaults.js";
import type { BuilderClass, Definition, Untyped } from "../builder/definition.js";
import { methodsOf, setMethod } from "../builder/methods.js";
import { resolveNested } from "../rules/nesting.js";

type Enforce = NonNullable<Definition["enforce"]>;

/** A subclass of `Plain` with our helpers, but for those that a user's method has replaced. */
function withOurHelpers(Plain: BuilderClass): BuilderClass {
  let theirBase = Plain.prototype;
  while (!Object.hasOwn(theirBase, "$tryBuild")) theirBase = Object.getPrototypeOf(theirBase);
  class Adopted extends Plain {}
  for (const name of Reflect.ownKeys(Base.prototype)) {
    const isReplaced = Plain.prototype[name] !== theirBase[name];
    if (!isReplaced) setMethod(Adopted, name, (Base.prototype as Untyped)[name]);
  }
  return Adopted;
}

function withoutOrder(definition: Definition): Definition {
  return {
    ...definition,
    fields: definition.fields.map((field) => ({ ...field, after: [] })),
    rules: { ...definition.rules, staged: false },
  };
}

/**
 * Adds what an earlier `enforce` does not know: `$get` builds a nested field, and after `$defaults`
 * the setters may come in any order. Calling our own would bundle all rules with every subclass.
 */
function updated(enforce: Enforce): Enforce {
  return (definition) => {
    const Guarded = enforce(definition);
    const Unordered = enforce(withoutOrder(definition));
    definition.resolve = resolveNested;
    for (const name of definition.fields.flatMap(methodsOf)) {
      const inOrder = Guarded.prototype[name];
      setMethod(Guarded, name, function (...args) {
        return (hasDefaults(this) ? Unordered.prototype[name] : inOrder).apply(this, args);
      });
    }
    return Guarded;
  };
}

/** The class that a subclass's builder extends, and the `enforce` that it inherits. */
export function adoptParent(
  Plain: BuilderClass,
  enforce: Enforce | undefined,
): Pick<Definition, "Plain" | "enforce"> {
  const hasOurHelpers = Plain.prototype.$tryBuild === Base.prototype.$tryBuild;
  if (hasOurHelpers) return { Plain, enforce };
  return { Plain: withOurHelpers(Plain), enforce: enforce && updated(enforce) };
}
