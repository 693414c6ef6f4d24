import type { Code } from "../../text/code.js";
import type { Question } from "../members/assertions.js";
import type { AddedMethod } from "../members/signatures.js";
import type { Subject } from "../subject.js";

export function jsonSignatures(_subject: Subject): AddedMethod[] {
  return [];
}

export function jsonBody(_signature: AddedMethod, _subject: Subject): Code {
  return undefined;
}

export function jsonQuestions(_subject: Subject): Question[] {
  return [];
}
