// `$defaults`. A builder that has some gets a build method of its own, which its clones share. The
// generated one stays as fast as it is for every other builder.
import type { Base } from "./base.js";
import type { Untyped } from "./definition.js";
import { fail, isSet, stored } from "./state.js";

/** The number of a build, and its defaults in a builder that has no rules. */
type Defaults = [n: number, values: Base];

export function hasDefaults(builder: Base): boolean {
  return Object.hasOwn(builder, builder.$definition.build);
}

export function addDefaults(builder: Untyped, make: (n: number) => unknown): Untyped {
  const { Plain, fields, name, build } = (builder as Base).$definition;
  const earlier: (() => Defaults) | undefined = builder[build].next;
  let builds = 0;

  builder[build] = function (this: Base): unknown {
    const [, defaults] = next();
    const copy: Untyped = this.$clone();
    for (const field of fields) {
      // The rules' own `$put` would count a default as a call, which `setOnce` may refuse.
      if (isSet(defaults, field) && !isSet(this, field)) {
        defaults.$put.call(copy, field, stored(defaults, field));
      }
    }
    delete copy[build];
    return copy[build]();
  };

  // Only the first `$defaults` counts the builds. Each later one sets its values over the earlier.
  const next = (builder[build].next = (): Defaults => {
    const [n, defaults] = earlier?.() ?? [++builds, new Plain()];
    return [n, defaults.$set(make(n) ?? fail(name, "$defaults needs an object"))];
  });
  return builder;
}
