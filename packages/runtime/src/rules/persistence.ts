/**
 * The items of a persistent builder: those it had, which are never changed, and those one call
 * added. Forks share the past and own their additions, so an add costs the same however many came
 * before.
 */
export class Appended {
  readonly length: number;

  constructor(
    private readonly before: Appended | unknown[],
    private readonly added: unknown[],
  ) {
    this.length = before.length + added.length;
  }

  /** Named as on an array, so that `$clone` copies either. */
  slice(): unknown[] {
    const chunks = [this.added];
    let rest = this.before;
    for (; rest instanceof Appended; rest = rest.before) chunks.push(rest.added);
    chunks.push(rest);
    const items: unknown[] = [];
    for (const chunk of chunks.reverse()) for (const item of chunk) items.push(item);
    return items;
  }
}
