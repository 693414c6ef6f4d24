import * as ts from "typescript";
import type { ExpandOptions, Waiver } from "../api.js";
import { addedMembers, standInsOf } from "../model/added-members.js";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { parentOf } from "../syntax/classes.js";
import { docOf } from "../syntax/docs.js";
import { referencesIn } from "../syntax/expressions.js";
import { hasModifier, isBroken, modifiersOf, nameOf, spanOf, startOf } from "../syntax/nodes.js";
import { type Code, code, doc, echo, isEmpty, join, lines } from "../text/code.js";
import type { Edits } from "../text/edits.js";
import { editForCopies } from "./copies.js";
import { jsonDeclarations } from "./json/index.js";
import { classMembers } from "./members/methods.js";
import { editOwnMethods } from "./members/own-methods.js";
import { scheduleAssignments } from "./members/schedule.js";
import { editProperties } from "./members/property-edits.js";
import { type Destination, GenerateContext } from "./context.js";
import { namespaceOf, typeDeclarations } from "./types/namespace.js";

/**
 * A subclass's side does not fit its parent's. Between two builder methods, only their access
 * modifiers can cause that.
 */
const INCOMPATIBLE = { static: 2417, instance: 2415 };

/**
 * Beside the class, anything can be copied, and an expression's type is that of a function which is
 * never called.
 */
function sourceFile(functions: Map<ts.Node, { declaration: Code; type: Code }>): Destination {
  return {
    canCopy: () => true,
    giveUp: () => {},
    hasAliases: true,
    typeOf(expression, context) {
      if (!functions.has(expression)) {
        const name = context.variable(`type${functions.size + 1}`);
        const references = referencesIn(expression);
        const isGeneric = context.typeParameters.some((parameter) =>
          references.has(nameOf(parameter.name)!),
        );
        functions.set(expression, {
          declaration: code`function ${name}${isGeneric && context.declared()}() { return ${echo(expression)}; }`,
          type: code`${context.bw}.Returned<typeof ${name}${isGeneric && context.args()}>`,
        });
      }
      return functions.get(expression)!.type;
    },
  };
}

/** Before the comments that belong to the class, and after those that belong to the file. */
function placeBefore(owner: ts.ClassDeclaration, text: string): number {
  const comments = ts.getLeadingCommentRanges(text, owner.pos) ?? [];
  if (owner.pos > 0) return comments[0]?.pos ?? startOf(owner);
  const last = comments.at(-1);
  return last && text.startsWith("/**", last.pos) ? last.pos : startOf(owner);
}

/** A namespace merges with a default export only when the export is a statement of its own. */
function separateDefaultExport(owner: ts.ClassDeclaration, className: string, edits: Edits): Code {
  if (!hasModifier(owner, ts.SyntaxKind.DefaultKeyword)) return undefined;
  for (const modifier of modifiersOf(owner)) {
    if (
      modifier.kind === ts.SyntaxKind.ExportKeyword ||
      modifier.kind === ts.SyntaxKind.DefaultKeyword
    ) {
      edits.blank(spanOf(modifier));
    }
  }
  const source = { start: owner.name!.end - className.length, length: className.length };
  return code`export default ${{ kind: "echo", text: className, source }};`;
}

/** These tags count only when every declaration of a name has them. */
function sharedTags(owner: ts.ClassDeclaration): Code {
  const tags = docOf(owner)?.match(/@(deprecated|internal)\b/g);
  return doc(tags?.join(" "));
}

/** In a half-typed class the end cannot be trusted. */
function hasSureEnd(owner: ts.ClassDeclaration, text: string): boolean {
  return !isBroken(owner) && text[owner.end - 1] === "}" && !awaitsBody(owner.members.at(-1));
}

/** The compiler would take whatever follows such a method for its implementation. */
function awaitsBody(member: ts.ClassElement | undefined): boolean {
  if (!member || !ts.isMethodDeclaration(member) || member.body) return false;
  return !member.questionToken && !hasModifier(member, ts.SyntaxKind.AbstractKeyword);
}

function insertMembers({ owner, span }: Target, members: Code, text: string, edits: Edits): void {
  const margin = edits.marginAt(startOf(owner));
  if (!hasSureEnd(owner, text)) {
    return edits.insert(owner.members.pos, span, ["\n", members, "\n"], margin);
  }
  const last = owner.members.at(-1);
  const lacksSemicolon = last && ts.isPropertyDeclaration(last) && text[last.end - 1] !== ";";
  if (lacksSemicolon) edits.insert(last.end, span, ";");
  const lastComments = text.slice(owner.members.end, owner.end - 1).trimEnd();
  const end = owner.members.end + lastComments.length;
  const closesOnThisLine = !/[\r\n]/.test(text.slice(end, owner.end));
  edits.insert(
    end,
    span,
    [{ indent: true, code: ["\n\n", members] }, closesOnThisLine && "\n"],
    margin,
  );
}

function waiversOf(targets: readonly Target[]): Waiver[] {
  const { owner } = targets[0]!;
  if (!parentOf(owner)) return [];
  // A member of the user's that has been refused as BW012 needs no second error.
  const refused = targets.flatMap((target) => target.refused ?? []);
  return [...targets.flatMap(addedMembers), ...refused].map((added) => ({
    ...spanOf(owner.name!),
    code: INCOMPATIBLE[added.isStatic ? "static" : "instance"],
    mentions: `'${added.name}`,
  }));
}

/** Expands one class, with the builders of its methods. */
export function editClass(
  targets: readonly Target[],
  model: FileModel,
  options: ExpandOptions,
  edits: Edits,
): Waiver[] {
  const { owner, className, span } = targets[0]!;
  const { text } = model.file;
  const functions = new Map<ts.Node, { declaration: Code; type: Code }>();
  const isExported =
    hasModifier(owner, ts.SyntaxKind.ExportKeyword) &&
    !hasModifier(owner, ts.SyntaxKind.DefaultKeyword);
  const parts = targets.map((target) => {
    const context = new GenerateContext(target, model, sourceFile(functions));
    const schedule = scheduleAssignments(context, options);
    editProperties(context, schedule, edits);
    editForCopies(context, edits);
    editOwnMethods(context, edits);
    for (const standIn of standInsOf(target)) edits.blank(spanOf(standIn));
    // Without an initializer, the compiler would search the whole file for an assignment.
    const variables = lines(
      `let ${context.variable("definition")}: any = undefined;`,
      schedule.steps.length > 0 && `let ${context.variable("steps")}: any = undefined;`,
      jsonDeclarations(context),
    );
    const members = classMembers(context, schedule, options);
    return { variables, members, ...typeDeclarations(context, isExported) };
  });
  const inside = parts.map((part) => part.inside);
  const namespace = namespaceOf(isExported ? "export declare " : "declare ", className, inside);

  // The types come first: the checker refuses a static initializer that calls a later setter.
  const margin = edits.marginAt(startOf(owner));
  const before = lines(
    ...parts.map(({ beside }) => beside),
    namespace && sharedTags(owner),
    namespace,
    ...parts.map(({ variables }) => variables),
    ...Array.from(functions.values(), ({ declaration }) => declaration),
  );
  edits.insert(placeBefore(owner, text), span, [before, "\n\n"], margin);
  const members = parts.map((part) => part.members);
  insertMembers(targets[0]!, join(members, "\n\n"), text, edits);
  if (hasSureEnd(owner, text) && !isEmpty(namespace)) {
    const exported = separateDefaultExport(owner, className, edits);
    edits.insert(owner.end, span, exported && ["\n", exported], margin);
  }
  // What is made from a half-typed class may name members that the parser has lost.
  const whileTyping = isBroken(owner) ? [{ ...spanOf(owner), isForGenerated: true }] : [];
  return [...waiversOf(targets), ...whileTyping];
}
