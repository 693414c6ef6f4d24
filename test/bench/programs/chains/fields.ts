import { range } from "../../support/sampling";

export const SHAPES = [
  "plain fields",
  "constructor parameters",
  "inherited",
  "singular",
  "computed default",
] as const;
export type Shape = (typeof SHAPES)[number];

export interface Field {
  name: string;
  type: string;
  /** What the chain passes, where `i` is the call's number. Without it the default holds. */
  value?: string;
  fallback?: string;
  /** A list, which the chain fills item by item. */
  isList?: boolean;
  /** Whether the default reads another field. */
  isComputed?: boolean;
}

/** A class to build. */
export interface Subject {
  name: string;
  shape: Shape;
  fields: Field[];
}

const LAST_FIELDS: Partial<Record<Shape, Field>> = {
  singular: { name: "tags", type: "string[]", value: '["a", "b"]', fallback: "[]", isList: true },
  "computed default": { name: "odd", type: "number", fallback: "this.f0 | 1", isComputed: true },
};

/** Numbers and strings take turns. Of the fields with a default, the chain sets the numbers. */
function field(index: number, isRequired: boolean): Field {
  const name = `f${index}`;
  if (index % 2 === 0) {
    const number = { name, type: "number", value: `i + ${index}` };
    return isRequired ? number : { ...number, fallback: "7" };
  }
  if (isRequired) return { name, type: "string", value: `"s${index}"` };
  return { name, type: "string", fallback: '"d"' };
}

/** Two fields in three are required. */
export function subjectOf(name: string, shape: Shape, count: number): Subject {
  const required = Math.ceil((count * 2) / 3);
  const fields = range(count).map((index) => field(index, index < required));
  const last = LAST_FIELDS[shape];
  return { name, shape, fields: last ? fields.with(-1, last) : fields };
}

export function given(fields: Field[]): Field[] {
  return fields.filter(({ value }) => value !== undefined);
}

/** How the fields of the inherited shape are shared out. */
export function halves(fields: Field[]): { inherited: Field[]; own: Field[] } {
  const middle = fields.length / 2;
  return { inherited: fields.slice(0, middle), own: fields.slice(middle) };
}
