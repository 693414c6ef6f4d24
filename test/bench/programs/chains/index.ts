import { range } from "../../support/sampling";
import { type Contender, CONTENDERS } from "./contenders";
import { type Field, type Shape, type Subject, subjectOf } from "./fields";

/** A chain is little code, and is optimized soon. */
const WARM_UP_MS = 120;

/** Other classes are built first, as in a real program, so that shared code has seen them. */
export function timedProgram(contender: Contender, shape: Shape, count: number): string {
  const subject = subjectOf("Subject", shape, count);
  const others = range(8).map((index) => subjectOf(`Other${index}`, shape, 6 + 2 * index));
  const uses = others.map(
    (other) => `for (let i = 0; i < 5000; i++) kept[i & 1023] = ${contender.make(other)};`,
  );
  return `${contender.imports}
import { kept, time } from "./timing.js";
${[...others, subject].map(contender.declarations).join("\n")}
${uses.join("\n")}
time((i) => ${contender.make(subject)}, ${WARM_UP_MS});`;
}

function assignment({ name, value, isList, isComputed }: Field): string {
  // A literal would share its items with every other array made from it.
  if (isList) return `made.${name} = Array.of("a", "b");`;
  if (isComputed) return `made.${name} = i | 1;`;
  return value === undefined ? "" : `made.${name} = ${value};`;
}

function withoutBuilder(subject: Subject): string {
  if (subject.shape === "constructor parameters") return `return ${CONTENDERS.bare.make(subject)};`;
  const assignments = subject.fields.map(assignment).join(" ");
  return `const made = new ${subject.name}(); ${assignments} return made;`;
}

/** Weighs a built instance, and one that `new` made and that was then given the same values. */
export function weighedProgram(shape: Shape, count: number): string {
  const subject = subjectOf("Subject", shape, count);
  const { ours } = CONTENDERS;
  return `${ours.imports}
import assert from "node:assert/strict";
${ours.declarations(subject)}
function weigh(make: (i: number) => Subject) {
  for (let i = 0; i < 100_000; i++) make(i);
  const kept = new Array(500_000).fill(null);
  gc!();
  const before = process.memoryUsage().heapUsed;
  for (let i = 0; i < kept.length; i++) kept[i] = make(i);
  gc!();
  return { bytes: (process.memoryUsage().heapUsed - before) / kept.length, kept };
}
const built = weigh((i) => ${ours.make(subject)});
const plain = weigh((i) => { ${withoutBuilder(subject)} });
assert.deepEqual(built.kept[1], plain.kept[1]);
const haveSameMap = new Function("a", "b", "return %HaveSameMap(a, b)");
const isSameMap = haveSameMap(built.kept[1], plain.kept[1]);
console.log(JSON.stringify({ built: built.bytes, plain: plain.bytes, isSameMap }));`;
}
