/**
 * Names that other code reads from any object, to find out what it is. A setter there would make a
 * builder pass for a promise, a matcher, a mock or a DOM element.
 */
const PROBES = ["then", "toJSON", "asymmetricMatch", "_isMockFunction", "hasAttribute"] as const;

/** Test runners look for Immutable.js and for old iterators under names that start with `@@`. */
export type Probe = (typeof PROBES)[number] | `@@${string}`;

/** Every object has these. The standard library's types leave out the ones with underscores. */
export type ObjectMember =
  keyof typeof Object.prototype | "__proto__" | `__${"define" | "lookup"}${"Getter" | "Setter"}__`;

/** Whether a name that is none of the builder's own methods gets a setter. */
export function hasSetter(name: string | symbol): name is string {
  if (typeof name === "symbol" || name in Object.prototype) return false;
  return !name.startsWith("@@") && !(PROBES as readonly string[]).includes(name);
}
