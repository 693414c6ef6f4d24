import { memberName, missingSettersAsync } from "@buildwright/expander";
import type { CompletionItem } from "vscode-languageserver-protocol";
import type { Document } from "../document.js";
import { type RequestContext, Outdated } from "../context.js";

const FIELDS = String.raw`never|"\w+"(?: \| "\w+")*`;

/** How the compiler describes `$clone` for a plain builder, and for one with rules or a parent. */
const PLAIN = new RegExp(String.raw`^\(method\) .*\(\): [\w$.]*Builder<(${FIELDS})>$`);
const RULED = new RegExp(String.raw`^\(property\) .*=> [\w$.]*Builder<(${FIELDS}), [^,<]*>$`);

const USUAL_PREFIXES = ["", "with", "set"];

/**
 * Reads the missing setters off the builder's printed type. Nothing unless that leaves no doubt:
 * it may be cut short, and a setter need not be named after its field.
 */
function settersInDetail(
  detail: string,
  isCalled: boolean,
  names: readonly string[],
): string[] | undefined {
  // For a property, the compiler prints the signature of the call at the caret, if there is one.
  const missing = PLAIN.exec(detail)?.[1] ?? (isCalled ? undefined : RULED.exec(detail)?.[1]);
  if (missing === undefined) return undefined;
  const fields = missing.match(/(?<=")\w+/g) ?? [];
  const spellings = USUAL_PREFIXES.map((prefix) =>
    fields.map((field) => memberName(field, { prefix, singular: false })!),
  );
  const setters = spellings.find((each) => each.every((setter) => names.includes(setter)));
  // The compiler lists members in the order of their declarations.
  return setters && names.filter((name) => setters.includes(name));
}

async function findMissing(
  context: RequestContext,
  document: Document,
  caret: number,
  items: readonly CompletionItem[],
): Promise<string[] | undefined> {
  const clone = items.find(({ label }) => label === "$clone");
  const resolved = clone && (await context.ask<CompletionItem>("completionItem/resolve", clone));
  const names = items.map(({ label }) => label);
  const isCalled = /^[\p{ID_Continue}$\s]*[(<`?]/u.test(
    document.expanded.slice({ start: caret, length: 200 }),
  );
  const evident = settersInDetail(resolved?.detail ?? "", isCalled, names);
  if (evident) return evident;

  // The API has a checker of its own, which costs more than the whole list did.
  const file = { name: document.fileName, text: document.expanded.content };
  return context.readTypes(document, (types) => missingSettersAsync(file, caret, types));
}

/** The setters that the builder whose members are listed still needs. */
export async function missingSetters(
  context: RequestContext,
  document: Document,
  caret: number,
  items: readonly CompletionItem[],
): Promise<string[]> {
  try {
    return (await findMissing(context, document, caret, items)) ?? [];
  } catch (error) {
    // The user has typed on, and the editor narrows this list down rather than ask again.
    if (error instanceof Outdated) return [];
    throw error;
  }
}
