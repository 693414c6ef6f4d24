// A subclass's builder works through its parent's `$make`, `$new` and `$fill`. A class that is not
// known to be a parent has only a `build()` that does it all, so the three are derived here.
import type { Construction } from "../builder/construction.js";
import type { BuilderClass, Definition, Field, Untyped } from "../builder/definition.js";
import { readProperty, writeProperty } from "../builder/reading.js";
import { isGiven } from "../builder/state.js";

const derived = /* @__PURE__ */ new WeakMap<Definition, BuilderClass>();

/** Such a `build()` takes the instance to fill, or the class to construct, from `$self`. */
function buildWith(builder: Untyped, build: (this: Untyped) => unknown, self: unknown): unknown {
  builder.$self = self;
  try {
    return build.call(builder);
  } finally {
    builder.$self = undefined;
  }
}

/** Whether the field stays `undefined` when it is not set. */
function isBare({
  required,
  hasDefault,
  fallback,
  passed,
  read,
  collection,
  accessor,
}: Field): boolean {
  return !(required || hasDefault || fallback || passed || read || collection || accessor);
}

function deriveParts(
  { Plain, fields, onlyConstructs }: Definition,
  build: (this: Untyped) => unknown,
): BuilderClass {
  if (onlyConstructs) {
    return class extends Plain {
      override $new(Class: Untyped): Untyped {
        return buildWith(this, build, Class);
      }
    };
  }
  const isRoot = onlyConstructs !== undefined;
  const required = fields.filter((field) => field.required && !field.passed);
  // A root class's `build()` assigns these fields even when they are not set. A class between it
  // and the subclass may have filled them, so `$fill` restores those values.
  const bare = isRoot ? fields.filter(isBare) : [];
  return class extends Plain {
    override $make(Class: Untyped, construction?: Construction): Untyped {
      for (const field of required) if (!isGiven(this, field)) this.$check();
      return super.$make(Class, construction);
    }

    override $fill(self: Untyped): void {
      const filled = bare.filter(
        (field) => readProperty(self, field) !== undefined && !isGiven(this, field),
      );
      const values = filled.map((field) => readProperty(self, field));
      buildWith(this, build, self);
      filled.forEach((field, index) => writeProperty(self, field, values[index]));
    }
  };
}

/** The class that a subclass's builder extends. */
export function inParts(definition: Definition): BuilderClass {
  const { buildAtOnce, Plain } = definition;
  if (!buildAtOnce) return Plain;
  if (!derived.has(definition)) derived.set(definition, deriveParts(definition, buildAtOnce));
  return derived.get(definition)!;
}
