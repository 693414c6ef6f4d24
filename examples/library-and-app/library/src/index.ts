import { Builder, Singular } from "buildwright";

@Builder({ toBuilder: true })
export abstract class Entity<Id> {
  readonly id!: Id;
  #revision = 1;

  get revision(): number {
    return this.#revision;
  }
}

@Builder({ toBuilder: true })
export class Page extends Entity<string> {
  readonly title!: string;
  readonly layout!: string;
  @Singular readonly keywords!: readonly string[];
}
