// The quick fixes that Buildwright adds to the compiler's.
import { CATALOGUE, EXPLAINED_CODES, type Fix, type Span } from "@buildwright/expander";
import type * as ts from "typescript";
import { additionFix, fixableAt } from "../shared/fixes.js";
import { spanIn } from "../shared/places.js";
import { touches } from "../shared/spans.js";
import { explanationOf } from "../../shared/whole-program/plain-errors.js";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import type { Context } from "./context.js";
import { checkedChanges } from "./edits.js";
import { ExpandedScript } from "./expanded-script.js";

/** The number under which the compiler shows `BW001`. */
const numberOf = (code: string): number => 990_000 + Number(code.slice(2));

/** VS Code asks for fixes only for the codes that the compiler's own table lists. */
export function announceFixes(ts: TypeScript): void {
  const { codefix } = ts as unknown as { codefix?: { registerCodeFix(fix: object): void } };
  const own = Object.values(CATALOGUE).map(({ code }) => numberOf(code));
  codefix?.registerCodeFix({ errorCodes: [...own, ...EXPLAINED_CODES], getCodeActions: () => [] });
}

function toAction(
  context: Context,
  fixName: string,
  fileName: string,
  { title, changes }: Fix,
): ts.CodeFixAction {
  const textChanges = changes.map(({ text, ...span }) => ({ span, newText: text }));
  return {
    fixName,
    description: title,
    changes: checkedChanges(context, [{ fileName, textChanges }]),
  };
}

/** The fixes that add the calls which a chain lacks. */
function additions(
  context: Context,
  fileName: string,
  span: Span,
  codes: readonly number[],
): Fix[] {
  const { ts, scripts, inner } = context;
  if (!codes.some((code) => EXPLAINED_CODES.includes(code))) return [];
  const script = scripts.get(fileName);
  const { start } = spanIn(context, fileName, span);
  return inner.getSemanticDiagnostics(fileName).flatMap((error) => {
    const errorSpan = ts.createTextSpan(error.start ?? 0, error.length ?? 0);
    if (!error.file || !codes.includes(error.code) || !touches(errorSpan, start)) return [];
    const addition = explanationOf(ts, inner.getProgram()!, error, ExpandedScript.of)?.addition;
    const sourceText = script?.sourceText ?? error.file.text;
    return (addition && additionFix(addition, script, sourceText)) ?? [];
  });
}

/** For the errors and warnings with these codes at a span of the user's text. */
export function builderFixes(
  context: Context,
  fileName: string,
  span: Span,
  codes: readonly number[],
): ts.CodeFixAction[] {
  const named = fixableAt(context.scripts.get(fileName), span)
    .filter(({ code }) => codes.includes(numberOf(code)))
    .flatMap(({ fixes = [] }) => fixes);
  const added = additions(context, fileName, span, codes);
  return [
    ...named.map((fix) => toAction(context, "buildwright", fileName, fix)),
    ...added.map((fix) => toAction(context, "addMissingCalls", fileName, fix)),
  ];
}
