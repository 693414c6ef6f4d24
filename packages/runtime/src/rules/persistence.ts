/**
 * The items of a persistent builder's collection, as a linked list: the earlier items, and those
 * that one call added. Forks share the earlier items and never change them, so adding costs the
 * same however many there are.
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
