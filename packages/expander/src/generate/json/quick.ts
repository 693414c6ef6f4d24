// Code that reads an ordinary object with its keys spelled out: `QuickReader` in the run-time library.
import { isOpen, type JsonEntry, type JsonProperty, pathsOf } from "../../model/json.js";
import type { Target } from "../../model/target.js";
import { at, block, type Code, code, dot, key, list, wrap } from "../../text/code.js";
import { rows } from "../members/literals.js";
import { slot } from "../members/values.js";

/** `input.toString` would find what the input does not have. */
const isInherited = (name: string): boolean => name in Object.prototype;

const property = (name: string): string =>
  name.startsWith("#") ? `[${JSON.stringify(name)}]` : dot(name);

const GUARD = "if (!reading.isOrdinary(input, input.constructor)) return undefined;";

const readers = (count: number): Code =>
  code`[${list(Array.from({ length: count }, (_, index) => `$${index}`))}]`;

export function quickObjectReader(properties: readonly JsonProperty[]): Code {
  if (properties.length === 0 || properties.some(({ name }) => isInherited(name))) return undefined;
  const values = properties.map(({ name }, index) => `$${index}(input${property(name)}, reading)`);
  const optionalAt = properties.findIndex(({ presence }) => presence === "optional");
  const leading = optionalAt < 0 ? properties : properties.slice(0, optionalAt);
  const literal = wrap(
    "{",
    rows(leading.map(({ name }, index) => `${key(name)}: ${values[index]}`)),
    "}",
  );
  const heading = code`(${readers(properties.length)}) => (input, reading) =>`;
  if (optionalAt < 0) return block(heading, GUARD, code`return ${literal};`);

  const assignments = properties.slice(optionalAt).map(({ name, presence }, index) => {
    const value = values[optionalAt + index];
    return presence === "optional"
      ? `if ((value = ${value}) !== undefined) object${property(name)} = value;`
      : `object${property(name)} = ${value};`;
  });
  const start = [code`const object: any = ${literal};`, "let value;"];
  return block(heading, GUARD, ...start, ...assignments, "return object;");
}

/** A subclass has none, since its parent's fields are known only at run time. */
export function quickInstanceReader(target: Target, entries: readonly JsonEntry[]): Code {
  const read = entries.filter(({ member }) => isOpen(member));
  const keys = read.flatMap(({ member }) => pathsOf(member).flat());
  if (target.parent || target.isAbstract || read.length === 0 || keys.some(isInherited)) {
    return undefined;
  }
  const statements = read.map(({ member }, index) => {
    const [first, ...others] = pathsOf(member).flat();
    const value = `$${index}(input${others.length === 0 ? property(first!) : ""}, reading)`;
    return at(
      member.span,
      member.field ? `${slot("builder", member.field)} = ${value};` : `${value};`,
    );
  });
  return block(
    code`(${readers(read.length)}, Builder) => (input, reading, failures) =>`,
    GUARD,
    "const builder = new Builder();",
    ...statements,
    `return reading.failures === failures ? builder${dot(target.options.buildMethodName)}() : null;`,
  );
}
