import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import { nameOf } from "../shared/fields.js";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { accesses, membersOf } from "./accesses.js";
import type { Context } from "./context.js";
import { draftName } from "./drafts.js";
import { ExpandedScript } from "./expanded-script.js";

/** The setters of a builder type by their drafts, for the field that has this draft. */
function settersByDraft(ts: TypeScript, builder: ts.Type, draft: string): Map<string, string> {
  const setters = membersOf(ts, builder).flatMap(({ name, script, segment }) => {
    const derivation = segment.member?.derived;
    const field = nameOf({ script, name: segment.source });
    return derivation ? [{ name, field, draft: draftName(field, derivation) }] : [];
  });
  const field = setters.find((setter) => setter.draft === draft)?.field;
  return new Map(
    setters
      .filter((setter) => setter.field === field && setter.draft !== setter.name)
      .map((setter) => [setter.draft, setter.name]),
  );
}

/**
 * On a draft that a rename left, the fix that spells all of that field's drafts in the project.
 * The span is in expanded text.
 */
export function finishRename(
  { ts, inner }: Context,
  fileName: string,
  span: Span,
): ts.CodeFixAction[] {
  const program = inner.getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file) return [];
  const checker = program.getTypeChecker();
  const draft = file.text.slice(span.start, span.start + span.length);
  const access = accesses(ts, file, [draft]).find(({ name }) => name.getStart() === span.start);
  const setters = access && settersByDraft(ts, checker.getTypeAtLocation(access.expression), draft);
  if (!setters?.has(draft)) return [];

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
      changes,
    },
  ];
}
