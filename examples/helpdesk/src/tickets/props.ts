export type Labels = string[];

export interface TicketRow {
  id: number;
  /** What the customer wrote first. */
  subject: string;
  customer: string;
  priority?: "low" | "high";
  labels: Labels;
}

export type TicketProps = Omit<TicketRow, "id">;
