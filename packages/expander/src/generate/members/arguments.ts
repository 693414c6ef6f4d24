// What `build()` checks and gathers before it calls the constructor or method.
import { type Field, isPassed, startsEmpty } from "../../model/field.js";
import { passesInherited } from "../../model/target.js";
import { block, type Code, code, dot, lines, list, quote } from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { finalValue, givenValue, slot, slotName, usesMarker } from "./values.js";

const REFUSE = "this.$check();";

/** The compiler's time for a chain of `||` grows with the cube of its length. */
const LONGEST_CONDITION = 2;

/** A quick test for required fields that are not set. `$check` then finds them all, and throws. */
export function requireFields(fields: readonly Field[], demanded: readonly string[] = []): Code {
  const marked = fields.filter(usesMarker).map((field) => slot("this", field));
  const usesSwitch = marked.length > LONGEST_CONDITION;
  const collections = fields.filter(({ required, collection }) => required && collection);
  const tests = [
    ...(usesSwitch ? [] : marked.map((held) => `${held} === $unset`)),
    ...collections.map((field) => `!${slot("this", field)}?.length`),
    ...demanded.map((key) => `this${dot(slotName(key))} === undefined`),
  ];
  const cases = marked.map((held) => `case ${held}:`);
  return lines(
    usesSwitch && block("switch ($unset)", ...cases, `  ${REFUSE}`),
    tests.length > 0 && `if (${tests.join(" || ")}) ${REFUSE}`,
  );
}

/** What the options object holds before the class's own fields are put in. */
function initialOptions({ target, bw }: GenerateContext): Code {
  const { parent, fields, signature } = target;
  const parts: Code[] = [];
  if (signature!.options!.holder) parts.push(`${bw}.heldOptions(this)`);
  const holder = fields.find(
    ({ retired, name }) => retired && name === signature!.options!.holder?.name,
  );
  if (holder) parts.push(slot("this", holder));
  if (parent && passesInherited(signature!)) {
    const own = code`[${list(fields.map(({ key }) => quote(key)))}]`;
    const args = list(["this", own, signature!.options!.holder && "$parent"]);
    parts.push(code`${bw}.inheritedOptions(${args})`);
  }
  if (parts.length <= 1) return parts[0] ?? "{}";
  return code`{ ${list(parts.map((part) => ["...", part]))} }`;
}

function optionsStatements(context: GenerateContext): Code {
  const fields = context.target.fields.filter(({ option }) => option !== undefined);
  // A retired setter's value counts only when the field that replaced it has none.
  const ordered = fields.toSorted((a, b) => Number(!a.retired) - Number(!b.retired));
  const entries = ordered.map((field) => {
    const entry = `options${dot(field.option!)} = ${finalValue("this", field, context.bw)};`;
    const isAlwaysGiven = startsEmpty(field) || (field.required && !field.accessor);
    return isAlwaysGiven ? entry : `if (${slot("this", field)} !== undefined) ${entry}`;
  });
  return lines(code`const options: any = ${initialOptions(context)};`, ...entries);
}

/** The statements that check and gather the arguments, and the arguments. */
export function callArguments(context: GenerateContext): { statements: Code; args: Code } {
  const { target, bw } = context;
  const options = target.signature?.options;
  const args: string[] = [];
  if (options) args[options.index] = "options";
  for (const field of target.fields) {
    if (!field.parameter) continue;
    const { index, rest } = field.parameter;
    args[index] = rest
      ? `...((${givenValue("this", field, bw)}) ?? []) as any[]`
      : finalValue("this", field, bw);
  }
  return {
    statements: lines(
      requireFields(target.fields.filter(isPassed)),
      options && optionsStatements(context),
    ),
    args: list(Array.from(args, (argument) => argument ?? "undefined")),
  };
}
