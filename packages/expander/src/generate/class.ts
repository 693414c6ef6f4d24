import * as ts from "typescript";
import type { ExpandOptions, Span, Waiver } from "../api.js";
import { addedMembers, isStandIn, rivalsOf } from "../check/members.js";
import type { Target } from "../model.js";
import { docOf } from "../read/docs.js";
import type { FileModel } from "../read/file.js";
import { parentOf } from "../read/targets.js";
import { primitiveType } from "../read/type-sources.js";
import {
  hasModifier,
  isBroken,
  modifiersOf,
  nameOf,
  referencesIn,
  spanOf,
  startOf,
} from "../syntax.js";
import { type Code, code, doc, echo, isEmpty, join, lines } from "../text/code.js";
import type { Edits } from "../text/edits.js";
import { classMembers } from "./members/methods.js";
import { type Plan, planOf } from "./members/plan.js";
import { type Destination, Site } from "./site.js";
import { namespaceOf, typeDeclarations } from "./types/namespace.js";

/** A subclass's side does not fit its parent's. Between two builder methods, only their access modifiers can cause that. */
const INCOMPATIBLE = { static: 2417, instance: 2415 };

/** Beside the class, anything can be copied, and an expression's type is that of a function which is never called. */
function sourceFile(functions: Map<ts.Node, { declaration: Code; type: Code }>): Destination {
  return {
    canCopy: () => true,
    giveUp: () => {},
    typeOf(expression, site) {
      if (!functions.has(expression)) {
        const name = site.variable(`type${functions.size + 1}`);
        const references = referencesIn(expression);
        const isGeneric = site.typeParameters.some((parameter) =>
          references.has(nameOf(parameter.name)!),
        );
        functions.set(expression, {
          declaration: code`function ${name}${isGeneric && site.declared()}() { return ${echo(expression)}; }`,
          type: code`${site.bw}.Returned<typeof ${name}${isGeneric && site.args()}>`,
        });
      }
      return functions.get(expression)!.type;
    },
  };
}

/** The builder assigns required properties, and takes over where the plan has a step. */
function editMembers(site: Site, { steps }: Plan, edits: Edits): void {
  for (const { assigned, span } of site.target.fields) {
    const isBare =
      assigned?.type &&
      !assigned.initializer &&
      !assigned.questionToken &&
      !assigned.exclamationToken;
    if (isBare && !steps.some(({ place }) => place === assigned))
      edits.insert(assigned.name.end, span, "!");
  }
  const variable = site.variable("steps");
  for (const { name, place } of steps) {
    const call = `${variable}?.${name}(this)`;
    if ("offset" in place) {
      const needsSemicolon = !/[;{]/.test(site.model.file.text[place.offset - 1]!);
      edits.insert(place.offset, site.target.span, `${needsSemicolon ? ";" : ""} ${call};`);
      continue;
    }
    const { initializer } = place;
    if (!initializer) {
      if (place.exclamationToken) edits.blank(spanOf(place.exclamationToken));
      const end = (place.type ?? place.questionToken ?? place.exclamationToken ?? place.name).end;
      edits.insert(end, spanOf(place.name), ` = ${call} ? ${variable}.$value : undefined`);
      continue;
    }
    // `isolatedDeclarations` reads the type off a literal, and an annotation would change the `design:type` metadata.
    const evident = !place.type && primitiveType(initializer);
    edits.insert(
      startOf(initializer),
      spanOf(initializer),
      `${evident ? "(" : ""}${call} ? ${variable}.$value as never : `,
    );
    if (evident) edits.insert(initializer.end, spanOf(initializer), `) as ${evident}`);
  }
}

/** Before the comments that belong to the class, and after those that belong to the file. */
function placeBefore(owner: ts.ClassDeclaration, text: string): number {
  const comments = ts.getLeadingCommentRanges(text, owner.pos) ?? [];
  return (
    (owner.pos > 0
      ? comments[0]
      : comments.slice(-1).find(({ pos }) => text.startsWith("/**", pos))
    )?.pos ?? startOf(owner)
  );
}

/** A namespace merges with a default export only when the export is a statement of its own. */
function separateDefaultExport(owner: ts.ClassDeclaration, className: string, edits: Edits): Code {
  if (!hasModifier(owner, ts.SyntaxKind.DefaultKeyword)) return undefined;
  for (const modifier of modifiersOf(owner)) {
    if (
      modifier.kind === ts.SyntaxKind.ExportKeyword ||
      modifier.kind === ts.SyntaxKind.DefaultKeyword
    )
      edits.blank(spanOf(modifier));
  }
  return code`export default ${{ kind: "echo", text: className, source: { start: owner.name!.end - className.length, length: className.length } }};`;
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
    const site = new Site(target, model, sourceFile(functions));
    const plan = planOf(site, options);
    editMembers(site, plan, edits);
    for (const standIn of addedMembers(target)
      .flatMap((added) => rivalsOf(target, added))
      .filter(isStandIn))
      edits.blank(spanOf(standIn));
    const variables = lines(
      `let ${site.variable("definition")}: any;`,
      plan.steps.length > 0 && `let ${site.variable("steps")}: any;`,
    );
    return { variables, members: classMembers(site, plan), ...typeDeclarations(site, isExported) };
  });
  const members = join(
    parts.map((part) => part.members),
    "\n\n",
  );
  const namespace = namespaceOf(
    isExported ? "export declare " : "declare ",
    className,
    parts.map(({ inside }) => inside),
  );
  // These tags count only when every declaration of a name has them.
  const tags =
    namespace &&
    doc(
      docOf(owner)
        ?.match(/@(deprecated|internal)\b/g)
        ?.join(" "),
    );

  // The types come first: the checker refuses a static initializer that calls a setter declared below it.
  const margin = edits.marginAt(startOf(owner));
  const helpers = Array.from(functions.values(), ({ declaration }) => declaration);
  const before = lines(
    ...parts.map(({ beside }) => beside),
    tags,
    namespace,
    ...parts.map(({ variables }) => variables),
    ...helpers,
  );
  edits.insert(placeBefore(owner, text), span, [before, "\n\n"], margin);
  // In a half-typed class the end cannot be trusted, so there the members go before the user's.
  if (!isBroken(owner) && text[owner.end - 1] === "}") {
    const last = owner.members.at(-1);
    if (last && ts.isPropertyDeclaration(last) && text[last.end - 1] !== ";")
      edits.insert(last.end, span, ";");
    const end = text.slice(owner.members.end, owner.end - 1).trimEnd().length + owner.members.end;
    edits.insert(
      end,
      span,
      [
        { indent: true, code: ["\n\n", members] },
        !/[\r\n]/.test(text.slice(end, owner.end)) && "\n",
      ],
      margin,
    );
    const exported = !isEmpty(namespace) && separateDefaultExport(owner, className, edits);
    edits.insert(owner.end, span, exported && ["\n", exported], margin);
  } else edits.insert(owner.members.pos, span, ["\n", members, "\n"], margin);

  const name: Span = spanOf(owner.name!);
  return (parentOf(owner) ? targets.flatMap(addedMembers) : []).map((added) => ({
    ...name,
    code: INCOMPATIBLE[added.isStatic ? "static" : "instance"],
    mentions: `'${added.name}'`,
  }));
}
