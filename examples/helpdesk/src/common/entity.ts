let lastId = 0;

/** The parent of every entity. It knows nothing of Buildwright. */
export abstract class Entity<Props> {
  readonly id: number;
  readonly events: string[] = [];

  constructor(
    protected readonly props: Props,
    id?: number,
  ) {
    this.id = id ?? ++lastId;
  }

  protected record(event: string): void {
    this.events.push(event);
  }
}
