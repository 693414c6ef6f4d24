// Copies of an instance whose class extends a class with `@Builder`, and has none itself.
import type { Untyped } from "../builder/definition.js";
import { fail } from "../builder/state.js";

/** The source text of the classes from the instance's own up to the one with the builder. */
function sourcesBelow(self: Untyped, Class: Untyped): string[] {
  const sources: string[] = [];
  for (
    let prototype = Object.getPrototypeOf(self);
    prototype !== Class.prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    if (Object.hasOwn(prototype, "constructor")) {
      sources.push(Function.prototype.toString.call(prototype.constructor));
    }
  }
  return sources;
}

/** A `#private` member, as it is written or as compilers lower it. */
const PRIVATE_MEMBER =
  /\.#[\w$]|\.(set|add)\(this\b|(private\w*(Add|Init)\w*|_private_\w+_init)\)?\(this\b/i;
const CONSTRUCTOR = /\bconstructor\s*\(/;
const PASSES_ALL = /\bsuper\(\.\.\.\w+\)/;

/**
 * What to call `new` on. The builder knows the arguments of `Class` alone, so it runs only that
 * constructor, and the subclass's properties are carried over. A subclass with private members or
 * with functions bound to the instance cannot do without its own.
 */
export function constructorFor(self: Untyped, Class: Untyped, className: string): Untyped {
  if (Object.getPrototypeOf(self) === Class.prototype || !(self instanceof Class)) return Class;
  const Subclass = self.constructor;
  const sources = sourcesBelow(self, Class);
  const definesFunction = (value: unknown): boolean =>
    typeof value === "function" && isDefinedIn(sources, value);
  const needsItsOwn =
    sources.some((source) => PRIVATE_MEMBER.test(source)) ||
    Object.values(self).some(definesFunction);
  if (!needsItsOwn) {
    const construct = function (...args: unknown[]): unknown {
      return Reflect.construct(Class, args, Subclass);
    };
    return Object.assign(construct, { prototype: Subclass.prototype });
  }
  const takesOtherArguments = (source: string): boolean =>
    CONSTRUCTOR.test(source) && !PASSES_ALL.test(source);
  if (sources.some(takesOtherArguments) && (Subclass.length > 0 || Class.$builder().constructs)) {
    fail(
      className,
      `toBuilder() cannot call the constructor of its subclass ${Subclass.name}; put @Builder on that class`,
    );
  }
  return Subclass;
}

function isDefinedIn(sources: readonly string[], value: { readonly name: string }): boolean {
  const isBound = value.name.startsWith("bound ");
  const text = isBound ? ".bind(this)" : Function.prototype.toString.call(value);
  return sources.some((source) => source.includes(text));
}
