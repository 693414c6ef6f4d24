import { Builder } from "buildwright";
import { Entity } from "../common/entity.js";
import type { TicketProps } from "./props.js";

// The keys of TicketProps are the fields, as tsconfig.json has optionsObject.
// Methods change the parent's events, so Buildwright asks what a copy does with them.
@Builder({ fields: { labels: { singular: true }, events: { keep: true } } })
export class Ticket extends Entity<TicketProps> {
  constructor(props: TicketProps, id?: number) {
    super(props, id);
  }

  addLabel(label: string): void {
    this.props.labels.push(label);
    this.record(`labelled ${label}`);
  }

  override toString(): string {
    const { subject, customer, priority = "low", labels } = this.props;
    return `#${this.id} ${subject} for ${customer}, ${priority} [${labels.join(", ")}]`;
  }
}
