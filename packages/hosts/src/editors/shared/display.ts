// Types as hovers, signatures, completion details and inlay hints show them: without the names and
// the overload that only generated code needs. Libraries of earlier releases have those too.
import { type Answer, hideInternals } from "@buildwright/expander";
import type { Place } from "./places.js";
import { answerOf, type Query, type Searcher } from "./search.js";

const NAME = String.raw`[\p{ID_Continue}$]+`;
/** Type arguments, nested up to three deep. */
const ARGUMENTS = String.raw`<(?:=>|[^<>]|<(?:=>|[^<>]|<[^<>]*>)*>)*>`;
const pattern = (source: string): RegExp => new RegExp(source, "gu");

/** `Admin.$Model["required"]`, which the compiler repeats from the declaration of `builder()`. */
const REQUIRED = pattern(
  String.raw`(?:import\("[^"]*"\)\.)?(?:${NAME}(?:${ARGUMENTS})?\.)*[\p{ID_Continue}$]*\$\w*Model(?:${ARGUMENTS})?\["required"\]`,
);
/** The interface that declares a helper, before the helper's name. */
const OWNER_OF_HELPER = pattern(String.raw`(?:\$bw\d*\.)?\w*Helpers${ARGUMENTS}\.(?=\$)`);
/** In `Box.$Model<string>`, the part without which it reads as the class. */
const MODEL_OF_CLASS = pattern(
  String.raw`(?<=${NAME})(?:${ARGUMENTS})?\.\$Model\b(?!(?:${ARGUMENTS})?\[)`,
);
const RUNTIME_QUALIFIER =
  /(?<![\w$])\$bw\d*\.|import\("[^"]*buildwright\/(?:runtime|dist\/)[^"]*"\)\./g;

/** A last type argument that says nothing, after one that lists the missing fields. */
const EMPTY_GIVEN = pattern(
  String.raw`, (?:never|string)(?=>)(?<=(${NAME})(?:${ARGUMENTS})?\.\w*Builder<(?:[^<>]|${ARGUMENTS})*(?:never|"|\.\.\.), \w+)`,
);

/** The overload that lets a subclass's method stand in for its parent's. It cannot be called. */
const HIDDEN_SIGNATURE = String.raw`(?:<_Never>)?\(this: never\): never`;
const HIDDEN_MEMBER = pattern(String.raw`(?<=\{\s+)${HIDDEN_SIGNATURE};\s+`);
const HIDDEN_LINE = new RegExp(String.raw`^\(method\) .*${HIDDEN_SIGNATURE}\n`, "gm");

/** For the label of a signature, in which the compiler leaves `this` out. */
export const isHiddenOverload = (label: string, documentation: string): boolean =>
  label.endsWith("<_Never>(): never") ||
  (label.endsWith("(): never") && /\bhidden\b/.test(documentation));

/** What a text is shown for. */
export interface Shown {
  readonly searcher: Searcher;
  /** The user's text of the file. A name that it has is the user's, whatever it looks like. */
  readonly sourceText: string;
  /** The caret, in the text that the compiler sees. Only for a text about the name there. */
  readonly origin?: Place;
  /** The fields that are missing when the method that the text describes starts a builder. */
  startingState?(): Answer<readonly string[] | undefined>;
}

/** In `Box.Builder<"a", never>`, the last argument is `Missing` if the builder has no `Given`. */
function lacksGiven(searcher: Searcher, className: string): boolean {
  const heading = `namespace ${className} {`;
  return searcher.fileNames().some((fileName) => {
    const text = searcher.scripts.get(fileName)?.expansion.text ?? "";
    const start = text.indexOf(heading);
    return (
      start >= 0 && /\b(interface|type) \w*Builder</.exec(text.slice(start))?.[1] === "interface"
    );
  });
}

/** A class's hover has a line for each of its meanings. That of a generated namespace goes. */
function* withoutGeneratedNamespace(text: string, { searcher, origin }: Shown): Query<string> {
  const line = /\n(?:\(alias\) )?namespace [^\s.]+(?=\n|$)/;
  if (!origin || !line.test(text)) return text;
  const namespaces = (yield* answerOf(searcher.definitions(origin))).filter(
    ({ fileName, textSpan }) => searcher.textOf(fileName).endsWith("namespace ", textSpan.start),
  );
  const isGenerated = ({ fileName, textSpan }: Place): boolean =>
    searcher.scripts.get(fileName)?.isWritten(textSpan.start) === false;
  return namespaces.length > 0 && namespaces.every(isGenerated) ? text.replace(line, "") : text;
}

function* withStartingState(text: string, { startingState }: Shown): Query<string> {
  if (!text.includes('["required"]') || text.search(REQUIRED) < 0) return text;
  const missing = startingState && (yield* answerOf(startingState()));
  const state = missing?.map((field) => JSON.stringify(field)).join(" | ") ?? "...";
  return text.replace(REQUIRED, () => state || "never");
}

/** A text of the compiler's that holds types, as the user is to read it. */
export function* displayed(text: string, shown: Shown): Query<string> {
  const { searcher, sourceText } = shown;
  let result = yield* withoutGeneratedNamespace(text, shown);
  result = yield* withStartingState(result, shown);
  if (result.includes("this: never")) {
    result = result.replace(HIDDEN_MEMBER, "").replace(HIDDEN_LINE, "");
  }
  if (/\$|buildwright/.test(result) && !/\$bw\b|\$Model\b/.test(sourceText)) {
    result = result
      .replace(OWNER_OF_HELPER, "")
      .replace(MODEL_OF_CLASS, "")
      .replace(RUNTIME_QUALIFIER, "");
  }
  result = hideInternals(result, sourceText);
  if (!result.includes("Builder<")) return result;
  return result.replace(EMPTY_GIVEN, (given, className: string) =>
    lacksGiven(searcher, className) ? given : "",
  );
}
