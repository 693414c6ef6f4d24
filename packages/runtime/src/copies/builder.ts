// The builder that `toBuilder()` gives: the class's own, which also remembers the original.
import type { Base } from "../builder/base.js";
import { define } from "../builder/define.js";
import type { Construction } from "../builder/construction.js";
import type { Definition, Field, Untyped } from "../builder/definition.js";
import { methodsOf, setMethod } from "../builder/methods.js";
import { canRead, readField } from "../builder/reading.js";
import { refuse, store } from "../builder/state.js";
import { mayBeReplaced, type Original, readOriginal, restore } from "./original.js";
import { CHANGED, isKept, noteChange, ORIGINAL } from "./state.js";
import { constructorFor } from "./subclass.js";

const copiers = /* @__PURE__ */ new WeakMap<Definition, Definition>();

/**
 * A pair that was not set again gets its backing property as it was, and its set accessor does not
 * run.
 */
function withBackingValues(builder: Untyped): Base {
  const { backing }: Original = builder[ORIGINAL];
  const unchanged = [...backing].filter(([name]) => !builder[CHANGED].includes(name));
  if (unchanged.length === 0) return builder;
  builder.$check();
  const copy = Object.assign(builder.$clone(), { $check() {} });
  for (const [name, value] of unchanged) {
    copy[`$_${name}`] = undefined;
    copy[`$_${name}$stored`] = value;
  }
  return copy;
}

function defineCopier(definition: Definition): Definition {
  const { Plain, fields, build, kept = [], name } = definition;
  class Copying extends Plain {
    declare [ORIGINAL]: Original;
    [CHANGED]: readonly string[] = [];

    override $put(field: Field, value: unknown): void {
      noteChange(this, field);
      super.$put(field, value);
    }

    override $make(Class: Untyped, construction?: Construction): Untyped {
      return super.$make(constructorFor(this[ORIGINAL].self, Class, name), construction);
    }
  }
  const isWatched = (field: Field): boolean =>
    mayBeReplaced(field) || field.backed || kept.some((one) => one.field === field.name);
  for (const field of fields.filter(isWatched)) {
    for (const method of methodsOf(field)) {
      setMethod(Copying, method, function (...args) {
        noteChange(this, field);
        return Plain.prototype[method].apply(this, args);
      });
    }
  }
  setMethod(Copying, build, function () {
    const copy = Plain.prototype[build].call(withBackingValues(this));
    restore(copy, this[ORIGINAL], this[CHANGED], name);
    return copy;
  });
  return define(Copying, definition);
}

function startCopy(self: Untyped, definition: Definition): Untyped {
  if (!copiers.has(definition)) copiers.set(definition, defineCopier(definition));
  const builder = new (copiers.get(definition)!.Builder)();
  builder[ORIGINAL] = readOriginal(self, definition);
  for (const field of definition.fields.filter(({ retired }) => !retired)) {
    if (!canRead(self, field)) {
      refuse(
        builder,
        field.name,
        "is not stored in a property that toBuilder() can read; give it @Builder.ObtainVia",
      );
    }
    const found = readField(self, field);
    // The constructor may add to it, and the copy gets the original's array afterwards.
    const value = Array.isArray(found) && isKept(builder, field) ? [...found] : found;
    store(builder, field, value === null ? value : builder.$accept(field, value));
  }
  builder.$loaded?.();
  return builder;
}

/**
 * Uses the builder of the instance's own class, so that a subclass's fields survive a call through
 * the parent's type.
 */
export function toBuilder(self: Untyped, Declaring: Untyped): Untyped {
  return startCopy(self, (self.constructor?.$builder ?? Declaring.$builder)());
}

/** For `toBuilder` on a static method, which is called on `Class`. */
export function toFactoryBuilder(self: Untyped, definition: Definition, Class: unknown): Untyped {
  return Object.assign(startCopy(self, definition), { $self: Class });
}
