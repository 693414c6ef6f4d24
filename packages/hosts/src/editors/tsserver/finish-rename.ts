// The quick fix that spells the drafts which a rename has left, such as `withtitle`.
import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { type Derivation, fieldsAt } from "../shared/fields.js";
import type { Field } from "../shared/script.js";
import { sliceOf } from "../shared/spans.js";
import type { Context } from "./context.js";
import { checkedChanges } from "./edits.js";
import { ExpandedScript } from "./expanded-script.js";
import { Search } from "./search.js";

/** "Property does not exist", without and with a suggestion. */
export const UNKNOWN_MEMBER = [2339, 2551];

/** Keeps the draft of an adder apart from the setter of the whole collection. */
export const draftSuffix = ({ singular }: Derivation): string => (singular ? "Item" : "");

/** Each `object.name` in the file that has one of the names. */
function accesses(
  ts: TypeScript,
  file: ts.SourceFile,
  names: readonly string[],
): ts.PropertyAccessExpression[] {
  const found: ts.PropertyAccessExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAccessExpression(node) && names.includes(node.name.text)) found.push(node);
    ts.forEachChild(node, visit);
  };
  if (!file.isDeclarationFile && names.some((name) => file.text.includes(name))) visit(file);
  return found;
}

/** The names of a field's methods by their drafts, where the two differ. */
function namesByDraft({ key, members }: Field): Map<string, string> {
  const pairs = members.flatMap(({ name, derived }): [string, string][] =>
    derived ? [[derived.prefix + key + draftSuffix(derived), name]] : [],
  );
  return new Map(pairs.filter(([draft, name]) => draft !== name));
}

/** The same, for the builder's field that has this draft. */
function settersByDraft(
  context: Context,
  builder: ts.Type,
  draft: string,
): Map<string, string> | undefined {
  const search = new Search(context);
  const members = builder.getNonNullableType().getApparentProperties();
  return search
    .declarationsIn(search.views.own, members)
    .flatMap((place) => fieldsAt(search, place))
    .map(namesByDraft)
    .find((names) => names.has(draft));
}

/**
 * On a draft that a rename left, the fix that spells all of that field's drafts in the project.
 * The span is in expanded text.
 */
export function finishRename(context: Context, fileName: string, span: Span): ts.CodeFixAction[] {
  const { ts, inner } = context;
  const program = inner.getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file) return [];
  const checker = program.getTypeChecker();
  const draft = sliceOf(file.text, span);
  const access = accesses(ts, file, [draft]).find(({ name }) => name.getStart() === span.start);
  const setters =
    access && settersByDraft(context, checker.getTypeAtLocation(access.expression), draft);
  if (!setters) return [];

  const changes = program.getSourceFiles().flatMap((each) => {
    const script = ExpandedScript.of(each);
    const unresolved = accesses(ts, each, [...setters.keys()]).filter(
      ({ name }) => !checker.getSymbolAtLocation(name),
    );
    const edits = new Map<number, ts.TextChange>();
    for (const { name } of unresolved) {
      const place = ts.createTextSpanFromBounds(name.getStart(), name.end);
      const written = script ? script.exactSpan(place) : place;
      if (written) edits.set(written.start, { span: written, newText: setters.get(name.text)! });
    }
    const textChanges = [...edits.values()].sort((a, b) => a.span.start - b.span.start);
    return textChanges.length === 0 ? [] : [{ fileName: each.fileName, textChanges }];
  });
  return [
    {
      fixName: "finishRename",
      description: `Finish the rename in all files: ${[...setters.values()].join(", ")}`,
      changes: checkedChanges(context, changes),
    },
  ];
}
