/** Runs steps in the order of their coming, at once unless one has the compiler to itself. */
export class Turns {
  /** How many steps have had the compiler to themselves. */
  exclusiveCount = 0;
  readonly #waiting: (() => void)[] = [];
  #isHeld = false;

  /** The step holds up others only until its first `await`. */
  take<Result>(step: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve) => {
      const start = (): void => resolve((async () => step())());
      if (this.#isHeld) this.#waiting.push(start);
      else start();
    });
  }

  /** No other step starts until this one has finished. */
  takeExclusive<Result>(step: () => Promise<Result>): Promise<Result> {
    return this.take(async () => {
      this.#isHeld = true;
      this.exclusiveCount++;
      try {
        return await step();
      } finally {
        this.#isHeld = false;
        while (!this.#isHeld && this.#waiting.length > 0) this.#waiting.shift()!();
      }
    });
  }
}
