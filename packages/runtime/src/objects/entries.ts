export type Values = Record<PropertyKey, unknown>;

/** One call of a setter, with those before it. */
interface Call {
  readonly key: string;
  readonly value: unknown;
  readonly earlier: Call | undefined;
}

const MOST_CALLS = 64;

/** Copies own keys, less `__proto__`. A spread would be slower, and slow down keys added later. */
export function assign(target: Values, source: Values): Values {
  if (!Object.hasOwn(source, "__proto__")) return Object.assign(target, source);
  const copy = { ...source };
  delete copy["__proto__"];
  return Object.assign(target, copy);
}

function replay(call: Call | undefined): Values {
  if (!call) return {};
  const values = replay(call.earlier);
  values[call.key] = call.value;
  return values;
}

/**
 * The values that a builder has been given. Most builders get a few setters and build once, and
 * copying their object would double the time. So they give it away, and keep a list of the calls,
 * from which they make it again if they are used further.
 */
export class Entries {
  /** Public, so that a test runner compares builders by it. */
  values: Values;
  #lastCall: Call | undefined;
  /** How many more calls the list takes. At 0 it no longer tells all, and builds make copies. */
  #room: number;
  #isGivenAway = false;

  constructor(values?: Values) {
    this.values = values ?? {};
    this.#room = values ? 0 : MOST_CALLS;
  }

  /** The values, in an object that nobody else holds. */
  own(): Values {
    if (this.#isGivenAway) {
      this.values = replay(this.#lastCall);
      this.#isGivenAway = false;
      this.#room = 0;
    }
    return this.values;
  }

  set(key: string, value: unknown): void {
    this.own()[key] = value;
    if (this.#room === 0) return;
    this.#room--;
    this.#lastCall = { key, value, earlier: this.#lastCall };
  }

  setAll(values: Values): void {
    assign(this.own(), values);
    this.#room = 0;
  }

  copy(): Values {
    return Object.assign({}, this.own());
  }

  /** The values, in an object that the caller may keep and change. */
  take(): Values {
    if (this.#room === 0 || this.#isGivenAway) return this.copy();
    this.#isGivenAway = true;
    return this.values;
  }
}
