import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../ts-patch/typescript.js";
import type { Context } from "./context.js";
import { ExpandedScript } from "./expanded-script.js";
import { draftName } from "./spelling.js";

/** Each `object.name` in the file that has one of the names. */
function accesses(ts: TypeScript, file: ts.SourceFile, names: readonly string[]): ts.PropertyAccessExpression[] {
  const found: ts.PropertyAccessExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAccessExpression(node) && names.includes(node.name.text)) found.push(node);
    ts.forEachChild(node, visit);
  };
  if (names.some((name) => file.text.includes(name))) visit(file);
  return found;
}

/** The setters of a builder type by their drafts, for the field that has this draft among its own. */
function settersByDraft(ts: TypeScript, builder: ts.Type, draft: string): Map<string, string> {
  const setters = builder.getProperties().flatMap(({ name, declarations }) => {
    const declared = declarations?.[0] && ts.getNameOfDeclaration(declarations[0]);
    const script = ExpandedScript.of(declared?.getSourceFile());
    const segment = declared && script?.positions.segmentAt(declared.getStart());
    if (!script || !segment?.member?.derived) return [];
    const field = script.sourceTextOf(segment.source);
    return [{ name, field, draft: draftName(field, segment.member.derived) }];
  });
  const field = setters.find((setter) => setter.draft === draft)?.field;
  return new Map(setters.filter((setter) => setter.field === field && setter.draft !== setter.name).map((setter) => [setter.draft, setter.name]));
}

/** On a draft that a rename left, the fix that spells all of that field's drafts in the project. The span is in expanded text. */
export function finishRename({ ts, inner }: Context, fileName: string, span: Span): ts.CodeFixAction[] {
  const program = inner.getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file) return [];
  const checker = program.getTypeChecker();
  const draft = file.text.slice(span.start, span.start + span.length);
  const access = accesses(ts, file, [draft]).find(({ name }) => name.getStart() === span.start);
  const setters = access && settersByDraft(ts, checker.getTypeAtLocation(access.expression).getNonNullableType(), draft);
  if (!setters?.has(draft)) return [];

  const changes = program.getSourceFiles().flatMap((each) => {
    const script = ExpandedScript.of(each);
    const unresolved = each.isDeclarationFile ? [] : accesses(ts, each, [...setters.keys()]).filter(({ name }) => !checker.getSymbolAtLocation(name));
    const edits = new Map<number, ts.TextChange>();
    for (const { name } of unresolved) {
      const place = ts.createTextSpanFromBounds(name.getStart(), name.end);
      const written = script ? script.exactSpan(place) : place;
      if (written) edits.set(written.start, { span: written, newText: setters.get(name.text)! });
    }
    return edits.size === 0 ? [] : [{ fileName: each.fileName, textChanges: [...edits.values()].sort((a, b) => a.span.start - b.span.start) }];
  });
  return [{ fixName: "finishRename", description: `Finish the rename in all files: ${[...setters.values()].join(", ")}`, changes }];
}
