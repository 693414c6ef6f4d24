import type * as ts from "typescript";
import type { CompilerDiagnostic } from "../text/positions.js";
import type { Addition, CheckedFile, Explanation } from "./api.js";
import { type BuilderFacts, buildersIn, inOrder, readBuilder, setterOf } from "./builders.js";
import { abstractStart, clashWithParent } from "./classes.js";
import type { CheckerQuery, Types } from "./query.js";
import { hideInternals } from "./internals.js";
import {
  absentMember,
  builderAt,
  type Mistake,
  refusedCall,
  repeatedSet,
  wrongValue,
} from "./mistakes.js";
import {
  accessAt,
  accessFrom,
  canBeContinued,
  enclosingSet,
  nodeAt,
  receiverBefore,
  valuesAt,
  wordAt,
} from "./places.js";
import { ERROR_TYPES, fieldsToSet, missingFrom, type Refusal } from "./refusals.js";
import { filledVariable } from "./statements.js";
import { describe } from "./wording.js";

const NOT_CALLABLE = 2349;
const WRONG_STATIC_SIDE = 2417;
const NO_SUCH_MEMBER = [2339, 2551, 7053];
const WRONG_VALUE = [
  1360, 2322, 2345, 2352, 2375, 2379, 2412, 2559, 2684, 2719, 2739, 2740, 2741, 2769,
];

/** The compiler's codes under which a mistake with a builder can be reported. */
export const EXPLAINED_CODES: readonly number[] = [
  NOT_CALLABLE,
  WRONG_STATIC_SIDE,
  ...NO_SUCH_MEMBER,
  ...WRONG_VALUE,
];

/** Type names, which are the same in every language that the compiler speaks. */
const BUILDER_TYPES = new RegExp(
  `Builder|AbstractClass|missing fields: |(${[...ERROR_TYPES.keys()].join("|")})<`,
);

/** A cheap test that lets most errors pass without a question to the checker. */
export function mayExplain({
  code,
  message,
}: Pick<CompilerDiagnostic, "code" | "message">): boolean {
  return EXPLAINED_CODES.includes(code) && BUILDER_TYPES.test(message);
}

function* explainStart(
  types: Types,
  node: ts.Node,
  { code, message }: CompilerDiagnostic,
): CheckerQuery<string | undefined> {
  if (code === WRONG_STATIC_SIDE) return yield* clashWithParent(types, node, message);
  const call = accessFrom(node);
  const isAbstract = call?.isCalled && message.includes("'AbstractClass'");
  return isAbstract ? yield* abstractStart(types, call) : undefined;
}

function* findMistake(
  types: Types,
  node: ts.Node,
  { code, message }: CompilerDiagnostic,
): CheckerQuery<Mistake | undefined> {
  if (code === WRONG_STATIC_SIDE) return undefined;
  if (code === NOT_CALLABLE || NO_SUCH_MEMBER.includes(code)) {
    const access = accessAt(node);
    if (!access) return undefined;
    if (code === NOT_CALLABLE) return yield* refusedCall(types, access, message);
    return yield* absentMember(types, access);
  }

  // A long list of missing fields is refused through `this`, and so on the receiver.
  const call = accessFrom(node);
  if (call?.isCalled) return yield* refusedCall(types, call, "");

  const repeated = /AlreadySet<"([^"]*)">/.exec(message)?.[1];
  const set = enclosingSet(node);
  if (repeated !== undefined && set) return yield* repeatedSet(types, set, repeated);

  for (const value of valuesAt(node)) {
    const mistake = yield* wrongValue(types, value, message);
    if (mistake) return mistake;
  }
  return undefined;
}

function settersOf(facts: BuilderFacts, fields: readonly string[]): string[] {
  return fields.flatMap((field) => setterOf(facts, field) ?? []);
}

/** Whether a call that the compiler did not see could lift the refusal. */
function wantsMore(refusal: Refusal): boolean {
  if (refusal.kind === "oneOf") return refusal.given.length === 0;
  return refusal.kind !== "again";
}

function findFilledVariable({ kind, facts, builder, refusals }: Mistake): string | undefined {
  const fields = refusals.filter(wantsMore).flatMap((refusal) => refusal.fields);
  if (kind === "unbuilt" || !builder || fields.length === 0) return undefined;
  const mayHelp = (method: string): boolean => {
    const field = facts.setters.get(method);
    if (field !== undefined) return fields.includes(field);
    // A computed name, or a method of the user's, may set anything.
    return !method.startsWith("$") && method !== facts.buildMethod;
  };
  return filledVariable(builder, mayHelp, (method) => facts.members.has(method));
}

function additionFor({ kind, facts, builder, refusals }: Mistake): Addition | undefined {
  if (!builder || !canBeContinued(builder)) return undefined;
  const builds = kind === "unbuilt";
  const setters = settersOf(facts, inOrder(facts, refusals.flatMap(fieldsToSet)));
  const methods = builds ? [...setters, facts.buildMethod] : setters;
  return methods.length > 0 ? { at: builder.end, methods, builds } : undefined;
}

/** The line of the compiler's that names the types, which is what a search will find. */
function compilersLine({ code, message }: CompilerDiagnostic): string | undefined {
  if (message.includes("missing fields: ")) return undefined;
  const [first, second] = message.split(/\r?\n/);
  return (code === NOT_CALLABLE ? second : first)?.trim();
}

export function* explainError(
  types: Types,
  file: CheckedFile,
  diagnostic: CompilerDiagnostic,
): CheckerQuery<Explanation | undefined> {
  if (!mayExplain(diagnostic)) return undefined;
  const node = nodeAt(file, diagnostic);
  const aboutStart = yield* explainStart(types, node, diagnostic);
  if (aboutStart !== undefined) return { message: aboutStart };
  const mistake = yield* findMistake(types, node, diagnostic);
  if (!mistake) return undefined;

  const filled = findFilledVariable(mistake);
  const sentences = describe(mistake, filled);
  const detail = compilersLine(diagnostic);
  return {
    message: detail
      ? `${sentences}\n  ${hideInternals(detail, file.source ?? file.text)}`
      : sentences,
    addition: filled === undefined ? additionFor(mistake) : undefined,
  };
}

export function* findMissingSetters(
  types: Types,
  file: CheckedFile,
  caret: number,
): CheckerQuery<string[]> {
  const receiver = receiverBefore(file, caret);
  const found = receiver && (yield* builderAt(types, receiver));
  if (!found) return [];
  return settersOf(found.facts, yield* missingFrom(types, found.facts, found.builders));
}

export function* findStartingState(
  types: Types,
  file: CheckedFile,
  caret: number,
  member: string | undefined,
): CheckerQuery<readonly string[] | undefined> {
  const node = member === undefined ? wordAt(file, caret) : receiverBefore(file, caret);
  const type = node && (yield* types.typeAt(node));
  const method = type && member !== undefined ? yield* types.propertyType(type, member) : type;
  const builders = yield* buildersIn(types, method && (yield* types.returnType(method)));
  const facts = builders[0] && (yield* readBuilder(types, builders[0]));
  return facts && inOrder(facts, yield* missingFrom(types, facts, builders));
}
