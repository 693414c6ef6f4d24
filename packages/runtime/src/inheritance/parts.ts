// A subclass's builder works through its parent's `$make`, `$new` and `$fill`. A class that is not
// known to be a parent has only a `build()` that does it all, so the three are derived here.
import type { Construction } from "../builder/construction.js";
import type { BuilderClass, Definition, Field, Untyped } from "../builder/definition.js";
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

/** Runs `fill` so that what it assigns to these fields has no effect. */
function sparing(self: object, fields: readonly Field[], fill: () => void): void {
  const spared = fields.flatMap(({ name, property = name }) => {
    const descriptor = Reflect.getOwnPropertyDescriptor(self, property);
    const isInUse = descriptor && (descriptor.set || descriptor.value !== undefined);
    return isInUse ? [{ property, descriptor }] : [];
  });
  for (const { property } of spared) Reflect.defineProperty(self, property, { writable: true });
  fill();
  for (const { property, descriptor } of spared) Reflect.defineProperty(self, property, descriptor);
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
  // and the subclass may have filled them, or put a set accessor in their place.
  const bare = isRoot ? fields.filter(isBare) : [];
  return class extends Plain {
    override $make(Class: Untyped, construction?: Construction): Untyped {
      for (const field of required) if (!isGiven(this, field)) this.$check();
      return super.$make(Class, construction);
    }

    override $fill(self: Untyped): void {
      const unset = bare.filter((field) => !isGiven(this, field));
      sparing(self, unset, () => buildWith(this, build, self));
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
