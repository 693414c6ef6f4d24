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
 * copying the object would double their time. So the first build returns the object itself. The
 * builder also keeps a list of the setter calls, and replays it if it is used again.
 */
export class Entries {
  /** Public, so that a test runner compares builders by it. */
  values: Values;
  #lastCall: Call | undefined;
  /** How many more calls the list can take. At 0 it is incomplete, so builds return copies. */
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
