// The builder that `toBuilder()` gives: the class's own, which also remembers the original.
// The compiler has decided each property's fate. The code here follows `kept`, `feeds` and `others`.
import type { Base } from "../builder/base.js";
import type { Construction } from "../builder/construction.js";
import { define } from "../builder/define.js";
import type { Definition, Field, Untyped } from "../builder/definition.js";
import { methodsOf, setMethod } from "../builder/methods.js";
import { canRead, readField } from "../builder/reading.js";
import { refuse, store, stored } from "../builder/state.js";
import { detached } from "./containers.js";
import {
  type Carried,
  feedOf,
  isBacked,
  mayBeReplaced,
  type Original,
  readOriginal,
} from "./original.js";
import { carryUndeclared, stillCarried, withCarried } from "./restoring.js";
import { CHANGED, isKept, noteChange, ORIGINAL } from "./state.js";
import { copySubclass, type Making, subclassesOf } from "./subclass.js";

const copiers = /* @__PURE__ */ new WeakMap<Definition, Definition>();

/** A set accessor does not run again for a field that was not set again. */
function withoutAccessors(
  builder: Untyped,
  behindAccessors: readonly Field[],
  carried: readonly Carried[],
): Base {
  const unchanged = behindAccessors.filter(({ name }) => !builder[CHANGED].includes(name));
  if (unchanged.length === 0) return builder;
  builder.$check();
  const copy = Object.assign(builder.$clone(), { $check() {} });
  for (const field of unchanged) {
    store(copy, field, undefined);
    const backing = carried.find(({ target }) => target.name === field.name);
    if (isBacked(field)) copy[`$_${field.name}$stored`] = backing?.value;
  }
  return copy;
}

/** What to call `new` on, so that only the constructor of `Class` runs, on the original's class. */
function constructorFor(self: Untyped, Class: Untyped): Untyped {
  if (Object.getPrototypeOf(self) === Class.prototype || !(self instanceof Class)) return Class;
  const construct = function (...args: unknown[]): unknown {
    return Reflect.construct(Class, args, self.constructor);
  };
  return Object.assign(construct, { prototype: self.constructor.prototype });
}

function defineCopier(definition: Definition): Definition {
  const { Plain, fields, build, kept = [] } = definition;
  class Copying extends Plain {
    declare [ORIGINAL]: Original;
    [CHANGED]: readonly string[] = [];

    override $put(field: Field, value: unknown): void {
      noteChange(this, field);
      super.$put(field, value);
    }

    override $make(Class: Untyped, construction?: Construction): Untyped {
      return super.$make(constructorFor(this[ORIGINAL].self, Class), construction);
    }
  }

  const behindAccessors = fields.filter(
    (field) => isBacked(field) || feedOf(definition, field).withheld,
  );
  const isWatched = (field: Field): boolean =>
    mayBeReplaced(field) ||
    behindAccessors.includes(field) ||
    kept.some((one) => one.field === field.name);
  for (const field of fields.filter(isWatched)) {
    for (const method of methodsOf(field)) {
      setMethod(Copying, method, function (...args) {
        noteChange(this, field);
        return Plain.prototype[method].apply(this, args);
      });
    }
  }

  const construct = (builder: Base): Untyped => {
    const carried = stillCarried(builder);
    const feeding = withoutAccessors(builder, behindAccessors, carried);
    return withCarried(builder, carried, () => Plain.prototype[build].call(feeding));
  };
  const decided = [
    ...fields.map(({ property, name }) => property ?? name),
    ...kept.map(({ name }) => name),
  ];
  const makingOf = (builder: Base): Making => ({ construct: () => construct(builder), decided });
  setMethod(Copying, build, function () {
    const original: Original = this[ORIGINAL];
    const { unchanged } = original;
    const isChanged =
      unchanged && fields.some((field) => stored(this, field) !== stored(unchanged, field));
    const copy = unchanged
      ? copySubclass(
          original,
          definition,
          makingOf(this),
          isChanged ? makingOf(unchanged) : undefined,
        )
      : construct(this);
    carryUndeclared(copy, original);
    return copy;
  });
  return define(Copying, definition);
}

/** Gives the builder the original's value of a field, unless the constructor is to make it anew. */
function feed(builder: Base, self: Untyped, field: Field, definition: Definition): void {
  const { anew, depth = 0, tieOf } = feedOf(definition, field);
  if (anew) return;
  if (!canRead(self, field)) {
    refuse(
      builder,
      field.name,
      "is not stored in a property that toBuilder() can read; give it @Builder.ObtainVia",
    );
  }
  let value = readField(self, field);
  const tie = tieOf?.(value);
  if (tie && tie.self === self && (tie.given !== undefined || !field.required)) value = tie.given;
  // The constructor may add to a kept array, and the copy gets the original's afterwards.
  value = detached(value, depth || (Array.isArray(value) && isKept(builder, field) ? 1 : 0));
  store(builder, field, value === null ? value : builder.$accept(field, value));
}

function startCopy(self: Untyped, definition: Definition): Untyped {
  if (!copiers.has(definition)) copiers.set(definition, defineCopier(definition));
  const builder = new (copiers.get(definition)!.Builder)();
  builder[ORIGINAL] = readOriginal(self, definition);
  for (const field of definition.fields) if (!field.retired) feed(builder, self, field, definition);
  builder.$loaded?.();
  return builder;
}

/**
 * Uses the builder of the instance's own class, so that a subclass's fields survive a call through
 * the parent's type.
 */
export function toBuilder(self: Untyped, Declaring: Untyped): Untyped {
  const definition = (self.constructor?.$builder ?? Declaring.$builder)();
  const builder = startCopy(self, definition);
  if (subclassesOf(self, definition).length > 0) builder[ORIGINAL].unchanged = builder.$clone();
  return builder;
}

/** For `toBuilder` on a static method, which is called on `Class`. */
export function toFactoryBuilder(self: Untyped, definition: Definition, Class: unknown): Untyped {
  return Object.assign(startCopy(self, definition), { $self: Class });
}
