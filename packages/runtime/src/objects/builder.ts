import { BuilderError } from "../error.js";
import { assign, Entries, type Values } from "./entries.js";
import { withGetters } from "./getters.js";
import { hasSetter } from "./names.js";

type Preset = (builder: ObjectBuilder) => unknown;

interface Defaults {
  /** The earliest first. */
  readonly makers: readonly ((n: number) => unknown)[];
  /** Shared by every fork. */
  readonly counter: { builds: number };
}

// Symbols leave every name free for a setter, and unlike `#private` fields they let a test runner
// tell two builders apart.
const ENTRIES = Symbol("entries");
const DEFAULTS = Symbol("defaults");
const PERSISTENT = Symbol("persistent");

function refuse(message: string): never {
  throw new BuilderError("an object", [{ message }]);
}

function isObject(value: unknown): value is Values {
  return typeof value === "object" && value !== null;
}

function copyIfCollection(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice();
  if (value?.constructor === Set) return new Set(value as Set<unknown>);
  if (value?.constructor === Map) return new Map(value as Map<unknown, unknown>);
  return value;
}

/** The builder that a call may change. */
function writable(builder: ObjectBuilder): ObjectBuilder {
  return builder[PERSISTENT] ? builder.$clone() : builder;
}

function runPreset(builder: ObjectBuilder, preset: Preset): unknown {
  const result = preset(builder);
  if (result !== undefined) return result;
  if (builder[PERSISTENT]) {
    refuse("its builder is persistent, so a preset must return the builder that it makes");
  }
  return builder;
}

function makeDefaults({ makers, counter }: Defaults): Values {
  const n = ++counter.builds;
  const values: Values = {};
  for (const make of makers) {
    const made = make(n);
    if (!isObject(made) || made instanceof Promise) {
      refuse("the function given to $defaults must return an object, as in (n) => ({ id: n })");
    }
    assign(values, withGetters(made));
  }
  return values;
}

/** What `builderOf` gives. Its types, with the documentation, are in types.ts. */
export class ObjectBuilder {
  readonly [ENTRIES]: Entries;
  [DEFAULTS]: Defaults | undefined;
  readonly [PERSISTENT]: boolean;

  constructor(entries: Entries, defaults: Defaults | undefined, isPersistent: boolean) {
    this[ENTRIES] = entries;
    this[DEFAULTS] = defaults;
    this[PERSISTENT] = isPersistent;
  }

  build(): Values {
    const defaults = this[DEFAULTS];
    if (defaults) return Object.assign(makeDefaults(defaults), this[ENTRIES].own());
    return this[ENTRIES].take();
  }

  $buildMany(count: number, preset?: (builder: ObjectBuilder, index: number) => unknown): Values[] {
    if (!Number.isInteger(count) || count < 0) refuse("$buildMany takes a whole number");
    return Array.from({ length: count }, (_, index) =>
      this.$clone()
        .$if(preset, (clone) => preset!(clone, index))
        .build(),
    );
  }

  $set(values: unknown): ObjectBuilder {
    if (values === undefined) return this;
    if (!isObject(values)) refuse("$set takes an object");
    const next = writable(this);
    next[ENTRIES].setAll(withGetters(values));
    return next;
  }

  $defaults(make: (n: number) => unknown): ObjectBuilder {
    if (typeof make !== "function") refuse("$defaults takes a function that returns the defaults");
    const next = writable(this);
    const { makers = [], counter = { builds: 0 } } = this[DEFAULTS] ?? {};
    next[DEFAULTS] = { makers: [...makers, make], counter };
    return next;
  }

  $get(key: PropertyKey): unknown {
    const values = this[ENTRIES].own();
    return Object.hasOwn(values, key) ? copyIfCollection(values[key]) : undefined;
  }

  /** With an argument, this is the setter of a key that is called `$values`. */
  $values(...args: unknown[]): Values | ObjectBuilder {
    if (args.length > 0) return this.$set({ $values: args[0] });
    const values = this[ENTRIES].copy();
    for (const key of Reflect.ownKeys(values)) values[key] = copyIfCollection(values[key]);
    return values;
  }

  $update(key: PropertyKey, change: (value: unknown) => unknown): ObjectBuilder {
    return this.$set({ [key]: change(this.$get(key)) });
  }

  $clone(): ObjectBuilder {
    return new ObjectBuilder(new Entries(this[ENTRIES].copy()), this[DEFAULTS], this[PERSISTENT]);
  }

  $apply(preset: Preset): unknown {
    return runPreset(this, preset);
  }

  $if(condition: unknown, preset: Preset): ObjectBuilder {
    const result = condition ? runPreset(this, preset) : this;
    return result instanceof ObjectBuilder ? result : this;
  }

  $unchecked(): ObjectBuilder {
    return this;
  }

  /** Names the keys that are set, and not their values. */
  toString(): string {
    return `ObjectBuilder(${Object.keys(this[ENTRIES].own()).join(", ")})`;
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number | null,
    options: object,
    inspect?: (value: unknown, options: object) => string,
  ): string {
    if (typeof inspect !== "function") return this.toString();
    return `ObjectBuilder ${inspect(this[ENTRIES].own(), { ...options, depth })}`;
  }
}

/** Names can come from data, through an index signature, so only this many setters are kept. */
const MOST_SETTERS = 4096;
let setterCount = 0;

/** Makes the setter for a name, and keeps it on the prototype, where the next call finds it. */
function addSetter(key: string): unknown {
  function setter(this: ObjectBuilder, value: unknown): ObjectBuilder {
    const next = writable(this);
    next[ENTRIES].set(key, value);
    return next;
  }
  if (setterCount++ < MOST_SETTERS) {
    Reflect.defineProperty(ObjectBuilder.prototype, key, { value: setter, configurable: true });
  }
  return setter;
}

// The keys are unknown at run time. The proxy stands at the end of the prototype chain, so it is
// asked once for each name, and from then on a setter is an ordinary method.
Object.setPrototypeOf(
  ObjectBuilder.prototype,
  new Proxy(
    {},
    {
      get: (empty, name, builder) =>
        hasSetter(name) ? addSetter(name) : Reflect.get(empty, name, builder),
    },
  ),
);
