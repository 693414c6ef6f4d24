import type { Diagnostic, Fix, Span } from "../api.js";
import { ERRORS } from "./errors.js";
import { JSON_ERRORS, JSON_WARNINGS } from "./json.js";
import { WARNINGS } from "./warnings.js";

/**
 * All that Buildwright reports. A code keeps its meaning for good. The errors page is made from
 * this.
 */
export const CATALOGUE = { ...ERRORS, ...WARNINGS, ...JSON_ERRORS, ...JSON_WARNINGS };

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends ` ${string}` ? Placeholders<`${Name}}`> : Name) | Placeholders<Rest>
  : never;

type Entries = typeof CATALOGUE;
export type Warning = keyof typeof WARNINGS | keyof typeof JSON_WARNINGS;
export type Mistake = Exclude<keyof Entries, Warning>;
export type Details<Name extends keyof Entries> = Record<
  Placeholders<Entries[Name]["cause" | "fix"]>,
  string
>;

export function diagnostic<Name extends keyof Entries>(
  name: Name,
  { start, length }: Span,
  details: Details<Name>,
  fixes: readonly Fix[] = [],
): Diagnostic {
  const { code, cause, fix } = CATALOGUE[name];
  const message = `${cause} ${fix}`.replace(
    /\{(\w+)\}/g,
    (_, key: keyof Details<Name>) => details[key],
  );
  return { code, message, start, length, ...(fixes.length > 0 && { fixes }) };
}

export type Report = <Name extends Mistake>(
  name: Name,
  where: Span,
  details: Details<Name>,
  ...fixes: Fix[]
) => void;
