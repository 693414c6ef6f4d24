export type Row = (string | number)[];

export interface Table {
  /** Names the table's markers in the performance page. */
  name: string;
  title: string;
  heading: string[];
  rows: Row[];
  /** How the samples were summed up, such as "Medians of 5 runs". */
  sampling?: string;
}

/** @param scaled turns a default number of repetitions into this run's */
export type Part = (scaled: (repetitions: number) => number) => Table[] | Promise<Table[]>;

export function ratio(value: number, reference: number): string {
  const quotient = value / reference;
  return `${quotient.toFixed(quotient < 10 ? 2 : 1)}x`;
}

export function difference(value: number, reference: number, digits: number): string {
  const sign = value < reference ? "-" : "+";
  return sign + Math.abs(value - reference).toFixed(digits);
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  if (count === 1) return `1 ${noun}`;
  return noun.endsWith("s") ? `${count} ${noun}es` : `${count} ${noun}s`;
}

export function markdown({ heading, rows }: Table): string {
  const rule = heading.map(() => "---");
  return [heading, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}
