// The sentences: what is wrong, and then what to do.
import { isIdentifier } from "../names.js";
import { type BuilderFacts, setterOf } from "./builders.js";
import type { Mistake } from "./mistakes.js";
import { fieldsToSet, type GroupRefusal, type Refusal } from "./refusals.js";

/** Past this many, setters that are named as their fields are not listed a second time. */
const MOST_SETTERS = 6;

/** `a, b and c` */
function listed(items: readonly string[], conjunction = "and"): string {
  if (items.length <= 1) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

function member(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

function setterCall(facts: BuilderFacts, field: string): string {
  const setter = setterOf(facts, field);
  if (setter !== undefined) return `${member(setter)}(...)`;
  return `.$set({ ${isIdentifier(field) ? field : JSON.stringify(field)}: ... })`;
}

function setterCalls(facts: BuilderFacts, fields: readonly string[], conjunction?: string): string {
  const areNamesakes = fields.every((field) => setterOf(facts, field) === field);
  if (areNamesakes && fields.length > MOST_SETTERS) {
    return conjunction === "or" ? "one of their setters" : "their setters";
  }
  const calls = fields.map((field) => setterCall(facts, field));
  return listed(calls, conjunction);
}

function methodCall({ buildMethod }: BuilderFacts, method: string): string {
  return `${member(method)}(${method === buildMethod ? "" : "..."})`;
}

function groupReason({ kind, fields, given }: GroupRefusal): string {
  if (kind === "anyOf") return `at least one of ${listed(fields)} must be set`;
  if (kind === "allOrNone") return `${listed(fields)} must be set together or not at all`;
  const actual = given.length === 0 ? "none is" : `${listed(given)} are`;
  return `exactly one of ${listed(fields)} must be set, but ${actual}`;
}

function reason(refusal: Refusal): string {
  const fields = listed(refusal.fields);
  const isOne = refusal.fields.length === 1;
  switch (refusal.kind) {
    case "missing":
      if (fields === "") return "the builder's type does not show that its required fields are set";
      return `${fields} ${isOne ? "is" : "are"} required`;
    case "stage":
      return `it is built in stages, and ${fields} ${isOne ? "comes" : "come"} first`;
    case "again":
      return `${fields} is already set, and can be set only once`;
    case "order":
      return `${fields} must be set before ${refusal.later}`;
    default:
      return groupReason(refusal);
  }
}

/** `when` says where in the chain the calls belong: `before .build()`. */
function remedy(facts: BuilderFacts, refusal: Refusal, when: string): string {
  const needed = setterCalls(facts, fieldsToSet(refusal));
  switch (refusal.kind) {
    case "missing":
    case "stage":
      if (needed !== "") return `Call ${needed} ${when}.`;
      return `Use a builder whose Missing is never, or call .$unchecked() ${when}.`;
    case "again":
      return "Remove this call or the earlier one.";
    case "order":
      return `Call ${needed} before ${setterCall(facts, refusal.later)}.`;
    case "allOrNone":
      return `Call ${needed} ${when}, or leave out ${setterCalls(facts, refusal.given)}.`;
    default:
      if (refusal.given.length > 0) return `Keep only ${setterCalls(facts, refusal.given, "or")}.`;
      return `Call ${setterCalls(facts, refusal.fields, "or")} ${when}.`;
  }
}

function chainsOnly(variable: string): string {
  return (
    `The compiler follows chains only, so it does not count what statements set on ${variable}. ` +
    "Make the calls in one chain, or add .$unchecked() to build without the compiler's check."
  );
}

function refused(mistake: Mistake, opening: string, when: string, filled?: string): string {
  const { facts, refusals } = mistake;
  const remedies = new Set(refusals.map((refusal) => remedy(facts, refusal, when)));
  const advice = filled === undefined ? [...remedies].join(" ") : chainsOnly(filled);
  return `${opening}: ${refusals.map(reason).join("; ")}. ${advice}`;
}

function unbuilt(mistake: Mistake & { kind: "unbuilt" }): string {
  const { facts, builder, refusals } = mistake;
  const build = methodCall(facts, facts.buildMethod);
  const missing = refusals.find(({ kind }) => kind === "missing")?.fields ?? [];
  const first = missing.length > 0 ? `${setterCalls(facts, missing)}, then ` : "";
  const what = `a builder of ${facts.subject}`;
  if (mistake.member !== undefined) {
    const problem = `${build} is missing: this is ${what}, and ${mistake.member} belongs to what it builds.`;
    return `${problem} Call ${first}${build} before ${member(mistake.member)}.`;
  }
  const verb = builder ? "is" : "gives";
  const problem = `${build} is missing: this ${verb} ${what}, where what it builds is expected.`;
  return `${problem} Call ${first}${build} on the builder.`;
}

/** `filled` is the builder's variable, if statements may have set what is lacking. */
export function describe(mistake: Mistake, filled: string | undefined): string {
  const { facts } = mistake;
  if (mistake.kind === "unbuilt") return unbuilt(mistake);
  if (mistake.kind === "unready") {
    const opening = `The builder of ${facts.subject} is not ready to be used here`;
    return refused(mistake, opening, "on it first", filled);
  }
  const call = methodCall(facts, mistake.method);
  const opening =
    mistake.method === facts.buildMethod
      ? `Cannot build ${facts.subject}`
      : `Cannot call ${call} on the builder of ${facts.subject}`;
  return refused(mistake, opening, `before ${call}`, filled);
}

/** The member is quoted as the compiler quotes it, which is how a waiver knows the error. */
export function describeClash(subclass: string, method: string, parent: string): string {
  return (
    `${subclass} has its own static '${method}', which does not fit the one that @Builder gives ` +
    `${parent}. Rename it, or give ${parent} another builderMethodName.`
  );
}

export function describeAbstract(className: string, method: string): string {
  return (
    `Cannot build ${className}: it is abstract. ` +
    `Call ${member(method)}() on a subclass that is not, and that has @Builder.`
  );
}
